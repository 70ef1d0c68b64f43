  input  wire                   aclk,           // the clock
  input  wire                   aresetn,        // synchronous, active low
  input  wire [8*LLRS-1:0]      s_axis_tdata,   // one LLR a byte, sign-extended; it saturates
  input  wire                   s_axis_tvalid,  // a beat is offered, and stays until it is taken
  output wire                   s_axis_tready,  // it is taken
  input  wire                   s_axis_tlast,   // it ends a frame
  output wire [8*OUT_BYTES-1:0] m_axis_tdata,   // message bits, from bit 0 of byte 0
  output wire                   m_axis_tvalid,  // a beat is offered, and stays until it is taken
  input  wire                   m_axis_tready,  // it is taken
  output wire                   m_axis_tlast,   // it ends a message
  output wire                   tlast_error,    // high for a cycle: a frame was dropped
  input  wire [LLRS-1:0]        s_axis_tkeep{% if has_retries is defined && has_retries %},{% else %} {% endif %}   // a bit a byte; it counts only with KEEP_ENABLE
