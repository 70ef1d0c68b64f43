// A 5G NR polar decoder for PBCH, DCI and UCI of every legal size, with a list of {=engine.paths=} on {=engine.core.lanes=} lanes.
//
// Each frame is one control word and one packet of E descrambled LLRs in the order sent, positive for
// bit 0; spare bytes of its last beat are ignored. It gives one packet of the A payload bits. On its
// last beat m_axis_tuser[0] says that every CRC holds. A PBCH or DCI frame that fails gives zeros,
// since it is given up as soon as no path can pass. A block whose LLRs are all 0 never passes.
//
// If the word is illegal, or the packet has the wrong number of beats, the packet is consumed, and
// gives one beat of zeros with m_axis_tuser[1] high. Frames overlap, and keep their order.
module {=top=} #(
  parameter LLRS      = {=llrs=},  // LLRs a beat: a power of two
  parameter OUT_BYTES = {=bytes=},  // bytes a beat out
  parameter KEEP_ENABLE = 0  // 1 reads s_axis_tkeep, and takes a packet that lacks a byte as too short
) (
{%- let in_bytes = "LLRS" %}{% let in_meaning = "one LLR a byte, sign-extended; it saturates" %}
{% include "nr/ports.v" %}
);
  localparam Q = {=engine.core.channel_bits=};  // bits of an LLR
  localparam TAG = 60;

{% include "nr/sizer_instance.v" %}

  // Its leaves and its LLRs are made side by side.
  wire           leaf_room, leaf_push, leaf_valid, leaf_ready, load_ready;
  wire [16:0]    new_leaf, leaf;
  wire           load_room, load_upper, load_done, load_wrong, load_heard;
  wire [3:0]     load_write;
  wire [6:0]     load_quad;
  wire [4*Q-1:0] load_llrs;
  wire [8:0]     load_half;
  wire [TAG-1:0] load_tag;
  reg            start_q;

  assign {start, take} = {2{start_q}};
  always @(posedge clk) start_q <= rst_n && !start_q && sized && frozen_idle && load_ready;

  {=top=}_nr_leaves u_leaves (
    .clk(clk), .rst_n(rst_n), .valid(set_valid), .ready(set_ready), .last(set_last), .octet(octet),
    .info(info), .parity(parity), .room(leaf_room), .push(leaf_push), .leaf(new_leaf)
  );
  {=top=}_fifo #(.W(17), .A(9)) u_program (
    .clk(clk), .rst_n(rst_n), .room(leaf_room), .push(leaf_push), .in(new_leaf),
    .valid(leaf_valid), .ready(leaf_ready), .out(leaf)
  );
  {=top=}_load #(.NL(10), .LLRS(LLRS), .Q(Q), .EB(14), .S(Q+5), .TAG(TAG), .KEEP_ENABLE(KEEP_ENABLE)) u_load (
    .clk(clk), .rst_n(rst_n), .ready(load_ready), .start(start), .opens(opens), .closes(closes),
    .count(count), .e(e), .mask(mask), .first(first), .limit(limit), .shortened(shortened),
    .repeated(repeated), .shift(shift), .interleaved(1'b1), .triangle(!downlink), .side(side),
    .tag({remainder, checks, downlink, base, k, a[10:0], closes, bad}),
    .tdata(s_axis_tdata), .tvalid(s_axis_tvalid), .tready(s_axis_tready), .tlast(s_axis_tlast),
    .load_room(load_room), .load_write(load_write), .load_upper(load_upper), .load_quad(load_quad),
    .load_llrs(load_llrs), .load_done(load_done), .load_half(load_half), .load_tag(load_tag),
    .tkeep(s_axis_tkeep), .load_wrong(load_wrong), .load_heard(load_heard)
  );

  // The block that is being checked, and the one that comes out.
  wire        check_start, check_checks, check_downlink, share_valid, share_ready, share_closes;
  wire [23:0] check_remainder, share;
  wire [9:0]  share_index, out_k, out_index, out_last_index;
  wire [10:0] check_base, out_base, out_a;
  wire        out_downlink, out_closes, out_bad, out_wrong, out_heard, out_holds;
  wire        out_room, out_skip, out_valid, out_bit, out_done, unused_start;
  wire [24:0] unused_check_tag, unused_out_tag;
  wire        unused_sizes = |{bits, a[15:11], check_base[10:8]};

  {=top=}_nr_shares u_shares (
    .clk(clk), .start(check_start), .downlink(check_downlink), .checks(check_checks),
    .base(check_base[7:0]), .valid(share_valid), .ready(share_ready), .share(share),
    .closes(share_closes), .index(share_index)
  );
  {=top=}_list_engine #(
    .NL(10), .PL({=engine.core.lanes.ilog2()=}), .L({=engine.paths=}), .MOVES({=polar::serial::moves(*engine.paths)=}), .QC(Q), .Q({=engine.core.internal_bits=}), .GRAFTS(0), .R(24), .TAG(TAG+2)
  ) u_engine (
    .clk(clk), .rst_n(rst_n), .load_room(load_room), .load_write(load_write),
    .load_upper(load_upper), .load_quad(load_quad), .load_llrs(load_llrs), .load_done(load_done),
    .load_half(load_half), .load_tag({load_tag, load_wrong, load_heard}), .walk_start(unused_start),
    .leaf_valid(leaf_valid), .leaf_ready(leaf_ready), .leaf(leaf), .transforms(1'b0),
    .check_start(check_start),
    .check_tag({check_remainder, check_checks, check_downlink, check_base, unused_check_tag}),
    .check_remainder(check_remainder), .share_valid(share_valid), .share_ready(share_ready),
    .share(share), .share_closes(share_closes), .share_index(share_index),
    .out_tag({unused_out_tag, out_downlink, out_base, out_k, out_a, out_closes, out_bad, out_wrong,
              out_heard}),
    .out_holds(out_holds), .out_last_index(out_last_index), .out_room(out_room),
    .out_index(out_index), .out_skip(out_skip), .out_valid(out_valid), .out_bit(out_bit),
    .out_done(out_done)
  );
  {=top=}_nr_payload #(.BYTES(OUT_BYTES)) u_payload (
    .clk(clk), .rst_n(rst_n), .downlink(out_downlink), .base(out_base), .k(out_k), .a(out_a),
    .closes(out_closes), .illegal(out_bad || out_wrong), .holds(out_holds && out_heard),
    .last_index(out_last_index), .room(out_room), .index(out_index), .skip(out_skip),
    .valid(out_valid), .in(out_bit), .done(out_done), .tdata(m_axis_tdata), .tvalid(m_axis_tvalid),
    .tready(m_axis_tready), .tlast(m_axis_tlast), .tuser(m_axis_tuser)
  );

{% include "stream/handshakes.v" %}
endmodule
