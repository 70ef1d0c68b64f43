// Adds another copy of each LLR, for a code that is sent with repetition. The sum saturates, and
// a zero comes out positive. Combinational.
module {=top=}_accumulate #(
  parameter M = 1,  // lanes
  parameter Q = 2   // bits of an LLR
) (
  input  wire [M*Q-1:0] so_far,
  input  wire [M*Q-1:0] copy,
  output wire [M*Q-1:0] result
);
  wire [M*Q-1:0]     a, b;
  wire [M*(Q+1)-1:0] twos, sum;
  wire [M-1:0]       no_carry = 0;

  {=top=}_to_twos #(.M(M), .Q(Q)) u_a (.llr(so_far), .twos(a));
  {=top=}_to_twos #(.M(M), .Q(Q)) u_b (.llr(copy), .twos(b));
  {=top=}_add #(.M(M), .Q(Q)) u_add (.a(a), .b(b), .carry(no_carry), .sum(twos));
  {=top=}_from_twos #(.M(M), .Q(Q+1)) u_sum (.twos(twos), .llr(sum));
  {=top=}_narrow #(.M(M), .Q(Q+1), .QO(Q)) u_narrow (.llr(sum), .result(result));
endmodule
