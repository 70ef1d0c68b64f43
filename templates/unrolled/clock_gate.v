// A clock gate: gated has the next pulse of clk if enable is high at that pulse's rising edge.
//
// Replace the body of this module with your library's integrated clock gate. It is the only place
// where a clock is made.
module {=top=}_clock_gate (
  input  wire clk,
  input  wire enable,
  output wire gated
);
  reg enable_q;

  // The latch keeps the enable still while the clock is high.
  /* verilator lint_off LATCH */
  always @* if (!clk) enable_q = enable;
  /* verilator lint_on LATCH */

  assign gated = clk & enable_q;
endmodule
