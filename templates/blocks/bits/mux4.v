// One of four words. Combinational. A bit of it is exactly one LUT of six inputs, or two of four.
// It keeps its hierarchy so that a mapper builds wider multiplexers of those.
(* keep_hierarchy = "yes" *)
module {=top=}_mux4 #(
  parameter W = 1  // bits a word
) (
  input  wire [4*W-1:0] words,   // the first lowest
  input  wire [1:0]     select,  // which
  output wire [W-1:0]   result   // that one
);
  // One of the lower two words; or else the select bit that picks one of the upper two.
  wire [W-1:0] lower = select[1] ? {W{select[0]}} : select[0] ? words[W +: W] : words[0 +: W];

  assign result = select[1] ? (lower & words[3*W +: W]) | (~lower & words[2*W +: W]) : lower;
endmodule
