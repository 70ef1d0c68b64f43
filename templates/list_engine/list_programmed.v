// The list engine with a stored program, as both tops of a recursive list decoder have it.
//
// A frame's N positions come out one a cycle, from N - 1 down to 0. For a systematic code they are
// those of the codeword, and otherwise those of u.
module {=top=}_list_programmed #(
  parameter NL = {=engine.core.n_max.ilog2()=},  // log2(N_MAX)
  parameter QC = {=engine.core.channel_bits=},  // bits of a channel LLR
  parameter IW = {=design::CFG_DATA_BITS=}   // bits of a word of the program
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The program, as in {=top=}_list_program.
  input  wire          cfg_we,    // writes a word of it
  input  wire [NL+1:0] cfg_addr,  // its address
  input  wire [IW-1:0] cfg_data,  // the word
  output wire [NL-1:0] mask,      // N - 1

  // The frame that is loaded, as in {=top=}_list_channel.
  output wire            load_room,   // a frame may be written; this lasts until load_done
  input  wire [3:0]      load_write,  // which of four neighbours are stored
  input  wire            load_upper,  // they are in the upper half
  input  wire [NL-4:0]   load_quad,   // their position in that half, divided by four
  input  wire [4*QC-1:0] load_llrs,   // each a sign above a magnitude
  input  wire            load_done,   // the frame is whole
  input  wire            load_wrong,  // with load_done: its packet had the wrong length

  // The frame that comes out.
  input  wire out_room,    // it may come out
  output wire bit_valid,   // a position is here
  output wire bit_value,   // its bit
  output wire bit_counts,  // it is in the message
  output wire out_done,    // the frame is out
  output wire out_holds,   // with out_done: its CRC holds, or it has none
  output wire out_wrong    // with out_done: it came with load_wrong
);
  localparam PL    = {=engine.core.lanes.ilog2()=};  // log2 of a path's lanes
  localparam L     = {=engine.paths=};  // paths
  localparam MOVES = {=polar::serial::moves(*engine.paths)=};  // the most forks at a rate1 or spc leaf
  localparam Q     = {=engine.core.internal_bits=};  // bits of an internal LLR
  localparam MW    = {=polar::serial::metric_bits(*engine.core.n_max, *engine.core.internal_bits)=};  // bits of a metric
  localparam R     = {=design::Engine::CRC_BITS=};  // bits of the longest CRC

  wire            systematic, remainder;
  wire            walk_start, leaf_valid, leaf_ready;
  wire [IW-1:0]   leaf;
  wire            check_start, share_valid, share_ready;
  wire [R-1:0]    share;
  wire [NL-1:0]   share_index, out_index;
  wire            out_skip, out_message, traced_valid, traced_bit;
  wire            unused_tag, unused_rival, unused_begins, unused_note;
  wire [R-1:0]    unused_rest;
  wire [NL+Q-1:0] unused_metric;

  {=top=}_list_program #(.NL(NL), .IW(IW), .R(R)) u_program (
    .clk         (clk),
    .cfg_we      (cfg_we),
    .cfg_addr    (cfg_addr),
    .cfg_data    (cfg_data),
    .mask        (mask),
    .systematic  (systematic),
    .remainder   (remainder),
    .walk_start  (walk_start),
    .leaf_valid  (leaf_valid),
    .leaf_ready  (leaf_ready),
    .leaf        (leaf),
    .check_start (check_start),
    .share_valid (share_valid),
    .share_ready (share_ready),
    .share       (share),
    .share_index (share_index),
    .out_index   (out_index),
    .out_skip    (out_skip),
    .out_message (out_message)
  );

  {=top=}_list_engine #(
    .NL    (NL),
    .PL    (PL),
    .L     (L),
    .MOVES (MOVES),
    .QC    (QC),
    .Q     (Q),
    .MW    (MW),
    .R     (R),
    .IW    (IW),
    .TAG   (1)
  ) u_engine (
    .clk             (clk),
    .rst_n           (rst_n),
    .load_room       (load_room),
    .load_write      (load_write),
    .load_upper      (load_upper),
    .load_quad       (load_quad),
    .load_llrs       (load_llrs),
    .load_done       (load_done),
    .load_half       (mask[NL-1:1]),
    .load_tag        (load_wrong),
    .walk_start      (walk_start),
    .leaf_valid      (leaf_valid),
    .leaf_ready      (leaf_ready),
    .leaf            (leaf),
    .systematic      (systematic),
    .check_start     (check_start),
    .check_tag       (unused_tag),
    .check_remainder ({{(R-1){1'b0}}, remainder}),
    .check_ignored   ({R{1'b0}}),
    .share_valid     (share_valid),
    .share_ready     (share_ready),
    .share           (share),
    .share_closes    (1'b0),
    .share_index     (share_index),
    .share_note      (1'b0),
    .out_tag         (out_wrong),
    .out_holds       (out_holds),
    .out_rival       (unused_rival),
    .out_rest        (unused_rest),
    .out_metric      (unused_metric),
    .out_last_index  (mask),
    .out_room        (out_room),
    .out_begins      (unused_begins),
    .out_index       (out_index),
    .out_skip        (out_skip),
    .out_note        (unused_note),
    .out_valid       (traced_valid),
    .out_bit         (traced_bit),
    .out_done        (out_done)
  );

  // The transform makes the codeword of a systematic code. Other bits pass through it unchanged.
  localparam [NL-1:0] TRACE_CYCLES     = 3;  // from out_index to traced_bit
  localparam          TRANSFORM_CYCLES = 3;  // from traced_bit to bit_value

  reg [TRANSFORM_CYCLES-1:0] valid_q;

  {=top=}_serial_transform #(.NL(NL)) u_codeword (
    .clk      (clk),
    .stages   (mask & {NL{systematic}}),
    .position (out_index + TRACE_CYCLES),
    .in       (traced_bit),
    .out      (bit_value)
  );

  // out_message comes a cycle before traced_bit.
  {=top=}_delay #(.W(1), .DEPTH(1+TRANSFORM_CYCLES))
    u_counts (.clk(clk), .d(out_message), .q(bit_counts));

  always @(posedge clk)
    if (!rst_n) valid_q <= 0;
    else valid_q <= {valid_q[TRANSFORM_CYCLES-2:0], traced_valid};

  assign bit_valid = valid_q[TRANSFORM_CYCLES-1];
endmodule
