// Picks a right child's word, of those that were decoded for each outcome of its left sibling.
// That sibling repeats a few bits, so its first BITS bits tell its whole word. Combinational.
module {=top=}_choose #(
  parameter M    = 2,  // bits of a word
  parameter BITS = 1   // log2 of the outcomes
) (
  input  wire [(M<<BITS)-1:0] words,  // the word for outcome i is words[i*M +: M]
  input  wire [M-1:0]         left,   // what the sibling decided
  output reg  [M-1:0]         result
);
  wire unused_repeats = |left;
  integer i;

  always @* begin
    result = 0;
    for (i = 0; i < 1 << BITS; i = i + 1)
      result = result | (words[i*M +: M] & {M{left[BITS-1:0] == i[BITS-1:0]}});
  end
endmodule
