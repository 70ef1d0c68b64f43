// Successive cancellation with a list of L paths, for any code that its user describes as a stream
// of leaves and a stream of CRC shares.
{%- if parts.turns %}
// The paths take turns on one set of P lanes.
{%- else %}
// The paths work at once, each on P lanes of its own.
{%- endif %}
//
// A frame goes through these parts:
//
//   walker     turns the leaves into steps, each an f or a g on up to P LLRs
//   datapath   holds all LLRs, and runs the steps
//   decider    forks the paths at each leaf, and keeps the L cheapest
//   checker    follows behind a queue of records, checks each path's CRC, and chooses the winner
//   traceback  reads the winner's bits out, from the last to the first
//
// Four frames can be inside: one is loaded, one is decoded and checked, and the bits of one come
// out while the next waits. A tag travels with each, and tells the user which frame a part is
// working on.
module {=top=}_list_engine #(
  parameter NL    = 10,  // log2(N_MAX)
  parameter PL    = 4,   // log2(P): 4 to 6, and less than NL
  parameter L     = 2,   // paths: 1, 2, 4 or 8
  parameter MOVES = 1,   // the most forks at a rate1 or spc leaf
  parameter QC    = 6,   // bits of a channel LLR
  parameter Q     = 6,   // bits of any other LLR
  parameter MW    = 10,  // bits of a metric
  parameter R     = 24,  // bits of a CRC's remainder
  parameter IW    = {=design::CFG_DATA_BITS=},  // bits of an instruction
  parameter TAG   = 1    // bits of a tag
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The frame that is loaded, as in {=top=}_list_channel.
  output wire            load_room,   // a frame may be written; this lasts until load_done
  input  wire [3:0]      load_write,  // which of four neighbours are stored
  input  wire            load_upper,  // they are in the upper half
  input  wire [NL-4:0]   load_quad,   // their position in that half, divided by four
  input  wire [4*QC-1:0] load_llrs,   // each a sign above a magnitude
  input  wire            load_done,   // the frame is whole
  input  wire [NL-2:0]   load_half,   // with load_done: N/2 - 1
  input  wire [TAG-1:0]  load_tag,    // with load_done: its tag

  // The frame that is decoded, as in {=top=}_list_walker.
  output wire          walk_start,  // its first leaf is wanted
  input  wire          leaf_valid,  // an instruction is offered
  output wire          leaf_ready,  // it is taken
  input  wire [IW-1:0] leaf,        // the instruction
  input  wire          systematic,  // a graft's bits are its word's transform, not the word

  // The frame that is checked, as in {=top=}_list_checker.
  output wire           check_start,      // its first share is wanted
  output wire [TAG-1:0] check_tag,        // its tag
  input  wire [R-1:0]   check_remainder,  // what its remainders start at
  input  wire [R-1:0]   check_ignored,    // the bits of them that need not end at 0
  input  wire           share_valid,      // a share is offered
  output wire           share_ready,      // it is taken
  input  wire [R-1:0]   share,            // the share
  input  wire           share_closes,     // it closes
  input  wire [NL-1:0]  share_index,      // its bit's index; these ascend

  // The frame that comes out, as in {=top=}_list_traceback.
  output wire [TAG-1:0]  out_tag,         // its tag
  output wire            out_holds,       // its winner has passed the CRC
  output wire [R-1:0]    out_rest,        // the winner's remainder
  output wire [NL+Q-1:0] out_metric,      // all that the winner has cost
  input  wire [NL-1:0]   out_last_index,  // its highest index
  input  wire            out_room,        // it may come out
  output wire            out_begins,      // it begins to
  output wire [NL-1:0]   out_index,       // the index that is read
  input  wire            out_skip,        // two cycles later: that index has no bit
  output wire            out_valid,       // three cycles later: its bit is here
  output wire            out_bit,         // that bit
  output wire            out_done         // the frame is out
);
  localparam G = {% if parts.turns %}1{% else %}L{% endif %};   // paths at once
  localparam W = {% if parts.grafts %}16{% else %}8{% endif %};  // the widest leaf

  localparam LB    = L > 1 ? $clog2(L) : 1;          // bits of a path's number
  localparam CB    = NL - PL > 1 ? NL - PL - 1 : 1;  // bits of a chunk's number
  localparam PW    = Q + PL - 1;                     // bits of a penalty
  localparam SW    = NL + Q;                         // bits of all that a frame can cost
  localparam X     = Q - 1;                          // bits of a plausible metric
  localparam QUEUE = 5;                              // log2 of the records that can wait

  localparam [MW-1:0] IMPLAUSIBLE = 3 << (Q - 3);  // a path this far behind the best never passes

  generate
    if (L != 1 && L != 2 && L != 4 && L != 8) begin : g_check_paths
      L_must_be_1_2_4_or_8 u_stop ();
    end
{%- if parts.turns %}
    if (L == 1) begin : g_check_turns
      L_must_be_2_or_more_to_take_turns u_stop ();
    end
{%- endif %}
    if (PL < 4 || PL > 6 || PL >= NL || QC > Q || MW < Q + 3) begin : g_check_widths
      PL_must_be_4_to_6_and_below_NL_and_the_widths_must_grow u_stop ();
    end
  endgenerate

  // ---- The two frames of channel LLRs, and what goes with each.
  {%- let frame = crate::record::Record::new("FRAME", "
    half  NL-1  N/2 - 1
    tag   TAG   the user's
  ") %}

  {=frame.layout()=}

  wire [FRAME_BITS-1:0] load_frame, walk_frame;
  wire                  frame_valid, write_bank, read_bank, walk_finish, unused_no_frames;

  {=frame.pack("load_frame", "load_*")=}

  {=frame.unpack("walk_*", "walk_frame")=}

  {=top=}_banks #(.W(FRAME_BITS)) u_frames (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (load_room),
    .empty      (unused_no_frames),
    .write_bank (write_bank),
    .push       (load_done),
    .in         (load_frame),
    .valid      (frame_valid),
    .read_bank  (read_bank),
    .out        (walk_frame),
    .pop        (walk_finish)
  );

  // ---- The walk: steps, LLRs and leaves.

  wire          go, ends, single, last_chunk, from_root, first, is_g, is_leaf;
  wire [LB-1:0] turn;
  wire [NL-2:0] mask, adds, zeros;
  wire [CB-1:0] chunk;
  wire [3:0]    kind, before_mask;
  wire [NL-1:0] offset;

  wire [G*W*Q-1:0] llrs;
  wire [G*PW-1:0]  penalties;

  wire            decided, recording, has_bits;
  wire [L*W-1:0]  words, info;
  wire [3:0]      last_bit;
  wire [L*LB-1:0] ancestors;
  wire [L*MW-1:0] metrics;
  wire [SW-1:0]   spent;

  // A hopeless frame is given up. The checker is on the walker's frame if it holds just one tag.
  wire record_room, tag_room, hopeless;
  wire gives_up = hopeless && tag_room && !walk_start;

  {=top=}_list_walker #(.NL(NL), .PL(PL), .CB(CB), .TURNS(L/G), .LB(LB), .IW(IW)) u_walker (
    .clk         (clk),
    .rst_n       (rst_n),
    .frame_valid (frame_valid && tag_room),
    .half        (walk_half),
    .start       (walk_start),
    .finish      (walk_finish),
    .leaf_valid  (leaf_valid),
    .leaf_ready  (leaf_ready),
    .leaf        (leaf),
    .room        (record_room),
    .stop        (gives_up),
    .decided     (decided),
    .recording   (recording),
    .go          (go),
    .turn        (turn),
    .ends        (ends),
    .single      (single),
    .mask        (mask),
    .chunk       (chunk),
    .last_chunk  (last_chunk),
    .from_root   (from_root),
    .first       (first),
    .is_g        (is_g),
    .is_leaf     (is_leaf),
    .kind        (kind),
    .offset      (offset),
    .adds        (adds),
    .zeros       (zeros),
    .before_mask (before_mask)
  );

  {=top=}_list_datapath #(
    .NL (NL),
    .PL (PL),
    .CB (CB),
    .L  (L),
    .G  (G),
    .LB (LB),
    .QC (QC),
    .Q  (Q),
    .W  (W)
  ) u_datapath (
    .clk         (clk),
    .write_bank  (write_bank),
    .load_write  (load_write),
    .load_upper  (load_upper),
    .load_quad   (load_quad),
    .load_llrs   (load_llrs),
    .read_bank   (read_bank),
    .start       (walk_start),
    .go          (go),
    .turn        (turn),
    .ends        (ends),
    .single      (single),
    .mask        (mask),
    .chunk       (chunk),
    .last_chunk  (last_chunk),
    .from_root   (from_root),
    .first       (first),
    .is_g        (is_g),
    .adds        (adds),
    .zeros       (zeros),
    .before_mask (before_mask),
    .words       (words),
    .ancestors   (ancestors),
    .llrs        (llrs),
    .penalties   (penalties)
  );

  {=top=}_list_decider #(
    .NL    (NL),
    .L     (L),
    .G     (G),
    .LB    (LB),
    .MOVES (MOVES),
    .Q     (Q),
    .W     (W),
    .MW    (MW),
    .PW    (PW),
    .SW    (SW)
  ) u_decider (
    .clk        (clk),
    .rst_n      (rst_n),
    .systematic (systematic),
    .start      (walk_start),
    .go         (go),
    .turn       (turn),
    .ends       (ends),
    .first      (first),
    .is_leaf    (is_leaf),
    .kind       (kind),
    .mask       (mask[3:0]),
    .offset     (offset),
    .llrs       (llrs),
    .penalties  (penalties),
    .decided    (decided),
    .recording  (recording),
    .words      (words),
    .ancestors  (ancestors),
    .has_bits   (has_bits),
    .bits       (info),
    .last_bit   (last_bit),
    .metrics    (metrics),
    .spent      (spent)
  );

  // ---- The records that wait for the checker: one for each leaf with bits, and one for the
  // frame's end.
  {%- let record = crate::record::Record::new("RECORD", "
    spent      SW    taken off all metrics
    behind     L*X   each metric, if plausible
    alive      L     which metrics are plausible
    ancestors  L*LB  each path before the leaf
    info       L*W   each path's bits
    last_bit   4     their count, less one
    closes     1     this is the frame's end
  ") %}

  {=record.layout()=}

  wire [L*X-1:0]         behind;
  wire [L-1:0]           alive;
  wire                   closes = walk_finish;
  wire [RECORD_BITS-1:0] new_record, record;
  wire                   record_valid, record_ready;

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      assign behind[p*X +: X] = L == 1 ? {X{1'b0}} : metrics[p*MW +: X];
      assign alive[p]         = L == 1 || metrics[p*MW +: MW] < IMPLAUSIBLE;
    end
  endgenerate

  {=record.pack("new_record", "*")=}

  {=top=}_fifo #(.W(RECORD_BITS), .A(QUEUE)) u_records (
    .clk   (clk),
    .rst_n (rst_n),
    .room  (record_room),
    .push  (has_bits || walk_finish),
    .in    (new_record),
    .valid (record_valid),
    .ready (record_ready),
    .out   (record)
  );

  {=record.unpack("record_*", "record")=}

  // ---- The check.

  wire            tag_valid, trace_room, check_finish, check_holds;
  wire            unused_no_tags, unused_write_bank, unused_read_bank;
  wire [L-1:0]    trace_bits;
  wire [L*LB-1:0] trace_ancestors;
  wire [LB-1:0]   winner;
  wire [R-1:0]    check_rest;
  wire [SW-1:0]   check_metric;

  {=top=}_banks #(.W(TAG)) u_tags (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (tag_room),
    .empty      (unused_no_tags),
    .write_bank (unused_write_bank),
    .push       (walk_start),
    .in         (walk_tag),
    .valid      (tag_valid),
    .read_bank  (unused_read_bank),
    .out        (check_tag),
    .pop        (check_finish)
  );

  {=top=}_list_checker #(.L(L), .LB(LB), .W(W), .X(X), .SW(SW), .R(R)) u_checker (
    .clk              (clk),
    .rst_n            (rst_n),
    .frame_valid      (tag_valid && trace_room),
    .remainder        (check_remainder),
    .ignored          (check_ignored),
    .start            (check_start),
    .record_valid     (record_valid),
    .record_ready     (record_ready),
    .record_closes    (record_closes),
    .record_last      (record_last_bit),
    .record_bits      (record_info),
    .record_ancestors (record_ancestors),
    .record_alive     (record_alive),
    .record_metrics   (record_behind),
    .record_spent     (record_spent),
    .share_valid      (share_valid),
    .share_ready      (share_ready),
    .share            (share),
    .closes           (share_closes),
    .bits             (trace_bits),
    .ancestors        (trace_ancestors),
    .hopeless         (hopeless),
    .finish           (check_finish),
    .winner           (winner),
    .holds            (check_holds),
    .rest             (check_rest),
    .metric           (check_metric)
  );

  // ---- The way out, and the verdict that goes with a frame.
  {%- let verdict = crate::record::Record::new("VERDICT", "
    metric  SW   all that the winner has cost
    rest    R    its remainder
    holds   1    it has passed
    tag     TAG  the user's
  ") %}

  {=verdict.layout()=}

  wire [VERDICT_BITS-1:0] check_verdict, out_verdict;

  {=verdict.pack("check_verdict", "check_*")=}

  {=top=}_list_traceback #(.L(L), .LB(LB), .A(NL), .TAG(VERDICT_BITS)) u_traceback (
    .clk         (clk),
    .rst_n       (rst_n),
    .room        (trace_room),
    .write       (share_valid && share_ready),
    .write_index (share_index),
    .bits        (trace_bits),
    .ancestors   (trace_ancestors),
    .push        (check_finish),
    .winner      (winner),
    .tag         (check_verdict),
    .out_tag     (out_verdict),
    .last_index  (out_last_index),
    .out_room    (out_room),
    .begins      (out_begins),
    .index       (out_index),
    .skip        (out_skip),
    .out_valid   (out_valid),
    .out_bit     (out_bit),
    .out_done    (out_done)
  );

  {=verdict.drive("out_*", "out_verdict")=}

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (load_write != 0 && !load_room)
        $fatal(1, "ASSERTION in %m: LLRs come while both banks are full");
      if (has_bits && walk_finish)
        $fatal(1, "ASSERTION in %m: a frame ends before its last record");
    end
`endif
endmodule
