// The list decoder behind AXI4-Stream ports, with back-pressure on both sides. All frames are in
// RAM.
//
// Write the words that `fpgen program` prints to addresses 0, 1, 2, ... while idle is high.
// A packet in is the E LLRs that were sent, and a packet out the K message bits. Spare bytes of the
// last beat in are ignored, and spare bits of the last beat out are 0. A packet of the wrong number
// of beats is dropped, and flagged in its turn. The next frame comes in while one is being decoded.
//
// This module is a second top beside the decoder, so the lint's warning of that is waived.
/* verilator lint_off MULTITOP */
module {=top=}_axis #(
  parameter LLRS        = {=llrs=},              // LLRs a beat: a power of two
  parameter OUT_BYTES   = (LLRS + 7) / 8,  // bytes a beat out
  parameter KEEP_ENABLE = 0                // 1 drops a packet if s_axis_tkeep lacks a byte of it
) (
  input  wire        cfg_we,        // writes a word of the program
  input  wire [{=engine.cfg_addr_bits() - 1=}:0] cfg_addr,      // its address
  input  wire [{=design::CFG_DATA_BITS - 1=}:0] cfg_data,      // the word
  output wire        idle,          // no frame, or part of one, is inside
  output wire        m_axis_tuser,  // on a last beat: the CRC holds, or there is none
{% include "stream/ports.v" %}
);
  /* verilator lint_on MULTITOP */
  localparam NL         = {=engine.core.n_max.ilog2()=};  // log2(N_MAX)
  localparam Q          = {=engine.core.channel_bits=};  // bits of an LLR
  localparam COPY_BITS  = 10;  // the shortest code is sent at most 1024 times
  localparam TOTAL_BITS = 20;  // bits of a total of magnitudes, which this top does not use

  {=crate::widths::locals("LENGTH SIDE SHIFT")=}

  wire clk   = aclk;
  wire rst_n = aresetn;

{% include "list_engine/modes.v" %}

  // The program's first words, which say how the rate was matched.
  reg              shortened_q, interleaved_q;
  reg [DROP-1:0]   shift_q;
  reg [LENGTH-1:0] e_q;
  reg [NL-1:0]     last_place_q;  // K - 1
  reg [NL-1:0]     first_q;       // the first slot that is sent
  reg [NL:0]       limit_q;       // the slot after the last
  reg              repeated_q;    // E is more than N

  always @(posedge clk) begin
    if (cfg_we)
      case (cfg_addr)
        0: begin
          shortened_q   <= cfg_data[MODES_SHORTENED];
          interleaved_q <= cfg_data[MODES_INTERLEAVED];
          shift_q       <= cfg_data[MODES_SHIFT +: DROP];
        end
        1: e_q <= cfg_data[LENGTH-1:0];
        2: last_place_q <= cfg_data[NL-1:0] - 1'b1;
        3: first_q <= cfg_data[NL-1:0];
        4: limit_q <= cfg_data[NL:0];
        default: ;
      endcase
    repeated_q <= e_q > {{(LENGTH-NL-1){1'b0}}, limit_q};
  end

  // The way in. A frame starts when its first beat is offered.
  reg                   start_q;
  wire                  ready;
  wire [NL-1:0]         mask;
  wire                  load_room, load_upper, load_done, load_wrong;
  wire [3:0]            load_write;
  wire [NL-4:0]         load_quad;
  wire [4*Q-1:0]        load_llrs;
  wire                  unused_tag;
  wire [NL-2:0]         unused_half;
  wire [SHIFT-1:0]      unused_shift;
  wire [TOTAL_BITS-1:0] unused_heard, unused_summed;

  always @(posedge clk) start_q <= rst_n && !start_q && ready && s_axis_tvalid;

  {=top=}_load #(
    .NL          (NL),
    .LLRS        (LLRS),
    .Q           (Q),
    .EB          (LENGTH),
    .S           (Q+COPY_BITS),
    .T           (TOTAL_BITS),
    .TAG         (1),
    .KEEP_ENABLE (KEEP_ENABLE)
  ) u_load (
    .clk         (clk),
    .rst_n       (rst_n),
    .ready       (ready),
    .start       (start_q),
    .opens       (1'b1),
    .closes      (1'b1),
    .count       (e_q),
    .e           (e_q),
    .mask        (mask),
    .first       (first_q),
    .limit       (limit_q),
    .shortened   (shortened_q),
    .repeated    (repeated_q),
    .shift       (shift_q),
    .scales      (1'b0),
    .bound       ({TOTAL_BITS{1'b0}}),
    .interleaved (interleaved_q),
    .triangle    (1'b0),
    .side        ({SIDE{1'b0}}),
    .tag         (1'b0),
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
    .load_half   (unused_half),
    .load_tag    (unused_tag),
    .load_wrong  (load_wrong),
    .load_shift  (unused_shift),
    .load_heard  (unused_heard),
    .load_summed (unused_summed)
  );

  wire out_room, bit_valid, bit_value, bit_counts, out_done, out_holds, out_wrong;

  {=top=}_list_programmed u_decoder (
    .clk        (clk),
    .rst_n      (rst_n),
    .cfg_we     (cfg_we),
    .cfg_addr   (cfg_addr),
    .cfg_data   (cfg_data),
    .mask       (mask),
    .load_room  (load_room),
    .load_write (load_write),
    .load_upper (load_upper),
    .load_quad  (load_quad),
    .load_llrs  (load_llrs),
    .load_done  (load_done),
    .load_wrong (load_wrong),
    .out_room   (out_room),
    .bit_valid  (bit_valid),
    .bit_value  (bit_value),
    .bit_counts (bit_counts),
    .out_done   (out_done),
    .out_holds  (out_holds),
    .out_wrong  (out_wrong)
  );

  // The way out. The message's bits come from the last to the first.
  reg  [NL-1:0] place_q;
  wire [NL-1:0] unused_place;
  wire          unused_read, unused_user;

  always @(posedge clk)
    place_q <= !bit_valid ? last_place_q : place_q - {{(NL-1){1'b0}}, bit_counts};

  {=top=}_message_out #(.A(NL), .BYTES(OUT_BYTES), .USER(1)) u_out (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (out_room),
    .write      (bit_valid && bit_counts),
    .place      (place_q),
    .in         (bit_value),
    .push       (out_done && !out_wrong),
    .last_place (last_place_q),
    .blank      (1'b0),
    .user       (out_holds),
    .read       (unused_read),
    .read_place (unused_place),
    .read_user  (unused_user),
    .flip       (1'b0),
    .tdata      (m_axis_tdata),
    .tvalid     (m_axis_tvalid),
    .tready     (m_axis_tready),
    .tlast      (m_axis_tlast),
    .tuser      (m_axis_tuser)
  );

  // The frames that are inside. Each leaves as a packet, or is dropped.
  reg  [3:0] inside_q;
  reg        dropped_q;
  wire       sent = m_axis_tvalid && m_axis_tready && m_axis_tlast;

  always @(posedge clk)
    if (!rst_n) begin
      inside_q  <= 0;
      dropped_q <= 1'b0;
    end else begin
      inside_q  <= inside_q + {3'd0, start_q} - {3'd0, sent} - {3'd0, dropped_q};
      dropped_q <= out_done && out_wrong;
    end

  assign idle        = inside_q == 0 && !start_q;
  assign tlast_error = dropped_q;

{% let in_bytes = "LLRS" -%}
{% include "blocks/checks/handshakes.v" %}
endmodule
