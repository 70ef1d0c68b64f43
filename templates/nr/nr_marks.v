// A bank of {=top=}_nr_frozen. It takes the positions that are not frozen in any order, and
// then gives all positions out in rising order, eight at a time.
//
// Giving the marks out clears them, and so do the 128 cycles after a reset.
module {=top=}_nr_marks #(
  {=crate::widths::parameters("NL OCTET INDEX")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The set that is built.
  output wire             room,        // positions may be marked; this lasts until push
  input  wire             mark,        // a position is not frozen
  input  wire [NL-1:0]    position,    // that position
  input  wire             is_check,    // it is a parity-check bit
  input  wire             push,        // at least a cycle after the last mark: the set is whole
  input  wire [INDEX-1:0] last_octet,  // with push: N/8 - 1

  // The set that is given out.
  output reg              valid,  // eight positions are offered
  input  wire             ready,  // they are taken
  output reg              last,   // they are the last
  output reg  [INDEX-1:0] octet,  // the first of them, divided by eight
  output reg  [OCTET-1:0] info,   // those that are not frozen
  output reg  [OCTET-1:0] parity  // those that are parity-check bits
);
  localparam [1:0] WIPE = 0;  // clears all marks
  localparam [1:0] FILL = 1;  // takes marks
  localparam [1:0] READ = 2;  // gives them out

  reg [1:0]       state_q;
  reg [INDEX-1:0] last_octet_q;
  reg [INDEX-1:0] at_q;     // the octet that is read or written
  reg [OCTET-1:0] lanes_q;  // one-hot: the position in it that is marked
  reg             marks_info_q, marks_parity_q;

  wire reads = state_q == WIPE || (state_q == READ && (!valid || ready));
  wire ends  = &(at_q | ~last_octet_q);

  assign room = state_q == FILL;

  always @(posedge clk)
    if (!rst_n) begin
      state_q      <= WIPE;
      last_octet_q <= {INDEX{1'b1}};
    end else if (push) begin
      state_q      <= READ;
      last_octet_q <= last_octet;
    end else if (reads && ends) begin
      state_q <= FILL;
    end

  // Stage 1 holds the mark that is written. Each read writes zeros instead.
  always @(posedge clk) begin
    lanes_q <= mark ? 8'd1 << position[2:0] : 8'd0;
    if (mark) begin
      at_q           <= position[NL-1:3];
      marks_info_q   <= 1'b1;
      marks_parity_q <= is_check;
    end
    if (reads) at_q <= at_q + 1'b1;
    if (!rst_n || push) begin
      at_q           <= 0;
      marks_info_q   <= 1'b0;
      marks_parity_q <= 1'b0;
    end
  end

  // Each of the eight lanes has a RAM with both kinds of mark.
  wire [OCTET-1:0] stored_info, stored_parity;

  genvar i;
  generate
    for (i = 0; i < OCTET; i = i + 1) begin : g_lane
      {=top=}_lutram #(.W(2), .A(INDEX)) u_marks (
        .clk           (clk),
        .write         (lanes_q[i] || reads),
        .write_address (at_q),
        .write_data    ({marks_parity_q, marks_info_q}),
        .read_address  (at_q),
        .read_data     ({stored_parity[i], stored_info[i]})
      );
    end
  endgenerate

  // Stage 2 offers what has been read.
  always @(posedge clk) begin
    if (ready) valid <= 1'b0;
    if (reads) begin
      valid  <= state_q == READ;
      last   <= ends;
      octet  <= at_q;
      info   <= stored_info;
      parity <= stored_parity;
    end
    if (!rst_n) valid <= 1'b0;
  end

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n && (mark || push) && !room)
      $fatal(1, "ASSERTION in %m: a set is built while another is given out");
`endif
endmodule
