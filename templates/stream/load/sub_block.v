// 5G NR's sub-block interleaver: the position in the codeword that a slot of the circular buffer
// holds. Combinational.
module {=top=}_sub_block #(
  parameter NL = 10  // log2(N_MAX)
) (
  input  wire [NL-1:0] mask,     // N - 1, for N of 32 or more
  input  wire [NL-1:0] slot,     // below N
  output reg  [NL-1:0] position  // likewise
);
  localparam [255:0] PATTERN = {=crate::templates::sub_blocks()=};

  wire [NL-1:0] top_bit = mask & ~(mask >> 1);
  reg  [4:0]    block, moved;
  integer l, b;

  always @* begin
    {block, moved} = 0;
    for (l = 0; l <= NL - 5; l = l + 1) block = block | (slot[l +: 5] & {5{top_bit[l+4]}});
    for (b = 0; b < 32; b = b + 1) moved = moved | (PATTERN[8*b +: 5] & {5{block == b[4:0]}});
    position = slot & (mask >> 5);
    for (l = 0; l <= NL - 5; l = l + 1)
      position[l +: 5] = position[l +: 5] | (moved & {5{top_bit[l+4]}});
  end
endmodule
