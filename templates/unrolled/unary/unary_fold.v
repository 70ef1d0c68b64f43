// Adds the upper half of a unary bus to the lower, exactly. The result has a step at each of 1, 2,
// 3 and so on. A zero comes out positive. Combinational.
module {=top=}_unary_fold #(
  parameter M  = 1,  // LLRs out
  parameter Q  = 2,  // planes in: see {=top=}_unary_compare
  parameter QO = 2,  // planes out: the magnitudes saturate at QO - 1
  parameter [8*Q-1:0] VALUES = 0  // as in {=top=}_pe_g_unary; 0 stands for 0, 1, 2 and so on
) (
  input  wire [2*M*Q-1:0] llr,
  output wire [M*QO-1:0]  result
);
  function [8*(Q+QO)-1:0] count_from(input [7:0] first);
    integer i;
    for (i = 0; i < Q + QO; i = i + 1) count_from[8*i +: 8] = first + i[7:0];
  endfunction

  localparam [8*(Q+QO)-1:0] COUNT = count_from(8'd0);

  wire [M*QO-1:0] sum;

  {=top=}_pe_g_unary #(
    .M(M), .Q(Q), .QO(QO), .VALUES(VALUES == 0 ? COUNT[0 +: 8*Q] : VALUES),
    .STEPS(COUNT[8 +: 8*(QO-1)])
  ) u_add (.llr(llr), .early({M{1'b0}}), .left({M{1'b0}}), .result(sum));

  assign result = {sum[(QO-1)*M +: M] & sum[0 +: M], sum[0 +: M*(QO-1)]};
endmodule
