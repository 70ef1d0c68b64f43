// M f PEs (min-sum): lane i gets the smaller magnitude of LLRs i and M + i, and the product of
// their signs. The result is narrowed as in {=top=}_narrow. Combinational.
module {=top=}_pe_f #(
  parameter M     = 1,  // LLRs out
  parameter Q     = 2,  // bits in
  parameter QO    = 2,  // bits out
  parameter SHIFT = 0   // low bits to drop
) (
  input  wire [2*M*Q-1:0] llr,
  output wire [M*QO-1:0]  result
);
  reg [M*Q-1:0] exact;
  reg [M-1:0]   a, b, a_out, b_out;
  integer p;

  // From the top bit down, an operand drops out once it has a 1 where the minimum has a 0. The
  // top bits are ready first, so f after f overlaps.
  always @* begin
    a_out = 0;
    b_out = 0;
    for (p = Q - 2; p >= 0; p = p - 1) begin
      {b, a} = llr[2*p*M +: 2*M];
      exact[p*M +: M] = (a | a_out) & (b | b_out);
      {a_out, b_out} = {a_out | (a & ~b & ~b_out), b_out | (b & ~a & ~a_out)};
    end
    {b, a} = llr[2*(Q-1)*M +: 2*M];
    exact[(Q-1)*M +: M] = a ^ b;
  end

  {=top=}_narrow #(.M(M), .Q(Q), .QO(QO), .SHIFT(SHIFT))
    u_narrow (.llr(exact), .result(result));
endmodule
