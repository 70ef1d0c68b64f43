// A recursive polar decoder for any code with a mother length from 32 to {=core.n_max=}, on {=core.lanes=} lanes.
//
// Write the words that `fpgen program` prints to addresses 0, 1, 2, ... while no frame is being
// decoded; they outlast a reset. A frame is taken at an edge with in_valid and in_ready high.
// With C the cycles that `fpgen program` reports, the next can be taken C edges later, and out_u
// is sampled with out_valid high C + 2 edges later.
//
// LLR i is in_llr[i*{=core.channel_bits=} +: {=core.channel_bits=}], two's complement, and positive for bit 0; lanes from N on are ignored.
// Message bit j is at the code's j-th information position of out_u; all other bits are 0.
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
  output reg  [{=core.n_max - 1=}:0] out_u       // the decided u
);
  localparam NL = {=core.n_max.ilog2()=};  // log2(N_MAX)
  localparam WL = {=core.limits().rate1.ilog2()=};  // log2 of the widest leaf

{% include "recursive/engine_instance.v" %}

  // The leaf covers the positions that agree with its offset above its size.
  wire [NL-1:0] outside = ~(leaf_size - 1'b1);
  wire          first   = leaf_valid && leaf_offset == {NL{1'b0}};
  wire          unused_kind = |leaf_kind;
  wire [15:0]   in_segment;

  always @(posedge clk) out_valid <= rst_n && leaf_valid && leaf_last;

  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : g_position
      localparam [3:0] AT = i;
      assign in_segment[i] = ((AT ^ leaf_offset[3:0]) & outside[3:0]) == 4'd0;
    end
    for (i = 0; i < 1 << (NL - 4); i = i + 1) begin : g_segment
      localparam [NL-5:0] AT = i;
      wire covered = leaf_valid && ((AT ^ leaf_offset[NL-1:4]) & outside[NL-1:4]) == 0;
      always @(posedge clk)
        out_u[16*i +: 16] <= (out_u[16*i +: 16] & {16{!first}})
                           | (leaf_u[16*i % (1<<WL) +: 16] & in_segment & {16{covered}});
    end
  endgenerate
endmodule
