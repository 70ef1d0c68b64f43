// M g PEs that give what {=top=}_pe_g does. Combinational. Each lane has one adder, which
// an FPGA puts on a carry chain, and negates a difference that comes out below zero.
module {=top=}_pe_g_chained #(
  parameter M     = 1,  // LLRs out
  parameter Q     = 2,  // bits in; at least 2
  parameter QO    = 2,  // bits out
  parameter SHIFT = 0,  // low bits to drop
  parameter CARRY = 0   // 1 adds one where the magnitudes add: for inputs that were rounded down
) (
  input  wire [2*M*Q-1:0] llr,    // the parent's LLRs, on planes
  input  wire [M-1:0]     left,   // the left child's word
  output wire [M*QO-1:0]  result  // the right child's LLRs, on planes
);
  localparam W = Q - 1;  // bits of a magnitude

  wire [M*Q-1:0] low, high;  // LLRs 0 to M - 1, and LLRs M to 2M - 1

  genvar p;
  generate
    if (Q < 2) begin : g_check
      Q_must_be_at_least_2 u_stop ();
    end

    for (p = 0; p < Q; p = p + 1) begin : g_plane
      assign low[p*M +: M]  = llr[2*p*M +: M];
      assign high[p*M +: M] = llr[(2*p+1)*M +: M];
    end
  endgenerate

  wire [M-1:0]   high_sign = high[W*M +: M];
  wire [M-1:0]   clash;  // the two terms have opposite signs
  wire [M*Q-1:0] sum;

  {=top=}_pe_sum #(.M(M), .W(W), .CARRY(CARRY)) u_sum (
    .a         (high[0 +: W*M]),
    .b         (low[0 +: W*M]),
    .signs     ({high_sign, low[W*M +: M], left}),
    .subtracts (clash),
    .sum       (sum)
  );

  // Without the 2^W that a difference has too much, this is g times the sign of the high LLR.
  wire [M-1:0]       carry = sum[W*M +: M];
  wire [M*(Q+1)-1:0] twos  = {clash & ~carry, clash ^ carry, sum[0 +: W*M]};
  wire [M*(Q+1)-1:0] relative;

  {=top=}_from_twos #(.M(M), .Q(Q+1)) u_convert (.twos(twos), .llr(relative));

  wire [M*(Q+1)-1:0] exact = {relative[Q*M +: M] ^ high_sign, relative[0 +: Q*M]};

  {=top=}_narrow #(.M(M), .Q(Q+1), .QO(QO), .SHIFT(SHIFT))
    u_narrow (.llr(exact), .result(result));
endmodule
