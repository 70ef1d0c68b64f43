// Puts a frame's leaves together, into u or, for a systematic code, into the codeword. It is whole
// from the edge that takes the last leaf up to the one that takes the next frame's first.
//
// A leaf's part of u lies at the positions that agree with its offset above its size. Its word is
// added to the codeword at those that have no bit there which its offset lacks.
module {=top=}_frame_word #(
  parameter NL = 10,  // log2(N_MAX)
  parameter WL = 8    // log2 of the widest leaf
) (
  input  wire               clk,         // the clock
  input  wire               valid,       // a leaf is here
  input  wire               systematic,  // it comes as its word, and not as its part of u
  input  wire [NL-1:0]      size,        // its size, a power of two
  input  wire [NL-1:0]      offset,      // its first position
  input  wire [(1<<WL)-1:0] bits,        // that, repeated
  output reg  [(1<<NL)-1:0] word         // 0 from N on
);
  wire [NL-1:0] outside = ~(size - 1'b1);
  wire [NL-1:0] zeros   = outside & ~offset;  // the bits that a position must not have
  wire [NL-1:0] ones    = outside & offset & {NL{!systematic}};  // and those that it must
  wire          first   = valid && offset == {NL{1'b0}};
  wire [15:0]   in_segment;

  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : g_position
      localparam [3:0] AT = i;
      assign in_segment[i] = ((AT & zeros[3:0]) | (~AT & ones[3:0])) == 4'd0;
    end
    for (i = 0; i < 1 << (NL - 4); i = i + 1) begin : g_segment
      localparam [NL-5:0] AT = i;
      wire covered = valid && ((AT & zeros[NL-1:4]) | (~AT & ones[NL-1:4])) == 0;
      always @(posedge clk)
        word[16*i +: 16] <= (word[16*i +: 16] & {16{!first}})
                          ^ (bits[16*i % (1<<WL) +: 16] & in_segment & {16{covered}});
    end
  endgenerate
endmodule
