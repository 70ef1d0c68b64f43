// The list decoder behind AXI4-Stream ports, with back-pressure on both sides. All frames are in RAM.
//
// Write the words that `fpgen program` prints to addresses 0, 1, 2, ... while idle is high.
// A packet in is the E LLRs that were sent, and a packet out the K message bits. Spare bytes of the
// last beat in are ignored, and spare bits of the last beat out are 0. A packet of the wrong number
// of beats is dropped, and flagged in its turn. The next frame comes in while one is being decoded.
//
// It is a top of its own, beside the decoder.
/* verilator lint_off MULTITOP */
module {=top=}_axis #(
  parameter LLRS      = {=llrs=},  // LLRs a beat: a power of two
  parameter OUT_BYTES = (LLRS + 7) / 8,  // bytes a beat out
  parameter KEEP_ENABLE = 0  // 1 reads s_axis_tkeep, and takes a packet that lacks a byte as too short
) (
  input  wire                   cfg_we,         // writes a word of the program
  input  wire [{=engine.cfg_addr_bits() - 1=}:0]            cfg_addr,       // its address
  input  wire [16:0]            cfg_data,       // the word
  output wire                   idle,           // no frame, or part of one, is inside
  output wire                   m_axis_tuser,   // on a last beat: the CRC holds, or there is none
{% include "stream/ports.v" %}
);
  /* verilator lint_on MULTITOP */
{% include "list_engine/programmed_wires.v" %}

  wire clk   = aclk;
  wire rst_n = aresetn;

  reg  [15:0]   e_q;  // the program's first words
  reg  [NL:0]   limit_q;
  reg  [NL-1:0] first_q, last_place_q, place_q;
  reg  [2:0]    shift_q;
  reg           shortened_q, interleaved_q, repeated_q, start_q, dropped_q;
  reg  [3:0]    inside_q;  // frames
  wire          ready, unused_tag_out;
  wire [19:0]   unused_heard, unused_summed;
  wire [3:0]    unused_shift;
  wire [NL-2:0] unused_half;
  wire          sent = m_axis_tvalid && m_axis_tready && m_axis_tlast;

  assign idle        = inside_q == 0 && !start_q;
  assign tlast_error = dropped_q;

  always @(posedge clk) begin
    if (cfg_we)
      case (cfg_addr)
        0: {shift_q, interleaved_q, shortened_q} <= {cfg_data[9:7], cfg_data[5:4]};
        1: e_q <= cfg_data[15:0];
        2: last_place_q <= cfg_data[NL-1:0] - 1'b1;
        3: first_q <= cfg_data[NL-1:0];
        4: limit_q <= cfg_data[NL:0];
        default: ;
      endcase
    repeated_q <= e_q > {{(15-NL){1'b0}}, limit_q};
    start_q    <= rst_n && !start_q && ready && s_axis_tvalid;
    dropped_q  <= rst_n && out_done && out_wrong;
    inside_q   <= !rst_n ? 4'd0 : inside_q + {3'd0, start_q} - {3'd0, sent} - {3'd0, dropped_q};
    place_q    <= !bit_valid ? last_place_q : place_q - {{(NL-1){1'b0}}, bit_counts};
  end

  // The shortest code is sent at most 1024 times.
  {=top=}_load #(.NL(NL), .LLRS(LLRS), .Q(Q), .EB(16), .S(Q+10), .TAG(1), .KEEP_ENABLE(KEEP_ENABLE)) u_load (
    .clk(clk), .rst_n(rst_n), .ready(ready), .start(start_q), .opens(1'b1), .closes(1'b1),
    .count(e_q), .e(e_q), .mask(mask), .first(first_q), .limit(limit_q), .shortened(shortened_q),
    .repeated(repeated_q), .shift(shift_q), .interleaved(interleaved_q), .triangle(1'b0),
    .side(8'd0), .tag(1'b0), .tdata(s_axis_tdata), .tvalid(s_axis_tvalid), .tready(s_axis_tready),
    .tlast(s_axis_tlast), .load_room(load_room), .load_write(load_write), .load_upper(load_upper),
    .load_quad(load_quad), .load_llrs(load_llrs), .load_done(load_done), .load_half(unused_half),
    .tkeep(s_axis_tkeep), .load_tag(unused_tag_out), .load_wrong(load_wrong), .load_heard(unused_heard),
    .scales(1'b0), .bound(20'd0), .load_shift(unused_shift), .load_summed(unused_summed)
  );
  {=top=}_message_out #(.A(NL), .BYTES(OUT_BYTES), .USER(1)) u_out (
    .clk(clk), .rst_n(rst_n), .room(out_room), .write(bit_valid && bit_counts), .place(place_q),
    .in(bit_value), .push(out_done && !out_wrong), .last_place(last_place_q), .blank(1'b0),
    .user(out_holds), .tdata(m_axis_tdata), .tvalid(m_axis_tvalid), .tready(m_axis_tready),
    .tlast(m_axis_tlast), .tuser(m_axis_tuser)
  );

{% include "list_engine/programmed_instance.v" %}

{% let in_bytes = "LLRS" -%}
{% include "stream/handshakes.v" %}
endmodule
