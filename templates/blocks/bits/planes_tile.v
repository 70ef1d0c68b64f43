// One tile of {=top=}_planes: bit b of word i goes to planes[b*M + i]. Wiring only.
module {=top=}_planes_tile #(
  parameter M = 2,  // words, at most 64
  parameter Q = 2   // bits a word
) (
  input  wire [M*Q-1:0] words,
  output wire [M*Q-1:0] planes
);
  function [M*Q-1:0] transpose(input [M*Q-1:0] rows);
    integer i, b;
    for (i = 0; i < M; i = i + 1)
      for (b = 0; b < Q; b = b + 1) transpose[b*M+i] = rows[i*Q+b];
  endfunction

  assign planes = transpose(words);
endmodule
