// Adds each word of the upper half to its twin in the lower. Combinational. It keeps its hierarchy,
// so that a tree of these goes on an FPGA's carry chains and not into full adders of LUTs.
(* keep_hierarchy = "yes" *)
module {=top=}_add_halves #(
  parameter M      = 1,  // words out
  parameter W      = 1,  // bits of a word in
  parameter SIGNED = 0   // 1 if the words are in two's complement
) (
  input  wire [2*M*W-1:0]   words,  // the first lowest
  output reg  [M*(W+1)-1:0] sums    // one bit wider
);
  function [W:0] widened(input [W-1:0] word);
    widened = {SIGNED != 0 && word[W-1], word};
  endfunction

  integer i;

  always @*
    for (i = 0; i < M; i = i + 1)
      sums[i*(W+1) +: W+1] = widened(words[i*W +: W]) + widened(words[(M+i)*W +: W]);
endmodule
