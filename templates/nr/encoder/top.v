// A 5G NR polar encoder for PBCH, DCI and UCI of every legal size. It sends up to four bits a
// cycle.
//
// Each frame is one control word and one packet of the A payload bits; spare bits of its last beat
// are ignored. It gives one packet of the E bits to send, before scrambling. m_axis_tuser[0] is 0.
// A broadcast block goes in as the MIB and then its timing bits, and is interleaved and scrambled
// here.
//
// If the word is illegal, or the packet has the wrong number of beats, the packet is consumed, and
// gives one beat of zeros with m_axis_tuser[1] high.
//
// A block goes through four parts, and each can work on another block. Between them lie double
// buffers.
//
//   attach     makes the block of K bits, with its CRC
//   place      puts those bits at the positions that are not frozen
//   transform  makes the codeword
//   send       reads it in the order of rate matching
//
// This module is a second top beside the decoder, so the lint's warning of that is waived.
/* verilator lint_off MULTITOP */
module {=top=}_encoder #(
  parameter IN_BYTES    = {=bytes=},  // bytes a beat in: a power of two
  parameter OUT_BYTES   = {=bytes=},  // bytes a beat out
  parameter KEEP_ENABLE = 0   // 1 takes a packet as too short if s_axis_tkeep lacks a byte of it
) (
{%- let in_bytes = "IN_BYTES" %}
{%- let has_status = false %}
{%- let in_meaning = "payload bits, from bit 0 of byte 0" %}
{% include "nr/ports.v" %}
);
  /* verilator lint_on MULTITOP */
  localparam FROZEN_BANKS = 2;  // a set is built while the one before is placed

{% include "nr/sizer_instance.v" %}

  wire unused_for_decoding = |{tag, rnti, any_rnti, own_scale, is_dci, shortened, repeated, shift};

  assign m_axis_tuser[0] = 1'b0;

  // ---- What goes with a block through all parts.
  {%- let job = crate::record::Record::new("JOB", "
    illegal   1       the word or the packet was wrong
    opens     1       the frame's first block
    closes    1       its last
    downlink  1       PBCH or DCI
    base      PLACE   the bits' place in the payload
    span      SPAN    of the input interleaver
    count     LENGTH  the bits that the frame sends
    e         E_BITS  those that the block sends
    mask      NL      N - 1
    first     NL      the first slot that is sent
    side      SIDE    that of the triangle
  ") %}

  {=job.layout()=}

  // ---- The first part. It keeps the block's sizes, so that the sizer can go on to the next.

  wire block_room, block_write_bank, block_valid, block_read_bank, unused_no_blocks;
  wire wrong, attached;
  reg  start_q, busy_q;
  reg  begins_q;  // the sizes below are there

  always @(posedge clk) begin
    start_q  <= rst_n && !start_q && !busy_q && sized && frozen_idle && block_room;
    busy_q   <= rst_n && (start_q || (busy_q && !attached));
    begins_q <= rst_n && start_q;
  end

  assign start = start_q;
  assign take  = start_q;

  wire                illegal = bad;
  wire [JOB_BITS-1:0] job;
  reg  [JOB_BITS-1:0] job_q;
  reg                 checks_q, broadcast_q;
  reg  [SITE-1:0]     site_q;
  reg  [LENGTH-1:0]   a_q;
  reg  [NL-1:0]       bits_q, k_q;
  reg  [CRC-1:0]      remainder_q;

  {=job.pack("job", "*")=}

  always @(posedge clk) begin
    if (!busy_q) begin
      job_q       <= job;
      checks_q    <= checks;
      broadcast_q <= broadcast;
      site_q      <= rnti[SITE-1:0];
      a_q         <= a;
      bits_q      <= bits;
      k_q         <= k;
      remainder_q <= remainder;
    end else if (wrong && !begins_q) begin
      job_q[JOB_ILLEGAL] <= 1'b1;
    end
  end

  {=job.unpack_only("opens downlink base", "attach_*", "job_q")=}

  wire          block_write, block_write_bit, block_read, block_read_bit;
  wire [NL-1:0] block_write_index, block_read_index;

  {=top=}_nr_attach #(.BYTES(IN_BYTES), .KEEP_ENABLE(KEEP_ENABLE)) u_attach (
    .clk       (clk),
    .rst_n     (rst_n),
    .start     (begins_q),
    .opens     (attach_opens),
    .downlink  (attach_downlink),
    .checks    (checks_q),
    .broadcast (broadcast_q),
    .site      (site_q),
    .a         (a_q),
    .bits      (bits_q),
    .k         (k_q),
    .base      (attach_base),
    .remainder (remainder_q),
    .tdata     (s_axis_tdata),
    .tkeep     (s_axis_tkeep),
    .tvalid    (s_axis_tvalid),
    .tready    (s_axis_tready),
    .tlast     (s_axis_tlast),
    .wrong     (wrong),
    .write     (block_write),
    .index     (block_write_index),
    .out       (block_write_bit),
    .done      (attached)
  );

  // ---- Two blocks of K bits.

  wire [JOB_BITS-1:0] place_job;
  wire                placed;

  {=top=}_banks #(.W(JOB_BITS)) u_blocks (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (block_room),
    .empty      (unused_no_blocks),
    .write_bank (block_write_bank),
    .push       (attached),
    .in         (job_q),
    .valid      (block_valid),
    .read_bank  (block_read_bank),
    .out        (place_job),
    .pop        (placed)
  );
  {=top=}_ram #(.W(1), .A(NL+1)) u_block_bits (
    .clk           (clk),
    .write         (block_write),
    .write_address ({block_write_bank, block_write_index}),
    .write_data    (block_write_bit),
    .read          (block_read),
    .read_address  ({block_read_bank, block_read_index}),
    .read_data     (block_read_bit)
  );

  // ---- The second part.

  {=job.unpack_only("downlink base span", "place_*", "place_job")=}

  wire             word_room, word_write_bank, word_valid, word_read_bank, unused_no_words;
  wire             word_write;
  wire [INDEX-1:0] word_write_octet, word_read_octet;
  wire [OCTET-1:0] word_write_bits, word_read_bits;

  {=top=}_nr_place u_place (
    .clk         (clk),
    .rst_n       (rst_n),
    .valid       (block_valid && word_room),
    .downlink    (place_downlink),
    .base        (place_base),
    .span        (place_span),
    .block_read  (block_read),
    .block_index (block_read_index),
    .block_bit   (block_read_bit),
    .set_valid   (set_valid),
    .set_ready   (set_ready),
    .set_last    (set_last),
    .set_octet   (octet),
    .info        (info),
    .parity      (parity),
    .write       (word_write),
    .octet       (word_write_octet),
    .bits        (word_write_bits),
    .done        (placed)
  );

  // ---- Two words u.

  wire [JOB_BITS-1:0] transform_job;
  wire                transformed;

  {=top=}_banks #(.W(JOB_BITS)) u_words (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (word_room),
    .empty      (unused_no_words),
    .write_bank (word_write_bank),
    .push       (placed),
    .in         (place_job),
    .valid      (word_valid),
    .read_bank  (word_read_bank),
    .out        (transform_job),
    .pop        (transformed)
  );
  {=top=}_ram #(.W(OCTET), .A(INDEX+1)) u_word_bits (
    .clk           (clk),
    .write         (word_write),
    .write_address ({word_write_bank, word_write_octet}),
    .write_data    (word_write_bits),
    .read          (1'b1),
    .read_address  ({word_read_bank, word_read_octet}),
    .read_data     (word_read_bits)
  );

  // ---- The third part.

  {=job.unpack_only("mask", "transform_*", "transform_job")=}

  wire             code_room, code_write_bank, code_valid, code_read_bank, unused_no_codewords;
  wire             code_write;
  wire [INDEX-1:0] code_octet;
  wire [OCTET-1:0] code_bits;
  wire             unused_within_octet = |transform_mask[2:0];

  {=top=}_nr_transform u_transform (
    .clk        (clk),
    .rst_n      (rst_n),
    .valid      (word_valid && code_room),
    .last_octet (transform_mask[NL-1:3]),
    .read_octet (word_read_octet),
    .in         (word_read_bits),
    .write      (code_write),
    .octet      (code_octet),
    .bits       (code_bits),
    .done       (transformed)
  );

  // ---- Two codewords, and the last part, which holds their bits.

  wire [JOB_BITS-1:0] send_job;
  wire                sent;

  {=top=}_banks #(.W(JOB_BITS)) u_codewords (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (code_room),
    .empty      (unused_no_codewords),
    .write_bank (code_write_bank),
    .push       (transformed),
    .in         (transform_job),
    .valid      (code_valid),
    .read_bank  (code_read_bank),
    .out        (send_job),
    .pop        (sent)
  );

  {=job.unpack_only("illegal opens closes downlink count e mask first side", "send_*", "send_job")=}

  {=top=}_nr_send #(.BYTES(OUT_BYTES)) u_send (
    .clk         (clk),
    .rst_n       (rst_n),
    .write       (code_write),
    .write_bank  (code_write_bank),
    .write_octet (code_octet),
    .write_bits  (code_bits),
    .valid       (code_valid),
    .read_bank   (code_read_bank),
    .illegal     (send_illegal),
    .opens       (send_opens),
    .closes      (send_closes),
    .downlink    (send_downlink),
    .count       (send_count),
    .e           (send_e),
    .mask        (send_mask),
    .first       (send_first),
    .side        (send_side),
    .done        (sent),
    .tdata       (m_axis_tdata),
    .tvalid      (m_axis_tvalid),
    .tready      (m_axis_tready),
    .tlast       (m_axis_tlast),
    .tuser       (m_axis_tuser[1])
  );

{% include "blocks/checks/handshakes.v" %}
endmodule
