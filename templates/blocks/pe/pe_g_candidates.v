// Both results of M g PEs, ahead of the partial sums. For a narrow child they take fewer bits to
// hold than the inputs would, and only {=top=}_pe_g_select is left to do. Combinational.
module {=top=}_pe_g_candidates #(
  parameter M     = 1,  // lanes
  parameter Q     = 2,  // bits in
  parameter QO    = 2,  // bits of a candidate
  parameter SHIFT = 0,  // low bits to drop
  parameter CARRY = 0   // 1 adds one where the magnitudes add: for inputs that were rounded down
) (
  input  wire [2*M*Q-1:0]  llr,
  output wire [2*M*QO-1:0] candidates  // the bus for left = 1, above the bus for left = 0
);
  wire [M*QO-1:0] agree, clash, plus, minus;
  wire [M-1:0]    odd;

  {=top=}_pe_sum_difference #(.M(M), .Q(Q), .QO(QO), .SHIFT(SHIFT), .CARRY(CARRY))
    u_both (.llr(llr), .agree(agree), .clash(clash), .odd(odd));
  {=top=}_pe_g_select #(.M(M), .Q(QO))
    u_plus (.candidates({clash, agree}), .left(odd), .result(plus));
  {=top=}_pe_g_select #(.M(M), .Q(QO))
    u_minus (.candidates({agree, clash}), .left(odd), .result(minus));

  assign candidates = {minus, plus};
endmodule
