// Follows pointers: word j of the result is the word that pointer j names. Combinational.
module {=top=}_mux_one_hot #(
  parameter W   = 1,  // bits a word
  parameter IN  = 2,  // words in
  parameter OUT = 1   // words out
) (
  input  wire [IN*W-1:0]   words,
  input  wire [OUT*IN-1:0] pointers,  // one-hot
  output reg  [OUT*W-1:0]  result
);
  localparam [W-1:0] NONE = 0;
  reg [W-1:0] word;
  integer i, j;

  always @*
    for (j = 0; j < OUT; j = j + 1) begin
      word = NONE;
      for (i = 0; i < IN; i = i + 1) word = word | (pointers[j*IN+i] ? words[i*W +: W] : NONE);
      result[j*W +: W] = word;
    end
endmodule
