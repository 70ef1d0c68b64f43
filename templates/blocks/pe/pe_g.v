// M g PEs: lane i gets LLR M + i plus LLR i, or minus it where the left child decided 1. The
// result is narrowed as in {=top=}_narrow. A zero keeps the sign of LLR M + i. Combinational.
module {=top=}_pe_g #(
  parameter M     = 1,  // LLRs out
  parameter Q     = 2,  // bits in
  parameter QO    = 2,  // bits out
  parameter SHIFT = 0,  // low bits to drop
  parameter CARRY = 0   // 1 adds one where the magnitudes add: for inputs that were rounded down
) (
  input  wire [2*M*Q-1:0] llr,
  input  wire [M-1:0]     left,
  output wire [M*QO-1:0]  result
);
  wire [M*QO-1:0] agree, clash;
  wire [M-1:0]    odd;

  {=top=}_pe_sum_difference #(.M(M), .Q(Q), .QO(QO), .SHIFT(SHIFT), .CARRY(CARRY))
    u_both (.llr(llr), .agree(agree), .clash(clash), .odd(odd));
  {=top=}_pe_g_select #(.M(M), .Q(QO))
    u_select (.candidates({clash, agree}), .left(odd ^ left), .result(result));
endmodule
