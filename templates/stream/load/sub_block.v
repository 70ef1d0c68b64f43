// 5G NR's sub-block interleaver: the position in the codeword that a slot of the circular buffer
// holds. Combinational.
//
// The top five bits of a slot are its sub-block, which the pattern moves. The bits below them stay.
module {=top=}_sub_block #(
  parameter NL = 10  // log2(N_MAX)
) (
  input  wire [NL-1:0] mask,     // N - 1, for N of 32 or more
  input  wire [NL-1:0] slot,     // below N
  output reg  [NL-1:0] position  // below N
);
  {=crate::widths::locals("SUB")=}

  localparam BLOCKS = 1 << SUB;  // sub-blocks

  // Table 5.4.1.1-1 of TS 38.212, with a byte for each entry.
  localparam [BLOCKS*8-1:0] PATTERN = {=crate::nr_tables::sub_blocks()=};

  wire [NL-1:0]  top_bit = mask & ~(mask >> 1);
  reg  [SUB-1:0] block, moved;
  integer low, b;

  always @* begin
    block = 0;
    for (low = 0; low <= NL - SUB; low = low + 1)
      block = block | (slot[low +: SUB] & {SUB{top_bit[low+SUB-1]}});

    moved = 0;
    for (b = 0; b < BLOCKS; b = b + 1)
      moved = moved | (PATTERN[8*b +: SUB] & {SUB{block == b[SUB-1:0]}});

    position = slot & (mask >> SUB);
    for (low = 0; low <= NL - SUB; low = low + 1)
      position[low +: SUB] = position[low +: SUB] | (moved & {SUB{top_bit[low+SUB-1]}});
  end
endmodule
