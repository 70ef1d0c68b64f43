// Adds each word of the upper half to its twin in the lower. Combinational. It keeps its hierarchy,
// so that a tree of these goes on an FPGA's carry chains and not into full adders of LUTs.
(* keep_hierarchy = "yes" *)
module {=top=}_add_halves #(
  parameter M = 1,  // words out
  parameter W = 1   // bits of a word in
) (
  input  wire [2*M*W-1:0]   words,  // unsigned
  output reg  [M*(W+1)-1:0] sums    // one bit wider
);
  integer i;

  always @*
    for (i = 0; i < M; i = i + 1)
      sums[i*(W+1) +: W+1] = {1'b0, words[i*W +: W]} + {1'b0, words[(M+i)*W +: W]};
endmodule
