  input  wire                   aclk,
  input  wire                   aresetn,
  input  wire [8*LLRS-1:0]      s_axis_tdata,  // one LLR a byte, sign-extended; it saturates
  input  wire                   s_axis_tvalid,
  output wire                   s_axis_tready,
  input  wire                   s_axis_tlast,
  output wire [8*OUT_BYTES-1:0] m_axis_tdata,  // message bits, from bit 0 of byte 0
  output wire                   m_axis_tvalid,
  input  wire                   m_axis_tready,
  output wire                   m_axis_tlast,
  output wire                   tlast_error    // high for a cycle: a frame was dropped
