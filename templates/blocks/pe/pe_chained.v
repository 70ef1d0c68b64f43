// M PEs that each give what {=top=}_pe_f or {=top=}_pe_g would, without narrowing. Combinational.
// They are written as two adders a lane, which an FPGA puts on its carry chains.
module {=top=}_pe_chained #(
  parameter M = 1,  // lanes
  parameter Q = 2   // bits of an LLR
) (
  input  wire [M*Q-1:0] low,     // on planes: the first operands
  input  wire [M*Q-1:0] high,    // and the second
  input  wire           is_g,    // the result is g, and not f
  input  wire [M-1:0]   left,    // the left child's word
  output reg  [M*Q-1:0] result,  // on planes
  output reg  [M*Q-1:0] f        // f in any case
);
  reg [Q-1:0] a, b, sum, difference, own, least;
  reg         clash, a_wins;
  integer i, p;

  always @*
    for (i = 0; i < M; i = i + 1) begin
      for (p = 0; p < Q; p = p + 1) {a[p], b[p]} = {low[p*M+i], high[p*M+i]};
      clash      = a[Q-1] ^ b[Q-1] ^ left[i];
      sum        = {1'b0, a[Q-2:0]} + {1'b0, b[Q-2:0] ^ {(Q-1){clash}}} + {{(Q-1){1'b0}}, clash};
      difference = {1'b0, b[Q-2:0]} - {1'b0, a[Q-2:0]};
      a_wins     = difference[Q-1];
      least      = {a[Q-1] ^ b[Q-1], a_wins ? b[Q-2:0] : a[Q-2:0]};
      own[Q-1]   = b[Q-1] ^ (clash && a_wins);
      own[Q-2:0] = clash && !a_wins ? difference[Q-2:0] : sum[Q-2:0] | {(Q-1){sum[Q-1] && !clash}};
      for (p = 0; p < Q; p = p + 1) {result[p*M+i], f[p*M+i]} = {is_g ? own[p] : least[p], least[p]};
    end
endmodule
