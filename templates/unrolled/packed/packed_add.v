// Adds each word of the upper half to its twin in the lower, in two's complement. Combinational. It
// keeps its hierarchy, so that a tree of these goes on an FPGA's carry chains.
(* keep_hierarchy = "yes" *)
module {=top=}_packed_add #(
  parameter M = 1,  // words out
  parameter W = 2   // bits of a word in
) (
  input  wire [2*M*W-1:0]   words,
  output reg  [M*(W+1)-1:0] result  // one bit wider
);
  reg [W-1:0] lower, upper;
  integer i;

  always @*
    for (i = 0; i < M; i = i + 1) begin
      lower = words[i*W +: W];
      upper = words[(M+i)*W +: W];
      result[i*(W+1) +: W+1] = {lower[W-1], lower} + {upper[W-1], upper};
    end
endmodule
