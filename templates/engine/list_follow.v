// Follows binary pointers: word j of the result is the word that pointer j names. Combinational.
// This is {=top=}_list_pick as a tree of multiplexers, which suits LUTs.
module {=top=}_list_follow #(
  parameter W   = 1,  // bits a word
  parameter L   = 2,  // words in: a power of two
  parameter OUT = L,  // words out
  parameter LB  = L > 1 ? $clog2(L) : 1  // bits of a pointer
) (
  input  wire [L*W-1:0]    words,     // the first lowest
  input  wire [OUT*LB-1:0] pointers,  // likewise
  output reg  [OUT*W-1:0]  result     // likewise
);
  reg [L*W-1:0] rest;
  integer j, b;

  always @*
    for (j = 0; j < OUT; j = j + 1) begin
      rest = words;
      for (b = LB - 1; b >= 0; b = b - 1) if (L > 1 && pointers[j*LB+b]) rest = rest >> (W << b);
      result[j*W +: W] = rest[W-1:0];
    end
endmodule
