  input  wire aclk,     // the clock
  input  wire aresetn,  // synchronous, active low

  // A control word has the channel in bits 1:0, A in 31:16, E in 47:32 and the RNTI in 63:48.
  // Bit 4 says that a PBCH's payload is the broadcast block. Bits 57:48 then have the cell's
  // identity, and bit 58 says that L_max is 64.
{%- if has_status %}
  // Bit 2 lets a DCI pass for any RNTI, bit 3 has the scale found, and bits 15:8 are a tag.
{%- endif %}
  input  wire [63:0] s_axis_ctrl_tdata,   // a frame's control word
  input  wire        s_axis_ctrl_tvalid,  // it is offered
  output wire        s_axis_ctrl_tready,  // it is taken

  input  wire [8*{=in_bytes=}-1:0] s_axis_tdata,  // {=in_meaning=}

  input  wire                   s_axis_tvalid,  // a beat is offered, and stays until it is taken
  output wire                   s_axis_tready,  // it is taken
  input  wire                   s_axis_tlast,   // it ends a packet
  output wire [8*OUT_BYTES-1:0] m_axis_tdata,   // bits, from bit 0 of byte 0; spare ones are 0
  output wire                   m_axis_tvalid,  // a beat is offered, and stays until it is taken
  input  wire                   m_axis_tready,  // it is taken
  output wire                   m_axis_tlast,   // it ends a packet
  output wire [1:0]             m_axis_tuser,   // on that beat: the flags that the header names

  input  wire [{=in_bytes=}-1:0] s_axis_tkeep{% if has_status %},{% endif %}  // a bit a byte; it counts only with KEEP_ENABLE
{%- if has_status %}

  // On a last beat: the tag in bits 7:0, the metric in 15:8, and the RNTI in 31:16.
  output wire [31:0] m_axis_status,

  // On a last beat: a DCI has passed, although a better path is a message for another RNTI.
  output wire m_axis_rival
{%- endif %}
