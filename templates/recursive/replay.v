// For a systematic code: waits for a frame's codeword, and then gives its leaves again, one a
// cycle, each with its part of the codeword. The next frame must wait for the last of them.
module {=top=}_replay #(
  parameter NL = 10,  // log2(N_MAX)
  parameter WL = 8    // log2 of the widest leaf
) (
  input  wire               clk,          // the clock
  input  wire               rst_n,        // synchronous, active low
  input  wire               leaf_valid,   // a leaf was decided in the last cycle
  input  wire               leaf_last,    // it ends the frame
  input  wire [{=crate::templates::LAST_KIND=}:0]        leaf_kind,    // its type, one-hot
  input  wire [NL-1:0]      leaf_size,    // its size, a power of two
  input  wire [NL-1:0]      leaf_offset,  // its first position
  input  wire [(1<<WL)-1:0] leaf_word,    // its word, repeated
  output reg                valid,        // a leaf comes again
  output wire               first,        // it starts the frame
  output wire               last,         // it ends the frame
  output wire [{=crate::templates::LAST_KIND=}:0]        kind,         // its type
  output wire [NL-1:0]      size,         // its size
  output wire [(1<<WL)-1:0] bits          // the codeword, from its first position on
);
  reg  [NL-1:0]      offset_q;
  wire [(1<<NL)-1:0] word;
  wire [(1<<NL)-1:0] moved = word >> offset_q;
  wire               unused_rest = |moved;

  assign {first, bits} = {offset_q == 0, moved[(1<<WL)-1:0]};

  always @(posedge clk) begin
    valid    <= rst_n && (valid ? !last : leaf_valid && leaf_last);
    offset_q <= valid ? offset_q + size : {NL{1'b0}};
  end

  {=top=}_frame_word #(.NL(NL), .WL(WL)) u_word (
    .clk(clk), .valid(leaf_valid), .systematic(1'b1), .size(leaf_size), .offset(leaf_offset),
    .bits(leaf_word), .word(word)
  );
  {=top=}_lutram #(.W(NL+{=crate::templates::LAST_KIND + 2=}), .A(NL)) u_leaves (
    .clk(clk), .write(leaf_valid), .write_address(leaf_offset),
    .write_data({leaf_last, leaf_kind, leaf_size}), .read_address(offset_q),
    .read_data({last, kind, size})
  );
endmodule
