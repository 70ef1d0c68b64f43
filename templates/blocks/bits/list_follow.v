// Follows binary pointers: word j of the result is the word that pointer j names. Combinational.
// This is {=top=}_list_pick as a tree of multiplexers, which suits LUTs.
//
// No instance has all the default values. If one had, Verilator 5.052 would give its loops to the
// instances under another top module too, whenever it lints several tops in one run.
module {=top=}_list_follow #(
  parameter W   = 1,   // bits a word
  parameter L   = 16,  // words in: a power of two up to 16
  parameter OUT = L,   // words out
  parameter LB  = L > 1 ? $clog2(L) : 1  // bits of a pointer
) (
  input  wire [L*W-1:0]    words,     // the first lowest
  input  wire [OUT*LB-1:0] pointers,  // likewise
  output wire [OUT*W-1:0]  result     // likewise
);
  genvar j, g;
  generate
    for (j = 0; j < OUT; j = j + 1) begin : g_out
      wire [LB-1:0] pointer = pointers[j*LB +: LB];
      if (L == 1) begin : g_only
        wire unused_pointer = |pointer;
        assign result[j*W +: W] = words;
      end else if (L == 2) begin : g_pair
        assign result[j*W +: W] = pointer[0] ? words[W +: W] : words[0 +: W];
      end else begin : g_many
        wire [L/4*W-1:0] rest;  // one of each four words
        for (g = 0; g < L / 4; g = g + 1) begin : g_group
          {=top=}_mux4 #(.W(W))
            u_low (.words(words[4*g*W +: 4*W]), .select(pointer[1:0]), .result(rest[g*W +: W]));
        end
        if (L == 16) begin : g_four
          {=top=}_mux4 #(.W(W))
            u_high (.words(rest), .select(pointer[LB-1 -: 2]), .result(result[j*W +: W]));
        end else begin : g_two
          assign result[j*W +: W] = pointer[LB-1] ? rest[L/4*W-1 -: W] : rest[W-1:0];
        end
      end
    end
  endgenerate
endmodule
