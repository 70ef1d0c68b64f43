// A 5G NR polar decoder for PBCH, DCI and UCI of every legal size, with a list of {=engine.paths=}.
{%- if workers > 1 %}
// It decodes {=workers=} blocks at once, each on {=engine.core.lanes=} lanes.
{%- else %}
// It decodes one block at a time, on {=engine.core.lanes=} lanes.
{%- endif %}
//
// Each frame is one control word and one packet of E descrambled LLRs in the order sent, positive
// for bit 0; spare bytes of its last beat are ignored. It gives one packet of the A payload bits.
// On its last beat m_axis_tuser[0] says that every CRC holds. A PBCH or DCI frame that fails gives
// zeros, since it is given up as soon as no path can pass. A block whose LLRs are all 0 never
// passes.
//
// m_axis_status comes on the same beat. It has the control word's tag, the RNTI of a DCI that
// passes, and a metric: the share of the frame's magnitudes that oppose the payload, in 256ths. If
// the scale is to be found, the core takes all 8 bits of each LLR. m_axis_rival says that a DCI has
// passed although a better path is a message for another RNTI.
//
// A broadcast block comes out descrambled and deinterleaved: the MIB, and then its timing bits.
//
// If the word is illegal, or the packet has the wrong number of beats, the packet is consumed, and
// gives one beat of zeros with m_axis_tuser[1] high. Frames overlap, and keep their order.
module {=top=} #(
  parameter LLRS        = {=llrs=},  // LLRs a beat: a power of two
  parameter OUT_BYTES   = {=bytes=},  // bytes a beat out
  parameter KEEP_ENABLE = 0   // 1 takes a packet as too short if s_axis_tkeep lacks a byte of it
) (
{%- let in_bytes = "LLRS" %}
{%- let has_status = true %}
{%- let in_meaning = "one LLR a byte, sign-extended; it saturates" %}
{% include "nr/ports.v" %}
);
  localparam L       = {=engine.paths=};  // paths
  localparam PL      = {=engine.core.lanes.ilog2()=};  // log2 of a path's lanes
  localparam WORKERS = {=workers=};  // blocks that are decoded at once
  localparam MOVES   = {=polar::serial::moves(*engine.paths)=};  // the most forks at a leaf
  localparam QC      = {=engine.core.channel_bits=};  // bits of a channel LLR
  localparam Q       = {=engine.core.internal_bits=};  // bits of an internal LLR
  localparam MW      = {=polar::serial::metric_bits(*engine.core.n_max, *engine.core.internal_bits)=};  // bits of a path's metric
  localparam IW      = {=design::CFG_DATA_BITS=};  // bits of an instruction

  localparam FROZEN_BANKS = WORKERS > 1 ? 2 : 1;  // one would hold several workers up

  {=crate::widths::locals("ENTRY SHIFT METRIC")=}

{% include "nr/sizer_instance.v" %}

  // A block starts once its frozen set and its LLRs can both be worked on.
  reg  start_q;
  wire load_ready;

  always @(posedge clk) start_q <= rst_n && !start_q && sized && frozen_idle && load_ready;

  assign start = start_q;
  assign take  = start_q;

  // ---- Its leaves. Paths that take turns decide rep leaves too.

  wire                  leaf_room, leaf_push;
  wire [IW-1:0]         new_leaf;
  wire [WORKERS-1:0]    leaf_valid, leaf_ready;
  wire [WORKERS*IW-1:0] leaf;

  {=top=}_nr_leaves #(.REPEATS(L > 1 ? 1 : 0), .IW(IW)) u_leaves (
    .clk    (clk),
    .rst_n  (rst_n),
    .valid  (set_valid),
    .ready  (set_ready),
    .last   (set_last),
    .octet  (octet),
    .info   (info),
    .parity (parity),
    .room   (leaf_room),
    .push   (leaf_push),
    .leaf   (new_leaf)
  );

  {=top=}_nr_queues #(.WORKERS(WORKERS), .IW(IW)) u_queues (
    .clk   (clk),
    .rst_n (rst_n),
    .room  (leaf_room),
    .push  (leaf_push),
    .in    (new_leaf),
    .valid (leaf_valid),
    .ready (leaf_ready),
    .out   (leaf)
  );

  // ---- Its LLRs. The job goes along with them: all that the parts behind need to have from the
  // sizer.
  {%- let job = crate::record::Record::new("JOB", "
    bad        1      the word was illegal
    closes     1      the frame's last block
    downlink   1      PBCH or DCI
    is_dci     1      DCI
    checks     1      short UCI
    any_rnti   1      any RNTI will do
    broadcast  1      it is a broadcast block
    k          NL     the bits with their CRC
    length     PLACE  the payload's length
    base       PLACE  the bits' place in it
    span       SPAN   of the input interleaver
    tag        USER   the user's
    rnti       RNTI   the expected one, or the cell
    remainder  CRC    what is added to the CRC
  ") %}

  {=job.layout()=}

  wire [PLACE-1:0]    length = a[PLACE-1:0];
  wire [JOB_BITS-1:0] job;

  {=job.pack("job", "*")=}

  localparam BYTE      = 8;                  // bits of an LLR whose scale is found
  localparam COPY_BITS = 5;                  // no bit is sent more than 32 times
  localparam T         = E_BITS + BYTE - 2;  // bits of a total of magnitudes: up to 8192 times 127

  // A block whose scale is found is halved until its mean magnitude is below 4 + 16 K/E.
  wire [E_BITS-1:0] quarter_bound = e + {2'd0, k, 2'd0};
  wire [T-1:0]      bound         = {{(T-E_BITS-2){1'b0}}, quarter_bound, 2'd0};

  wire                load_room, load_upper, load_done, load_wrong;
  wire [3:0]          load_write;
  wire [NL-4:0]       load_quad;
  wire [4*QC-1:0]     load_llrs;
  wire [NL-2:0]       load_half;
  wire [JOB_BITS-1:0] load_job;
  wire [SHIFT-1:0]    load_shift;
  wire [T-1:0]        load_heard, load_summed;

  {=top=}_load #(
    .NL          (NL),
    .LLRS        (LLRS),
    .Q           (QC),
    .B           (BYTE),
    .EB          (E_BITS),
    .S           (BYTE+COPY_BITS),
    .T           (T),
    .TAG         (JOB_BITS),
    .KEEP_ENABLE (KEEP_ENABLE)
  ) u_load (
    .clk         (clk),
    .rst_n       (rst_n),
    .ready       (load_ready),
    .start       (start),
    .opens       (opens),
    .closes      (closes),
    .count       (count),
    .e           (e),
    .mask        (mask),
    .first       (first),
    .limit       (limit),
    .shortened   (shortened),
    .repeated    (repeated),
    .shift       (shift),
    .scales      (own_scale),
    .bound       (bound),
    .interleaved (1'b1),
    .triangle    (!downlink),
    .side        (side),
    .tag         (job),
    .tdata       (s_axis_tdata),
    .tkeep       (s_axis_tkeep),
    .tvalid      (s_axis_tvalid),
    .tready      (s_axis_tready),
    .tlast       (s_axis_tlast),
    .load_room   (load_room),
    .load_write  (load_write),
    .load_upper  (load_upper),
    .load_quad   (load_quad),
    .load_llrs   (load_llrs),
    .load_done   (load_done),
    .load_half   (load_half),
    .load_tag    (load_job),
    .load_wrong  (load_wrong),
    .load_shift  (load_shift),
    .load_heard  (load_heard),
    .load_summed (load_summed)
  );

  // ---- The tag of a block in the engine: its job, and what its loading found.
  {%- let block = crate::record::Record::new("BLOCK", "
    wrong     1         its packet was wrong
    is_heard  1         not all its LLRs are 0
    summed    T         the magnitudes of its sums
    heard     T         those of its LLRs
    shift     SHIFT     the bits that they dropped
    job       JOB_BITS  from the sizer
  ") %}

  {=block.layout()=}

  wire                  load_is_heard = load_heard != 0;
  wire [BLOCK_BITS-1:0] load_block, check_block, out_block;

  {=block.pack("load_block", "load_*")=}

  // ---- The block that is being checked. With any RNTI, the bits of the CRC that it masks do not
  // count.

  {=block.unpack_only("job", "check_*", "check_block")=}

  {=job.unpack_only("downlink checks any_rnti base span remainder", "check_*", "check_job")=}

  wire [CRC-1:0]   check_ignored = {{(CRC-RNTI){1'b0}}, {RNTI{check_any_rnti}}};
  wire [CRC-1:0]   share;
  wire [NL-1:0]    share_index;
  wire [ENTRY-1:0] share_place;
  wire             check_start, share_valid, share_ready, share_closes;

  {=top=}_nr_shares u_shares (
    .clk      (clk),
    .start    (check_start),
    .downlink (check_downlink),
    .checks   (check_checks),
    .base     (check_base[ENTRY:0]),
    .span     (check_span),
    .valid    (share_valid),
    .ready    (share_ready),
    .share    (share),
    .closes   (share_closes),
    .index    (share_index),
    .place    (share_place)
  );

  // ---- The engine.

  wire               out_holds, out_rival;
  wire               out_room, out_begins, out_valid, out_bit, out_done;
  wire [CRC-1:0]     out_rest;
  wire [NL+Q-1:0]    out_cost;
  wire [NL-1:0]      out_last_index, out_index;
  wire [ENTRY-1:0]   out_place;
  wire [WORKERS-1:0] unused_walk_start;

  {=top=}_list_engine #(
    .NL      (NL),
    .PL      (PL),
    .L       (L),
    .WORKERS (WORKERS),
    .MOVES   (MOVES),
    .QC      (QC),
    .Q       (Q),
    .MW      (MW),
    .R       (CRC),
    .ADDRESS (RNTI),
    .IW      (IW),
    .NOTE    (ENTRY),
    .TAG     (BLOCK_BITS)
  ) u_engine (
    .clk             (clk),
    .rst_n           (rst_n),
    .load_room       (load_room),
    .load_write      (load_write),
    .load_upper      (load_upper),
    .load_quad       (load_quad),
    .load_llrs       (load_llrs),
    .load_done       (load_done),
    .load_half       (load_half),
    .load_tag        (load_block),
    .walk_start      (unused_walk_start),
    .leaf_valid      (leaf_valid),
    .leaf_ready      (leaf_ready),
    .leaf            (leaf),
    .systematic      (1'b0),
    .check_start     (check_start),
    .check_tag       (check_block),
    .check_remainder (check_remainder),
    .check_ignored   (check_ignored),
    .share_valid     (share_valid),
    .share_ready     (share_ready),
    .share           (share),
    .share_closes    (share_closes),
    .share_index     (share_index),
    .share_note      (share_place),
    .out_tag         (out_block),
    .out_holds       (out_holds),
    .out_rival       (out_rival),
    .out_rest        (out_rest),
    .out_metric      (out_cost),
    .out_last_index  (out_last_index),
    .out_room        (out_room),
    .out_begins      (out_begins),
    .out_index       (out_index),
    .out_skip        (1'b0),
    .out_note        (out_place),
    .out_valid       (out_valid),
    .out_bit         (out_bit),
    .out_done        (out_done)
  );

  // ---- The block that comes out.

  {=block.unpack("out_*", "out_block")=}

  {=job.unpack_only("bad closes downlink is_dci broadcast k length base tag rnti", "out_*", "out_job")=}

  // What is left in the remainder is the difference between the RNTI that was sent and the one
  // expected.
  wire [RNTI-1:0]   found_rnti = out_is_dci ? out_rnti ^ out_rest[RNTI-1:0] : {RNTI{1'b0}};
  wire [METRIC-1:0] misfit;

  {=top=}_nr_misfit #(.SW(NL+Q), .T(T)) u_misfit (
    .clk    (clk),
    .start  (out_begins),
    .cost   (out_cost),
    .shift  (out_shift),
    .heard  (out_heard),
    .summed (out_summed),
    .share  (misfit)
  );

  {=top=}_nr_payload #(.BYTES(OUT_BYTES)) u_payload (
    .clk        (clk),
    .rst_n      (rst_n),
    .downlink   (out_downlink),
    .broadcast  (out_broadcast),
    .site       (out_rnti[SITE-1:0]),
    .base       (out_base),
    .k          (out_k),
    .a          (out_length),
    .closes     (out_closes),
    .illegal    (out_bad || out_wrong),
    .holds      (out_holds && out_is_heard),
    .rivalled   (out_rival && out_is_dci),
    .tag        (out_tag),
    .rnti       (found_rnti),
    .misfit     (misfit),
    .last_index (out_last_index),
    .room       (out_room),
    .index      (out_index),
    .note       (out_place),
    .valid      (out_valid),
    .in         (out_bit),
    .done       (out_done),
    .tdata      (m_axis_tdata),
    .tvalid     (m_axis_tvalid),
    .tready     (m_axis_tready),
    .tlast      (m_axis_tlast),
    .tuser      (m_axis_tuser),
    .status     (m_axis_status),
    .rival      (m_axis_rival)
  );

  wire unused_bits = |{bits, a, check_base, out_rest};

{% include "blocks/checks/handshakes.v" %}
endmodule
