// M f PEs (min-sum) on a unary bus: lane i gets the smaller magnitude of LLRs i and M + i, and the
// product of their signs. Combinational.
module {=top=}_pe_f_unary #(
  parameter M = 1,  // LLRs out
  parameter Q = 2   // planes: see {=top=}_unary_compare
) (
  input  wire [2*M*Q-1:0] llr,
  output reg  [M*Q-1:0]   result
);
  reg [M-1:0] a, b;
  integer p;

  always @*
    for (p = 0; p < Q; p = p + 1) begin
      {b, a} = llr[2*p*M +: 2*M];
      result[p*M +: M] = p < Q - 1 ? a & b : a ^ b;
    end
endmodule
