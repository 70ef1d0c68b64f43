// Successive cancellation with a list of L paths, for any code that its user describes as a stream
// of leaves and a stream of CRC shares.
{%- if parts.turns %}
// The paths of a frame take turns on one set of P lanes.
{%- else %}
// The paths of a frame work at once, each on P lanes of its own.
{%- endif %}
//
// A frame goes through these parts:
//
//   worker     walks the tree, and leaves a record of what it decided at each leaf
//   checker    follows behind those records, checks each path's CRC, and chooses the winner
//   traceback  reads the winner's bits out, from the last to the first
//
// The walk takes longest by far, so there may be several workers. Frame i after a reset goes to
// worker i mod WORKERS, which must be given that frame's leaves. Frames are checked and come out in
// the order in which they were loaded. A tag goes with each, and tells the user which frame the
// checker and the traceback are working on.
module {=top=}_list_engine #(
  parameter NL      = 10,  // log2(N_MAX)
  parameter PL      = 4,   // log2(P): 4 to 6, and less than NL
  parameter L       = 2,   // paths: 1, 2, 4 or 8
  parameter WORKERS = 1,   // frames that are decoded at once
  parameter MOVES   = 1,   // the most forks at a rate1 or spc leaf
  parameter QC      = 6,   // bits of a channel LLR
  parameter Q       = 6,   // bits of any other LLR
  parameter MW      = 10,  // bits of a metric
  parameter R       = 24,  // bits of a CRC's remainder
  parameter ADDRESS = 0,   // its low bits, to which a sender adds the receiver's address
  parameter IW      = {=design::CFG_DATA_BITS=},  // bits of an instruction
  parameter NOTE    = 1,   // bits of a note
  parameter TAG     = 1    // bits of a tag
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

  // The frame that each worker decodes, as in {=top=}_list_walker. Worker 0 is lowest.
  output wire [WORKERS-1:0]    walk_start,  // its first leaf is wanted
  input  wire [WORKERS-1:0]    leaf_valid,  // an instruction is offered
  output wire [WORKERS-1:0]    leaf_ready,  // it is taken
  input  wire [WORKERS*IW-1:0] leaf,        // the instruction
  input  wire                  systematic,  // a graft's bits are its word's transform, not the word

  // The frame that is checked, as in {=top=}_list_checker.
  output wire            check_start,      // its first share is wanted
  output wire [TAG-1:0]  check_tag,        // its tag
  input  wire [R-1:0]    check_remainder,  // what its remainders start at
  input  wire [R-1:0]    check_ignored,    // the bits of them that need not end at 0
  input  wire            share_valid,      // a share is offered
  output wire            share_ready,      // it is taken
  input  wire [R-1:0]    share,            // the share
  input  wire            share_closes,     // it closes
  input  wire [NL-1:0]   share_index,      // its bit's index; these ascend
  input  wire [NOTE-1:0] share_note,       // what the user keeps with that bit

  // The frame that comes out, as in {=top=}_list_traceback.
  output wire [TAG-1:0]  out_tag,         // its tag
  output wire            out_holds,       // its winner has passed the CRC
  output wire            out_rival,       // a better path is a message for another address
  output wire [R-1:0]    out_rest,        // the winner's remainder
  output wire [NL+Q-1:0] out_metric,      // all that the winner has cost
  input  wire [NL-1:0]   out_last_index,  // its highest index
  input  wire            out_room,        // it may come out
  output wire            out_begins,      // it begins to
  output wire [NL-1:0]   out_index,       // the index that is read
  input  wire            out_skip,        // two cycles later: that index has no bit
  output wire [NOTE-1:0] out_note,        // two cycles later: its note
  output wire            out_valid,       // three cycles later: its bit is here
  output wire            out_bit,         // that bit
  output wire            out_done         // the frame is out
);
{%- if parts.grafts %}
  {=crate::widths::locals("SIZE GRAFT")=}

  localparam W  = GRAFT;                  // the widest leaf
{%- else %}
  {=crate::widths::locals("SIZE LEAF")=}

  localparam W  = LEAF;                   // the widest leaf
{%- endif %}
  localparam LB = L > 1 ? $clog2(L) : 1;  // bits of a path's number
  localparam SW = NL + Q;                 // bits of all that a frame can cost
  localparam X  = Q - 1;                  // bits of a plausible metric

  // One of several workers must keep a whole frame's records until the checker comes round to it.
  localparam RECORD_QUEUE = WORKERS > 1 ? NL - 1 : 5;  // log2 of the records that can wait
  localparam TAG_QUEUE    = 4;                         // log2 of the tags that can wait

  generate
    if (L != 1 && L != 2 && L != 4 && L != 8) begin : g_check_paths
      L_must_be_1_2_4_or_8 u_stop ();
    end
{%- if parts.turns %}
    if (L == 1) begin : g_check_turns
      L_must_be_2_or_more_to_take_turns u_stop ();
    end
{%- endif %}
{%- if parts.workers %}
    if (WORKERS != 2 && WORKERS != 4) begin : g_check_workers
      WORKERS_must_be_2_or_4 u_stop ();
    end
{%- else %}
    if (WORKERS != 1) begin : g_check_workers
      WORKERS_must_be_1 u_stop ();
    end
{%- endif %}
    if (PL < 4 || PL > 6 || PL >= NL || QC > Q || MW < Q + 3) begin : g_check_widths
      PL_must_be_4_to_6_and_below_NL_and_the_widths_must_grow u_stop ();
    end
  endgenerate

  {=crate::templates::leaf_record().layout()=}

  // ---- The way in. Each frame goes to the next worker, and its tag into a queue.

  reg  [WORKERS-1:0] loads_q;  // one-hot: the worker that gets the frame
  wire [WORKERS-1:0] loads = WORKERS > 1 ? loads_q : {WORKERS{1'b1}};
  wire [WORKERS-1:0] workers_room;
  wire               tag_room, tag_valid, check_finish;

  assign load_room = tag_room && |(workers_room & loads);

  always @(posedge clk)
    if (!rst_n) loads_q <= 1;
    else if (load_done) loads_q <= loads_q << 1 | loads_q >> (WORKERS - 1);

  {=top=}_fifo #(.W(TAG), .A(TAG_QUEUE)) u_tags (
    .clk   (clk),
    .rst_n (rst_n),
    .room  (tag_room),
    .push  (load_done),
    .in    (load_tag),
    .valid (tag_valid),
    .ready (check_finish),
    .out   (check_tag)
  );

  // ---- The workers. If there are several, what is loaded takes a cycle to reach each.
  {%- let load = crate::record::Record::new("LOAD", "
    write  4     which LLRs are stored
    upper  1     they are in the upper half
    quad   NL-3  their position there
    llrs   4*QC  the LLRs
    done   1     the frame is whole
    half   NL-1  N/2 - 1
  ") %}

  {=load.layout()=}

  wire [WORKERS-1:0]             workers_valid, workers_ready, workers_hopeless, workers_checked;
  wire [WORKERS*RECORD_BITS-1:0] workers_records;

  genvar w;
  generate
    for (w = 0; w < WORKERS; w = w + 1) begin : g_worker
      // The register on the way has no reset, so nothing is sent during one.
      wire            is_own     = loads[w] && (WORKERS == 1 || rst_n);
      wire [3:0]      sent_write = load_write & {4{is_own}};
      wire            sent_upper = load_upper;
      wire [NL-4:0]   sent_quad  = load_quad;
      wire [4*QC-1:0] sent_llrs  = load_llrs;
      wire            sent_done  = load_done && is_own;
      wire [NL-2:0]   sent_half  = load_half;

      wire [LOAD_BITS-1:0] sent, own;

      {=load.pack("sent", "sent_*")|indent(4)=}

      {=top=}_delay #(.W(LOAD_BITS), .DEPTH(WORKERS > 1 ? 1 : 0))
        u_load (.clk(clk), .d(sent), .q(own));

      {=load.unpack("own_*", "own")|indent(4)=}

      {=top=}_list_worker #(
        .NL    (NL),
        .PL    (PL),
        .L     (L),
        .LB    (LB),
        .MOVES (MOVES),
        .QC    (QC),
        .Q     (Q),
        .W     (W),
        .MW    (MW),
        .X     (X),
        .SW    (SW),
        .IW    (IW),
        .QUEUE (RECORD_QUEUE),
        .RW    (RECORD_BITS)
      ) u_worker (
        .clk          (clk),
        .rst_n        (rst_n),
        .load_room    (workers_room[w]),
        .load_write   (own_write),
        .load_upper   (own_upper),
        .load_quad    (own_quad),
        .load_llrs    (own_llrs),
        .load_done    (own_done),
        .load_half    (own_half),
        .walk_start   (walk_start[w]),
        .leaf_valid   (leaf_valid[w]),
        .leaf_ready   (leaf_ready[w]),
        .leaf         (leaf[w*IW +: IW]),
        .systematic   (systematic),
        .record_valid (workers_valid[w]),
        .record_ready (workers_ready[w]),
        .record       (workers_records[w*RECORD_BITS +: RECORD_BITS]),
        .hopeless     (workers_hopeless[w]),
        .checked      (workers_checked[w])
      );
    end
  endgenerate

  // ---- The records of the frame that is checked.

  wire [RECORD_BITS-1:0] record;
  wire                   record_valid, record_ready, hopeless;
{% if parts.workers %}
  {=top=}_list_collect #(
    .WORKERS (WORKERS),
    .RW      (RECORD_BITS),
    .CLOSES  (RECORD_CLOSES)
  ) u_collect (
    .clk              (clk),
    .rst_n            (rst_n),
    .workers_valid    (workers_valid),
    .workers_ready    (workers_ready),
    .workers_records  (workers_records),
    .workers_hopeless (workers_hopeless),
    .workers_checked  (workers_checked),
    .valid            (record_valid),
    .ready            (record_ready),
    .record           (record),
    .hopeless         (hopeless),
    .checked          (check_finish)
  );
{%- else %}
  assign record           = workers_records;
  assign record_valid     = workers_valid;
  assign workers_ready    = record_ready;
  assign workers_hopeless = hopeless;
  assign workers_checked  = check_finish;
{%- endif %}

  {=crate::templates::leaf_record().unpack("record_*", "record")=}

  // ---- The check.

  wire            trace_room, check_holds, check_rival;
  wire [L-1:0]    trace_bits;
  wire [L*LB-1:0] trace_ancestors;
  wire [LB-1:0]   winner;
  wire [R-1:0]    check_rest;
  wire [SW-1:0]   check_metric;

  {=top=}_list_checker #(
    .L       (L),
    .LB      (LB),
    .W       (W),
    .X       (X),
    .SW      (SW),
    .R       (R),
    .ADDRESS (ADDRESS)
  ) u_checker (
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
    .rival            (check_rival),
    .rest             (check_rest),
    .metric           (check_metric)
  );

  // ---- The way out, and the verdict that goes with a frame.
  {%- let verdict = crate::record::Record::new("VERDICT", "
    metric  SW   all that the winner has cost
    rest    R    its remainder
    holds   1    it has passed
    rival   1    a rival came before it
    tag     TAG  the user's
  ") %}

  {=verdict.layout()=}

  wire [VERDICT_BITS-1:0] check_verdict, out_verdict;

  {=verdict.pack("check_verdict", "check_*")=}

  {=top=}_list_traceback #(
    .L    (L),
    .LB   (LB),
    .A    (NL),
    .NOTE (NOTE),
    .TAG  (VERDICT_BITS)
  ) u_traceback (
    .clk         (clk),
    .rst_n       (rst_n),
    .room        (trace_room),
    .write       (share_valid && share_ready),
    .write_index (share_index),
    .bits        (trace_bits),
    .ancestors   (trace_ancestors),
    .note        (share_note),
    .push        (check_finish),
    .winner      (winner),
    .tag         (check_verdict),
    .out_tag     (out_verdict),
    .last_index  (out_last_index),
    .out_room    (out_room),
    .begins      (out_begins),
    .index       (out_index),
    .skip        (out_skip),
    .out_note    (out_note),
    .out_valid   (out_valid),
    .out_bit     (out_bit),
    .out_done    (out_done)
  );

  {=verdict.drive("out_*", "out_verdict")=}
endmodule
