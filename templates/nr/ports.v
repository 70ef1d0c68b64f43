  input  wire                   aclk,                // the clock
  input  wire                   aresetn,             // synchronous, active low
  input  wire [63:0]            s_axis_ctrl_tdata,   // RNTI 63:48, E 47:32, A 31:16, {% if has_status %}tag 15:8, own scale 3, any RNTI 2, {% endif %}channel 1:0
  input  wire                   s_axis_ctrl_tvalid,  // a frame's control word is offered
  output wire                   s_axis_ctrl_tready,  // it is taken
  input  wire [8*{=in_bytes=}-1:0] s_axis_tdata,  // {=in_meaning=}
  input  wire                   s_axis_tvalid,       // a beat is offered, and stays until it is taken
  output wire                   s_axis_tready,       // it is taken
  input  wire                   s_axis_tlast,        // it ends a packet
  output wire [8*OUT_BYTES-1:0] m_axis_tdata,        // bits, from bit 0 of byte 0; spare ones are 0
  output wire                   m_axis_tvalid,       // a beat is offered, and stays until it is taken
  input  wire                   m_axis_tready,       // it is taken
  output wire                   m_axis_tlast,        // it ends a packet
  output wire [1:0]             m_axis_tuser,        // on that beat: illegal, above the CRC's flag
  input  wire [{=in_bytes=}-1:0] s_axis_tkeep{% if has_status %},{% endif %}  // a bit a byte; it counts only with KEEP_ENABLE
{%- if has_status %}
  output wire [31:0]            m_axis_status        // on that beat: RNTI 31:16, metric 15:8, tag 7:0
{%- endif %}
