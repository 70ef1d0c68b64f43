// Picks one of two LLRs in each lane. Combinational.
module {=top=}_pe_g_select #(
  parameter M = 1,  // lanes
  parameter Q = 2   // bits of an LLR
) (
  input  wire [2*M*Q-1:0] candidates,  // the bus for left = 1, above the bus for left = 0
  input  wire [M-1:0]     left,
  output reg  [M*Q-1:0]   result
);
  always @* result = (candidates[M*Q +: M*Q] & {Q{left}}) | (candidates[0 +: M*Q] & {Q{~left}});
endmodule
