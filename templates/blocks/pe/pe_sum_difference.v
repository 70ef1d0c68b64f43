// The arithmetic of M g PEs, all of which needs no partial sum. With a = LLR i and b = LLR M + i,
// g is b + a or b - a, so it is one of two results. Both are narrowed as in {=top=}_narrow.
// A zero keeps the sign of b. Combinational.
module {=top=}_pe_sum_difference #(
  parameter M     = 1,  // LLRs out
  parameter Q     = 2,  // bits in
  parameter QO    = 2,  // bits out
  parameter SHIFT = 0,  // low bits to drop
  parameter CARRY = 0   // 1 adds one where the magnitudes add: for inputs that were rounded down
) (
  input  wire [2*M*Q-1:0] llr,
  output wire [M*QO-1:0]  agree,  // if the terms have one sign: the magnitudes add
  output wire [M*QO-1:0]  clash,  // if not: they subtract, and the larger gives the sign
  output reg  [M-1:0]     odd     // a and b differ in sign
);
  reg [M*(Q+1)-1:0] sum;
  reg [M*Q-1:0]     difference, a_more, b_more;  // plane p: which is larger in the bits below p
  reg [M-1:0]       a, b, carry, a_wins;
  integer p;

  always @* begin
    carry  = 0;
    if (CARRY != 0) carry = ~carry;
    a_more = 0;
    b_more = 0;
    for (p = 0; p < Q - 1; p = p + 1) begin
      {b, a} = llr[2*p*M +: 2*M];
      difference[p*M +: M] = a ^ b;
      sum[p*M +: M] = a ^ b ^ carry;
      carry = (a & b) | ((a | b) & carry);
      a_more[(p+1)*M +: M] = (a & ~b) | ((a | ~b) & a_more[p*M +: M]);
      b_more[(p+1)*M +: M] = (b & ~a) | ((b | ~a) & b_more[p*M +: M]);
    end
    a_wins = a_more[(Q-1)*M +: M];
    for (p = 1; p < Q - 1; p = p + 1)
      difference[p*M +: M] = difference[p*M +: M]
                           ^ ((a_wins & b_more[p*M +: M]) | (~a_wins & a_more[p*M +: M]));
    {b, a} = llr[2*(Q-1)*M +: 2*M];
    sum[(Q-1)*M +: 2*M] = {b, carry};
    difference[(Q-1)*M +: M] = b ^ a_wins;
    odd = a ^ b;
  end

  {=top=}_narrow #(.M(M), .Q(Q+1), .QO(QO), .SHIFT(SHIFT))
    u_agree (.llr(sum), .result(agree));
  {=top=}_narrow #(.M(M), .Q(Q), .QO(QO), .SHIFT(SHIFT))
    u_clash (.llr(difference), .result(clash));
endmodule
