// A 5G NR polar encoder for PBCH, DCI and UCI of every legal size. It works on a bit a cycle, and
// on one block at a time.
//
// Each frame is one control word and one packet of the A payload bits; spare bits of its last beat
// are ignored. It gives one packet of the E bits to send, before scrambling. m_axis_tuser[0] is 0.
//
// If the word is illegal, or the packet has the wrong number of beats, the packet is consumed, and
// gives one beat of zeros with m_axis_tuser[1] high.
//
// This module is a second top beside the decoder, so the lint's warning of that is waived.
/* verilator lint_off MULTITOP */
module {=top=}_encoder #(
  parameter IN_BYTES    = {=bytes=},  // bytes a beat in: a power of two
  parameter OUT_BYTES   = {=bytes=},  // bytes a beat out
  parameter KEEP_ENABLE = 0    // 1 takes a packet as too short if s_axis_tkeep lacks a byte of it
) (
{%- let in_bytes = "IN_BYTES" %}
{%- let has_status = false %}
{%- let in_meaning = "payload bits, from bit 0 of byte 0" %}
{% include "nr/ports.v" %}
);
  /* verilator lint_on MULTITOP */
{% include "nr/sizer_instance.v" %}

  wire unused_for_decoding = |{tag, rnti, any_rnti, own_scale, is_dci, shortened, repeated, shift};

  // ---- A block goes through the three parts in turn. The sizer holds its sizes until it is sent.

  reg           start_q, busy_q;
  wire          wrong, attached, block_read, block_bit, encoded, word_read, word_bit;
  wire [NL-1:0] block_index, position;

  always @(posedge clk) begin
    start_q <= rst_n && !start_q && !busy_q && sized && frozen_idle;
    busy_q  <= rst_n && (start_q || (busy_q && !take));
  end

  assign start           = start_q;
  assign m_axis_tuser[0] = 1'b0;

  {=top=}_nr_attach #(.BYTES(IN_BYTES), .KEEP_ENABLE(KEEP_ENABLE)) u_attach (
    .clk       (clk),
    .rst_n     (rst_n),
    .start     (start),
    .opens     (opens),
    .downlink  (downlink),
    .checks    (checks),
    .a         (a),
    .bits      (bits),
    .k         (k),
    .base      (base),
    .remainder (remainder),
    .tdata     (s_axis_tdata),
    .tkeep     (s_axis_tkeep),
    .tvalid    (s_axis_tvalid),
    .tready    (s_axis_tready),
    .tlast     (s_axis_tlast),
    .wrong     (wrong),
    .done      (attached),
    .read      (block_read),
    .index     (block_index),
    .out       (block_bit)
  );

  {=top=}_nr_codeword u_codeword (
    .clk         (clk),
    .rst_n       (rst_n),
    .start       (attached),
    .downlink    (downlink),
    .base        (base),
    .mask        (mask),
    .block_read  (block_read),
    .block_index (block_index),
    .block_bit   (block_bit),
    .set_valid   (set_valid),
    .set_ready   (set_ready),
    .set_last    (set_last),
    .octet       (octet),
    .info        (info),
    .parity      (parity),
    .done        (encoded),
    .read        (word_read),
    .position    (position),
    .out         (word_bit)
  );

  {=top=}_nr_send #(.BYTES(OUT_BYTES)) u_send (
    .clk      (clk),
    .rst_n    (rst_n),
    .start    (encoded),
    .illegal  (bad || wrong),
    .opens    (opens),
    .closes   (closes),
    .downlink (downlink),
    .count    (count),
    .e        (e),
    .mask     (mask),
    .first    (first),
    .side     (side),
    .read     (word_read),
    .position (position),
    .in       (word_bit),
    .done     (take),
    .tdata    (m_axis_tdata),
    .tvalid   (m_axis_tvalid),
    .tready   (m_axis_tready),
    .tlast    (m_axis_tlast),
    .tuser    (m_axis_tuser[1])
  );

{% include "blocks/checks/handshakes.v" %}
endmodule
