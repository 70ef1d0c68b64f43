// Adds up the copies of each LLR, for a code that is sent more than twice. The exact sum is divided
// by 2^SHIFT, rounded with halves away from zero, and saturated. A zero comes out positive.
// It has the phases of {=top=}_fold_sum, and one for the rounding.
module {=top=}_sum_copies #(
  parameter M      = 1,  // LLRs out
  parameter Q      = 2,  // bits of an LLR
  parameter COPIES = 4,  // a power of two; a copy that was not sent is zero
  parameter SHIFT  = 0,  // low bits to drop
  parameter CUTS   = 0   // bit p puts a register after phase p
) (
  input  wire                  clk,
  input  wire [M*COPIES*Q-1:0] copies,  // planes; lane i is a copy of LLR i mod M
  output wire [M*Q-1:0]        result
);
  localparam QS = Q + $clog2(COPIES);  // bits of a sum

  wire [M*COPIES*Q-1:0]     twos;
  wire [M*QS-1:0]           sums;
  reg  [M*QS-1:0]           bias;
  reg  [M-1:0]              carry;
  wire [M*(QS+1)-1:0]       rounded;
  wire [M*(QS+1-SHIFT)-1:0] llr;
  wire                      unused_fraction = |rounded;
  integer b;

  // Half a step is added to a positive sum, and one less than that to a negative one.
  always @* begin
    bias  = 0;
    carry = 0;
    for (b = 0; b < SHIFT - 1; b = b + 1) bias[b*M +: M] = ~carry;
    carry = SHIFT > 0 ? ~sums[(QS-1)*M +: M] : carry & sums[0 +: M];
  end

  {=top=}_to_twos #(.M(M*COPIES), .Q(Q)) u_twos (.llr(copies), .twos(twos));
  {=top=}_fold_sum #(.M(M*COPIES), .Q(Q), .GROUPS(M), .CUTS(CUTS))
    u_sum (.clk(clk), .twos(twos), .sums(sums));
  {=top=}_add #(.M(M), .Q(QS)) u_round (.a(sums), .b(bias), .carry(carry), .sum(rounded));
  {=top=}_from_twos #(.M(M), .Q(QS+1-SHIFT))
    u_magnitude (.twos(rounded[M*(QS+1)-1:M*SHIFT]), .llr(llr));
  {=top=}_narrow #(.M(M), .Q(QS+1-SHIFT), .QO(Q)) u_narrow (.llr(llr), .result(result));
endmodule
