// A delay line in which nothing moves: q is d, DEPTH cycles later. For ASICs.
//
// It is a flip-flop with one master latch and DEPTH slaves. Each cycle one slave's clock gate lets
// a pulse through, and the slave whose turn comes next is read. A reset moves the turn, so it
// scrambles the words that are inside.
module {=top=}_delay_ring #(
  parameter W     = 1,  // bits a word
  parameter DEPTH = 2   // cycles, from 2 to 512
) (
  input  wire         clk,
  input  wire         rst_n,
  input  wire [W-1:0] d,
  output wire [W-1:0] q
);
  localparam [DEPTH-1:0] FIRST = 1;

  reg [DEPTH-1:0] turn_q;  // one bit is set: that slave is read now, and written at the next edge
  reg [W-1:0]     master_q;

  always @(posedge clk) turn_q <= rst_n ? {turn_q[DEPTH-2:0], turn_q[DEPTH-1]} : FIRST;

  // These latches are meant, and each is open in one half of the cycle.
  /* verilator lint_off LATCH */
  /* verilator lint_off COMBDLY */
  always @* if (!clk) master_q <= d;

  genvar i;
  generate
    for (i = 0; i < DEPTH; i = i + 1) begin : g_word
      wire         gated;
      reg  [W-1:0] word_q;
      wire [W-1:0] own = turn_q[i] ? word_q : 0;
      wire [W-1:0] so_far;

      {=top=}_clock_gate u_gate (.clk(clk), .enable(turn_q[i]), .gated(gated));
`ifdef VERILATOR
      // This simulator runs a latch before the registers of the same edge have read its old word.
      // The master is still during the pulse, so the pulse's start is all that counts.
      always @(posedge gated) word_q <= master_q;
`else
      always @* if (gated) word_q <= master_q;
`endif

      if (i == 0) begin : g_first
        assign so_far = own;
      end else begin : g_next
        assign so_far = own | g_word[i-1].so_far;
      end
    end
  endgenerate
  /* verilator lint_on COMBDLY */
  /* verilator lint_on LATCH */

  assign q = g_word[DEPTH-1].so_far;
endmodule
