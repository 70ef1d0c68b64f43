// The recursive decoder behind AXI4-Stream ports, with back-pressure on both sides.
//
// Write the words that `fpgen program` prints to addresses 0, 1, 2, ... while idle is high.
// A packet in is the E LLRs that were sent, and a packet out the K message bits. Spare bytes of the
// last beat in are ignored, and spare bits of the last beat out are 0. A packet of the wrong number
// of beats is dropped, and flagged. The next frame comes in while one is being decoded.
//
// This module is a second top beside the decoder, so the lint's warning of that is waived.
/* verilator lint_off MULTITOP */
module {=top=}_axis #(
  parameter LLRS      = {=llrs=},  // LLRs a beat: a power of two up to {=core.n_max=}
  parameter OUT_BYTES = (LLRS + 7) / 8,  // bytes a beat out: a power of two up to {=core.n_max / 8=}
  parameter KEEP_ENABLE = 0  // 1 drops a packet if s_axis_tkeep lacks a byte of it
) (
  input  wire                   cfg_we,         // writes a word of the program
  input  wire [{=core.cfg_addr_bits() - 1=}:0]             cfg_addr,       // its address
  input  wire [16:0]            cfg_data,       // the word
  output wire                   idle,           // no frame, or part of one, is inside
{% include "stream/ports.v" %}
);
  /* verilator lint_on MULTITOP */
  localparam NL = {=core.n_max.ilog2()=};  // log2(N_MAX)
  localparam WL = {=core.limits().rate1.ilog2()=};  // log2 of the widest leaf
  localparam Q  = {=core.channel_bits=};  // bits of an LLR
  localparam integer IN_BEAT = LLRS - 1;  // masks a place within a beat
  localparam OUT_BEATS = (1 << NL) / (8 * OUT_BYTES);

  reg  [7:0]         header_q;   // word 0 of the program
  reg  [15:0]        e_q;        // word 1
  reg                full_q;     // a whole frame waits for the engine
  reg                partial_q;  // a part of one has come
  reg                busy_q;     // a frame is not packed yet, which a systematic one waits for
  wire [LLRS*Q-1:0]  llrs;
  wire [(Q<<NL)-1:0] in_llr;
  wire [(1<<NL)-1:0] bits;
  wire [NL:0]        count;
  wire               in_ready, room, empty, beat_done, frame_done, skipping, restart, complete;
  wire               lacking, decoded;

  wire clk      = aclk;
  wire rst_n    = aresetn;
  wire in_valid = full_q && room && !(header_q[7] && busy_q);
  wire launch   = in_valid && in_ready;
  wire free     = rst_n && (!full_q || launch);
  wire step     = s_axis_tvalid && free;

  assign s_axis_tready = free && s_axis_tvalid ? beat_done || skipping : free;
  assign idle          = empty && !full_q && !partial_q;

  always @(posedge clk) begin
    if (cfg_we && cfg_addr == 0) header_q <= cfg_data[7:0];
    if (cfg_we && cfg_addr == 1) e_q <= cfg_data[15:0];
    full_q    <= rst_n && (complete || (full_q && !launch));
    busy_q    <= rst_n && (launch || (busy_q && !decoded));
    partial_q <= rst_n && (step ? !restart : partial_q);
  end

  {=top=}_axis_saturate #(.M(LLRS), .Q(Q)) u_saturate (.bytes(s_axis_tdata), .llr(llrs));
  {=top=}_axis_keep #(.BYTES(LLRS), .ENABLE(KEEP_ENABLE)) u_keep (
    .tkeep(s_axis_tkeep), .final_beat(frame_done), .last_byte((e_q - 1'b1) & IN_BEAT[15:0]),
    .lacking(lacking)
  );
  {=top=}_axis_framing u_framing (
    .clk(clk), .rst_n(rst_n), .beat(s_axis_tvalid && s_axis_tready), .tlast(s_axis_tlast),
    .final_beat(frame_done), .lacking(lacking), .skipping(skipping), .restart(restart),
    .complete(complete), .error(tlast_error)
  );
  {=top=}_rate_recover #(.NL(NL), .BL($clog2(LLRS)), .Q(Q)) u_recover (
    .clk(clk), .length(header_q[3:0]), .mode(header_q[5:4]), .interleaved(header_q[6]), .e(e_q),
    .step(step), .restart(restart || !rst_n), .beat(llrs), .beat_done(beat_done),
    .frame_done(frame_done), .mother(in_llr)
  );

{% include "recursive/datapath_instance.v" %}
  wire               again, again_first, again_last;
  wire [{=crate::templates::LAST_KIND=}:0]        again_kind;
  wire [NL-1:0]      again_size;
  wire [(1<<WL)-1:0] again_bits;

  {=top=}_replay #(.NL(NL), .WL(WL)) u_replay (
    .clk(clk), .rst_n(rst_n), .leaf_valid(leaf_valid && leaf_systematic), .leaf_last(leaf_last),
    .leaf_kind(leaf_kind), .leaf_size(leaf_size), .leaf_offset(leaf_offset), .leaf_word(leaf_u),
    .valid(again), .first(again_first), .last(again_last), .kind(again_kind), .size(again_size),
    .bits(again_bits)
  );
  {=top=}_pack #(.NL(NL), .WL(WL)) u_pack (
    .clk(clk), .rst_n(rst_n), .leaf_valid(again || (leaf_valid && !leaf_systematic)),
    .leaf_first(again ? again_first : leaf_offset == 0), .leaf_last(again ? again_last : leaf_last),
    .leaf_kind(again ? again_kind : leaf_kind), .leaf_size(again ? again_size : leaf_size),
    .leaf_u(again ? again_bits : leaf_u), .done(decoded), .count(count), .bits(bits)
  );

  // The frames that can be on their way: most when a short code is decoded in two cycles.
  localparam DEPTH = LLRS >= 32 ? 4 : 3;

  wire [NL:0] last_beat = count == 0 ? 0 : (count - 1'b1) >> $clog2(8 * OUT_BYTES);
  wire        unused_high_bits = |last_beat;

  {=top=}_axis_output #(.W(8*OUT_BYTES), .BEATS(OUT_BEATS), .DEPTH(DEPTH)) u_output (
    .clk(clk), .rst_n(rst_n), .room(room), .empty(empty), .reserve(launch), .push(decoded),
    .frame(bits), .last_beat(last_beat[$clog2(OUT_BEATS+1)-1:0]),
    .tdata(m_axis_tdata), .tvalid(m_axis_tvalid), .tready(m_axis_tready), .tlast(m_axis_tlast)
  );

{% let in_bytes = "LLRS" -%}
{% include "blocks/checks/handshakes.v" %}
endmodule
