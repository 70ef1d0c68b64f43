// A delay line in block RAM, for FPGAs: q is d, DEPTH cycles later, from a register of its own. A
// reset moves the pointers, so it scrambles the words that are inside.
module {=top=}_delay_ram #(
  parameter W     = 1,  // bits a word
  parameter DEPTH = 3   // cycles, at least 3
) (
  input  wire         clk,
  input  wire         rst_n,
  input  wire [W-1:0] d,
  output wire [W-1:0] q
);
  // A word is shared out among RAMs of 18 kbit. Yosys 0.23 would miswire four bits of Xilinx's
  // larger RAM, in its widest mode.
  localparam WIDEST = {=design::internal::Memory::BLOCK_BITS=};
  localparam RAMS   = (W + WIDEST - 1) / WIDEST;
  localparam A      = $clog2(DEPTH - 1);

  localparam integer AHEAD = DEPTH - 2;  // the reading itself and the register take a cycle each

  reg [A-1:0] write_q, read_q;

  always @(posedge clk)
    if (!rst_n) begin
      write_q <= AHEAD[A-1:0];
      read_q  <= 0;
    end else begin
      write_q <= write_q + 1'b1;
      read_q  <= read_q + 1'b1;
    end

  wire [W-1:0] first, fetched;
  reg  [W-1:0] last_q;

  {=top=}_reverse_lanes #(.W(W)) u_first (.in(d), .out(first));

  genvar r;
  generate
    for (r = 0; r < RAMS; r = r + 1) begin : g_ram
      localparam LOW  = r * W / RAMS;
      localparam BITS = (r + 1) * W / RAMS - LOW;

      // No word is read in the cycle in which it is written.
      (* no_rw_check, ram_style = "block" *) reg [BITS-1:0] words [0:(1<<A)-1];
      reg [BITS-1:0] word_q;

      always @(posedge clk) begin
        words[write_q] <= first[LOW +: BITS];
        word_q         <= words[read_q];
      end

      assign fetched[LOW +: BITS] = word_q;
    end

    if (DEPTH < 3) begin : g_check
      delay_ram_needs_a_depth_of_3_or_more u_stop ();
    end
  endgenerate

  always @(posedge clk) last_q <= fetched;

  {=top=}_reverse_lanes #(.W(W)) u_last (.in(last_q), .out(q));
endmodule
