// One worker of {=top=}_list_engine. It holds two frames of channel LLRs, and walks the tree
// of one while the other is loaded. What it decides goes into a queue of records for the checker.
//
//   walker     turns the leaves into steps, each an f or a g on up to P LLRs
//   datapath   holds all LLRs, and runs the steps
//   decider    forks the paths at each leaf, and keeps the L cheapest
module {=top=}_list_worker #(
  parameter NL    = 10,  // log2(N_MAX)
  parameter PL    = 4,   // log2(P)
  parameter L     = 2,   // paths
  parameter LB    = 1,   // bits of a path's number
  parameter MOVES = 1,   // the most forks at a rate1 or spc leaf
  parameter QC    = 6,   // bits of a channel LLR
  parameter Q     = 6,   // bits of any other LLR
  parameter W     = 8,   // the widest leaf
  parameter MW    = 10,  // bits of a metric
  parameter X     = 5,   // bits of a plausible metric
  parameter SW    = 16,  // bits of all that a frame can cost
  parameter IW    = {=design::CFG_DATA_BITS=},  // bits of an instruction
  parameter QUEUE = 5,   // log2 of the records that can wait
  parameter RW    = 1    // bits of a record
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

  // The frame that is decoded, as in {=top=}_list_walker.
  output wire          walk_start,  // its first leaf is wanted
  input  wire          leaf_valid,  // an instruction is offered
  output wire          leaf_ready,  // it is taken
  input  wire [IW-1:0] leaf,        // the instruction
  input  wire          systematic,  // a graft's bits are its word's transform, not the word

  // The oldest frame that is not checked yet.
  output wire          record_valid,  // one of its records is offered
  input  wire          record_ready,  // it is taken
  output wire [RW-1:0] record,        // the record
  input  wire          hopeless,      // no path can pass any more
  input  wire          checked        // its check is over
);
  {=crate::widths::locals("KIND SIZE")=}

  localparam G  = {% if parts.turns %}1{% else %}L{% endif %};                              // paths at once
  localparam CB = NL - PL > 1 ? NL - PL - 1 : 1;  // bits of a chunk's number
  localparam PW = Q + PL - 1;                     // bits of a penalty

  localparam [MW-1:0] IMPLAUSIBLE = 3 << (Q - 3);  // a path this far behind the best never passes

  // ---- The two frames of channel LLRs.

  wire [NL-2:0] walk_half;
  wire          frame_valid, write_bank, read_bank, walk_finish, unused_no_frames;

  {=top=}_banks #(.W(NL-1)) u_frames (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (load_room),
    .empty      (unused_no_frames),
    .write_bank (write_bank),
    .push       (load_done),
    .in         (load_half),
    .valid      (frame_valid),
    .read_bank  (read_bank),
    .out        (walk_half),
    .pop        (walk_finish)
  );

  // ---- The walk: steps, LLRs and leaves.

  wire            go, ends, last_chunk, from_root, first, is_g, is_leaf;
  wire [LB-1:0]   turn, live;
  wire [NL-2:0]   mask, adds, zeros;
  wire [CB-1:0]   chunk;
  wire [KIND-1:0] kind;
  wire [SIZE-1:0] before_mask;
  wire [NL-1:0]   offset;

  wire [G*W*Q-1:0] llrs;
  wire [G*PW-1:0]  penalties;

  wire            decided, recording, has_bits;
  wire [L*W-1:0]  words, info;
  wire [SIZE-1:0] last_bit;
  wire [L*LB-1:0] ancestors;
  wire [L*MW-1:0] metrics;
  wire [SW-1:0]   spent;

  // The frames that have started and are not checked yet: at most two. A hopeless frame is given
  // up, but the checker is on the walker's frame only if there is no other.
  reg  [1:0] unchecked_q;
  wire       gives_up = hopeless && !unchecked_q[1] && !walk_start;
  wire       record_room;

  always @(posedge clk)
    if (!rst_n) unchecked_q <= 0;
    else unchecked_q <= unchecked_q + {1'b0, walk_start} - {1'b0, checked};

  {=top=}_list_walker #(.NL(NL), .PL(PL), .CB(CB), .TURNS(L/G), .LB(LB), .IW(IW)) u_walker (
    .clk         (clk),
    .rst_n       (rst_n),
    .frame_valid (frame_valid && !unchecked_q[1]),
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
    .live        (live),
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
    .live        (live),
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
    .mask       (mask[SIZE-1:0]),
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

  {=crate::templates::leaf_record().layout()=}

  wire [L*X-1:0]         behind;
  wire [L-1:0]           alive;
  wire                   closes = walk_finish;
  wire [RECORD_BITS-1:0] new_record;

  genvar p;
  generate
    if (RW != RECORD_BITS) begin : g_check
      RW_must_be_the_width_of_a_record u_stop ();
    end

    for (p = 0; p < L; p = p + 1) begin : g_path
      assign behind[p*X +: X] = L == 1 ? {X{1'b0}} : metrics[p*MW +: X];
      assign alive[p]         = L == 1 || metrics[p*MW +: MW] < IMPLAUSIBLE;
    end
  endgenerate

  {=crate::templates::leaf_record().pack("new_record", "*")=}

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

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (load_write != 0 && !load_room)
        $fatal(1, "ASSERTION in %m: LLRs come while both banks are full");
      if (has_bits && walk_finish)
        $fatal(1, "ASSERTION in %m: a frame ends before its last record");
      if (checked && unchecked_q == 0)
        $fatal(1, "ASSERTION in %m: a frame is checked that never started");
    end
`endif
endmodule
