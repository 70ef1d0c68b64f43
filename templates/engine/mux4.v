// One of four words. Combinational. A bit of it is exactly one LUT of six inputs, and it keeps its
// hierarchy so that a mapper builds wider multiplexers of those.
(* keep_hierarchy = "yes" *)
module {=top=}_mux4 #(
  parameter W = 1  // bits a word
) (
  input  wire [4*W-1:0] words,   // the first lowest
  input  wire [1:0]     select,  // which
  output wire [W-1:0]   result   // that one
);
  assign result = select[1] ? (select[0] ? words[3*W +: W] : words[2*W +: W])
                            : (select[0] ? words[W +: W] : words[0 +: W]);
endmodule
