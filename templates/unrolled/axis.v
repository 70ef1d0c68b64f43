// The decoder behind AXI4-Stream ports, with back-pressure on both sides.
//
// A packet in is the {=e=} LLRs of a frame, and a packet out its {=k=} message bits.
// Spare bytes of the last beat in are ignored, and spare bits of the last beat out are 0. A packet
// of the wrong number of beats is dropped, and flagged. While the sink keeps up, a beat is taken
// every cycle, as far as {% if has_retries %}the retries leave slots in the decoder{% else %}the decoder's interval of {=interval=} allows{% endif %}.
//
{% if has_retries -%}
// Messages do not keep their order. Each has on m_axis_tid what s_axis_tid had on its packet's last
// beat. With GIVE_UP_ENABLE, give_up goes to the core, which has the rules.
//
{% endif -%}
// This module is a second top beside the decoder, so the lint's warning of that is waived.
/* verilator lint_off MULTITOP */
module {=top=}_axis #(
{%- if has_retries %}
  parameter TAG_BITS  = {=design::internal::UnrollOptions::TAG_BITS=},  // bits of tid
{%- endif %}
  parameter LLRS      = {=llrs=},  // LLRs a beat, from 1 to {=e=}
  parameter OUT_BYTES = ((LLRS < {=k=} ? LLRS : {=k=}) + 7) / 8,  // bytes a beat out
  parameter KEEP_ENABLE = 0{% if has_retries %},{% endif %}  // 1 drops a packet if s_axis_tkeep lacks a byte of it
{%- if has_retries %}
  parameter GIVE_UP_ENABLE = 0  // 0 ignores give_up, which may then be left unconnected
{%- endif %}
) (
{%- if has_retries %}
  input  wire [TAG_BITS-1:0]    s_axis_tid,     // a tag of the user's
  output wire [TAG_BITS-1:0]    m_axis_tid,     // on every beat of a message: its frame's tag
{%- endif %}
{%- if has_crc %}
  output wire [0:0]             m_axis_tuser,   // on every beat of a message: its CRC holds
{%- endif %}
{%- if let Some(bits) = flip_bits %}
  output wire [{=bits - 1=}:0]             m_axis_flips,   // on every beat of a message: out_flips
{%- endif %}
{% include "stream/ports.v" %}
{%- if has_retries %}
  input  wire                   give_up         // no frame is to be tried again
{%- endif %}
);
  /* verilator lint_on MULTITOP */
  localparam E = {=e=}, K = {=k=}, Q = {=channel_bits=}, LATENCY = {=latency=}, INTERVAL = {=interval=};
  localparam IN_BEATS  = (E + LLRS - 1) / LLRS;
  localparam OUT_BEATS = (K + 8 * OUT_BYTES - 1) / (8 * OUT_BYTES);
  localparam PERIOD    = IN_BEATS > INTERVAL ? IN_BEATS : INTERVAL;
{%- if has_retries %}
  // A place in the queue for every frame on its way. A frame may stay for all its passes, but the
  // decoder holds at most one in each stage.
  localparam PASSES    = {=most_passes=};
  localparam STAY      = LATENCY * (PASSES < PERIOD ? PASSES : PERIOD);
  localparam DEPTH     = (STAY + OUT_BEATS + PERIOD) / PERIOD + 1;
{%- else %}
  // A place in the queue for every frame on its way.
  localparam DEPTH     = (LATENCY + OUT_BEATS + PERIOD) / PERIOD + 1;
{%- endif %}
  localparam integer IN_LAST = IN_BEATS - 1, OUT_LAST = OUT_BEATS - 1, PAUSE = INTERVAL - 1;
  localparam integer LAST_BYTE = (E - 1) % LLRS;
  localparam C = $clog2(IN_BEATS + 1), I = $clog2(INTERVAL + 1);

  reg  [IN_BEATS*LLRS*Q-1:0]       frame_q;
  reg  [C-1:0]                     beat_q;
  reg  [I-1:0]                     pause_q;
  reg                              full_q;
  reg  [OUT_BEATS*8*OUT_BYTES-1:0] padded;
  wire [LLRS*Q-1:0]                llrs;
  wire [K-1:0]                     bits;
  wire                             room, restart, complete, lacking, decoded;
  wire                             final_beat = beat_q == IN_LAST[C-1:0];
  wire                             unused_skipping, unused_empty;
  wire                             unused_spare = |frame_q;
{%- if !sides.is_empty() %}

  // In the queue each beat has the core's other outputs above it.
  localparam SIDE = {% for side in sides %}{=side.bits=}{% if !loop.last %} + {% endif %}{% endfor %}, WORD = 8 * OUT_BYTES + SIDE;
{% for side in sides %}
  wire [{=side.bits=}-1:0] {=side.core=};
{%- endfor %}
  wire [SIDE-1:0] side = { {%- for side in sides %}{=side.core=}{% if !loop.last %}, {% endif %}{% endfor -%} };

  reg [OUT_BEATS*WORD-1:0] flagged;
  integer b;
{%- endif %}

  wire clk    = aclk;
  wire rst_n  = aresetn;
  wire beat   = s_axis_tvalid && s_axis_tready;
{%- if has_retries %}
  wire in_ready;
  wire launch = full_q && room && pause_q == 0 && in_ready;

  reg [TAG_BITS-1:0] tag_q;

  always @(posedge clk) if (beat) tag_q <= s_axis_tid;
{%- else %}
  wire launch = full_q && room && pause_q == 0;
{%- endif %}

  assign s_axis_tready = rst_n && (!full_q || launch);

  {=top=}_axis_saturate #(.M(LLRS), .Q(Q)) u_saturate (.bytes(s_axis_tdata), .llr(llrs));
  {=top=}_axis_keep #(.BYTES(LLRS), .ENABLE(KEEP_ENABLE)) u_keep (
    .tkeep(s_axis_tkeep), .final_beat(final_beat), .last_byte(LAST_BYTE[15:0]), .lacking(lacking)
  );
  {=top=}_axis_framing u_framing (
    .clk(clk), .rst_n(rst_n), .beat(beat), .tlast(s_axis_tlast),
    .final_beat(final_beat), .lacking(lacking), .skipping(unused_skipping), .restart(restart),
    .complete(complete), .error(tlast_error)
  );

  generate
    if (IN_BEATS == 1) begin : g_whole
      always @(posedge clk) if (beat) frame_q <= llrs;
    end else begin : g_shift
      always @(posedge clk) if (beat) frame_q <= {llrs, frame_q[IN_BEATS*LLRS*Q-1:LLRS*Q]};
    end
  endgenerate

  always @(posedge clk) begin
    if (beat) beat_q <= restart ? {C{1'b0}} : beat_q + 1'b1;
    if (launch || pause_q != 0) pause_q <= launch ? PAUSE[I-1:0] : pause_q - 1'b1;
    full_q <= complete || (full_q && !launch);
    if (!rst_n) begin
      beat_q  <= 0;
      pause_q <= 0;
      full_q  <= 1'b0;
    end
  end

  {=top=} {% if has_retries %}#(.TAG_BITS(TAG_BITS), .GIVE_UP_ENABLE(GIVE_UP_ENABLE)) {% endif %}u_core (
{%- if has_retries %}
    .in_ready(in_ready), .in_tag(tag_q), .give_up(give_up),
{%- endif %}
{%- for side in sides %}
    .{=side.core=}({=side.core=}),
{%- endfor %}
    .clk(clk), .rst_n(rst_n), .in_valid(launch), .in_llr(frame_q[E*Q-1:0]),
    .out_valid(decoded), .out_bits(bits)
  );

  always @* begin
    padded = 0;
    padded[K-1:0] = bits;
{%- if !sides.is_empty() %}
    for (b = 0; b < OUT_BEATS; b = b + 1)
      flagged[b*WORD +: WORD] = {side, padded[b*8*OUT_BYTES +: 8*OUT_BYTES]};
{%- endif %}
  end

  {=top=}_axis_output #(.W({% if sides.is_empty() %}8*OUT_BYTES{% else %}WORD{% endif %}), .BEATS(OUT_BEATS), .DEPTH(DEPTH)) u_output (
    .clk(clk), .rst_n(rst_n), .room(room), .empty(unused_empty), .reserve(launch),
    .push(decoded), .frame({% if sides.is_empty() %}padded{% else %}flagged{% endif %}), .last_beat(OUT_LAST[$clog2(OUT_BEATS+1)-1:0]),
    .tdata({% if sides.is_empty() %}m_axis_tdata{% else %}{ {%- for side in sides %}{=side.port=}, {% endfor %}m_axis_tdata}{% endif %}),
    .tvalid(m_axis_tvalid), .tready(m_axis_tready), .tlast(m_axis_tlast)
  );

{% let in_bytes = "LLRS" -%}
{% include "blocks/checks/handshakes.v" %}
endmodule
