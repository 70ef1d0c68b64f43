// A recursive polar decoder for any code with a mother length from 32 to {=core.n_max=}, on {=core.lanes=} lanes.
//
// Write the words that `fpgen program` prints to addresses 0, 1, 2, ... while no frame is being
// decoded; they outlast a reset. A frame is taken at an edge with in_valid and in_ready high.
// With C the cycles that `fpgen program` reports, the next can be taken C edges later, and out_u
// is sampled with out_valid high C + 2 edges later.
//
// LLR i is in_llr[i*{=core.channel_bits=} +: {=core.channel_bits=}], two's complement, and positive for bit 0; lanes from N on are
// ignored. Message bit j is at the code's j-th information position of out_u; all other bits are 0,
// but that a systematic code gives its whole codeword.
module {=top=} (
  input  wire        clk,        // the clock
  input  wire        rst_n,      // synchronous; clears only control state
  input  wire        cfg_we,     // writes a word of the program
  input  wire [{=core.cfg_addr_bits() - 1=}:0] cfg_addr,   // its address
  input  wire [16:0] cfg_data,   // the word
  input  wire        in_valid,   // a frame is offered
  output wire        in_ready,   // it is taken at this edge
  input  wire [{=core.n_max * (core.channel_bits as usize) - 1=}:0] in_llr,     // the mother code's LLRs
  output reg         out_valid,  // high for one cycle a frame
  output wire [{=core.n_max - 1=}:0] out_u       // the decided u
);
  localparam NL = {=core.n_max.ilog2()=};  // log2(N_MAX)
  localparam WL = {=core.limits().rate1.ilog2()=};  // log2 of the widest leaf

{% include "recursive/datapath_instance.v" %}

  wire unused_kind = |leaf_kind;

  always @(posedge clk) out_valid <= rst_n && leaf_valid && leaf_last;

  {=top=}_frame_word #(.NL(NL), .WL(WL)) u_word (
    .clk(clk), .valid(leaf_valid), .systematic(leaf_systematic), .size(leaf_size),
    .offset(leaf_offset), .bits(leaf_u), .word(out_u)
  );
endmodule
