// Builds a block's frozen set, and then gives it out eight positions at a time (TS 38.212,
// 5.3.1.2).
//
// It goes down the reliability order, a position a cycle, and marks each that rate matching leaves
// usable, until it has enough. With parity-check bits it marks three more, and the last three are
// the checks. With `light`, only the last two are. The third is then the most reliable of the first
// K whose row has the least weight.
//
// Giving the marks out clears them, and so do the 128 cycles after a reset.
{% include "blocks/checks/waive_hidden_names.v" %}
module {=top=}_nr_frozen (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // A job of {=top=}_nr_sizer.
  output wire        idle,    // one may start
  input  wire        start,   // it does, with these sizes
  input  wire [9:0]  mask,    // N - 1
  input  wire [9:0]  k,       // the bits with their CRC
  input  wire        checks,  // there are three parity-check bits too
  input  wire        light,   // one of them goes to a row of least weight
  input  wire [9:0]  first,   // the first slot that is sent
  input  wire [10:0] limit,   // the slot after the last
  input  wire [9:0]  prefix,  // the positions below this are frozen

  // Its frozen set.
  output reg        valid,  // eight positions are offered
  input  wire       ready,  // they are taken
  output reg        last,   // they are the last
  output reg  [6:0] octet,  // the first of them, divided by eight
  output reg  [7:0] info,   // those that are not frozen
  output reg  [7:0] parity  // those that are parity-check bits
);
  localparam NL = 10;      // bits of a position
  localparam A  = NL - 3;  // bits of an octet's number

  localparam [NL-1:0] CHECK_BITS = 3;

  localparam [2:0] WIPE   = 0;  // clears all marks
  localparam [2:0] IDLE   = 1;  // waits for a job
  localparam [2:0] SCAN   = 2;  // goes down the reliability order
  localparam [2:0] LIGHT  = 3;  // marks the lightest row as a check
  localparam [2:0] SETTLE = 4;  // lets the last mark be written
  localparam [2:0] READ   = 5;  // gives the marks out

  // A row's weight is two to the power of the ones in its position. No code with checks is longer
  // than 256.
  function [3:0] ones(input [7:0] position);
    integer b;
    begin
      ones = 0;
      for (b = 0; b < 8; b = b + 1) ones = ones + {3'd0, position[b]};
    end
  endfunction

  // The job.
  reg [2:0]    state_q;
  reg [NL-1:0] first_q, prefix_q;
  reg [NL:0]   limit_q;
  reg [A-1:0]  last_octet_q;
  reg          checks_q, light_q;

  assign idle = state_q == IDLE;

  always @(posedge clk) begin
    if (idle) begin
      first_q      <= first;
      limit_q      <= limit;
      prefix_q     <= prefix;
      last_octet_q <= mask[NL-1:3];
      checks_q     <= checks;
      light_q      <= checks && light;
    end
    if (!rst_n) last_octet_q <= {A{1'b1}};
  end

  // Stage 0 counts through the order for this N, and stage 1 is the ROM.
  reg  [NL:0]   address_q;
  reg  [3:1]    valid_q;  // bit i: stage i belongs to this scan
  wire [NL-1:0] position_1, slot_1;

  always @(posedge clk) begin
    address_q <= idle ? {mask, 1'b1} & ~{1'b0, mask} : address_q + 1'b1;
    valid_q   <= {valid_q[2:1], state_q == SCAN};
  end

  {=top=}_nr_sequence u_sequence (
    .clk      (clk),
    .address  (address_q),
    .position (position_1),
    .slot     (slot_1)
  );

  // Stage 2 is a register behind the ROM.
  reg [NL-1:0] position_2, slot_2;

  always @(posedge clk) begin
    position_2 <= position_1;
    slot_2     <= slot_1;
  end

  // Stage 3 knows whether the position is usable: it is sent, and puncturing does not freeze it.
  reg          usable_3;
  reg [NL-1:0] position_3;
  reg [3:0]    ones_3;

  always @(posedge clk) begin
    usable_3   <= slot_2 >= first_q && {1'b0, slot_2} < limit_q && position_2 >= prefix_q;
    position_3 <= position_2;
    ones_3     <= ones(position_2[7:0]);
  end

  // Stage 4 counts the usable positions, and remembers the lightest.
  reg [NL-1:0] left_q;  // the positions that are still wanted
  reg [7:0]    lightest_q;
  reg [3:0]    least_ones_q;

  wire takes    = state_q == SCAN && valid_q[3] && usable_3;
  wire among_k  = |left_q[NL-1:2];  // with checks: this is none of the last three
  wire is_check = checks_q && !among_k && !(light_q && &left_q[1:0]);

  always @(posedge clk)
    if (idle) begin
      left_q       <= checks ? k + CHECK_BITS : k;
      least_ones_q <= 4'hf;
    end else if (takes) begin
      left_q <= left_q - 1'b1;
      if (among_k && ones_3 < least_ones_q) begin
        lightest_q   <= position_3[7:0];
        least_ones_q <= ones_3;
      end
    end

  // It also holds the mark that is written. Each read writes zeros instead.
  reg [A-1:0] at_q;     // the octet that is read or written
  reg [7:0]   lanes_q;  // one-hot: the position in it that is marked
  reg         marks_info_q, marks_parity_q;

  wire reads = state_q == WIPE || (state_q == READ && (!valid || ready));
  wire ends  = &(at_q | ~last_octet_q);

  always @(posedge clk) begin
    lanes_q <= 0;
    if (idle) marks_info_q <= 1'b1;
    if (takes) begin
      at_q           <= position_3[NL-1:3];
      lanes_q        <= 8'd1 << position_3[2:0];
      marks_parity_q <= is_check;
    end
    if (state_q == LIGHT) begin
      at_q           <= {2'b00, lightest_q[7:3]};
      lanes_q        <= 8'd1 << lightest_q[2:0];
      marks_parity_q <= 1'b1;
    end
    if (reads) at_q <= at_q + 1'b1;
    if (!rst_n || state_q == SETTLE) begin
      at_q           <= 0;
      marks_info_q   <= 1'b0;
      marks_parity_q <= 1'b0;
    end
  end

  always @(posedge clk)
    if (!rst_n) state_q <= WIPE;
    else
      case (state_q)
        IDLE: if (start) state_q <= SCAN;
        SCAN: if (takes && left_q == 1) state_q <= light_q ? LIGHT : SETTLE;
        LIGHT: state_q <= SETTLE;
        SETTLE: state_q <= READ;
        default: if (reads && ends) state_q <= IDLE;
      endcase

  // The marks. Each of the eight lanes has a RAM for each kind.
  wire [7:0] stored_info, stored_parity;

  genvar i;
  generate
    for (i = 0; i < 8; i = i + 1) begin : g_lane
      wire write = lanes_q[i] || reads;

      {=top=}_lutram #(.W(2), .A(A)) u_marks (
        .clk           (clk),
        .write         (write),
        .write_address (at_q),
        .write_data    ({marks_parity_q, marks_info_q}),
        .read_address  (at_q),
        .read_data     ({stored_parity[i], stored_info[i]})
      );
    end
  endgenerate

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
endmodule
/* verilator lint_on VARHIDDEN */
