{% include "blocks/checks/begin.v" %}
  // A beat that was offered and not taken must stay as it is.
  reg            s_waits_q, s_last_q;
  reg [8*{=in_bytes=}-1:0] s_data_q;

  always @(posedge clk) begin
    s_waits_q <= rst_n && s_axis_tvalid && !s_axis_tready;
    s_last_q  <= s_axis_tlast;
    s_data_q  <= s_axis_tdata;
    if (was_reset_q && rst_n && s_waits_q)
      if (!s_axis_tvalid || s_axis_tlast != s_last_q || s_axis_tdata != s_data_q)
        $fatal(1, "ASSERTION in %m: a beat on s_axis changed before it was taken");
  end

  reg                   m_waits_q, m_last_q;
  reg [8*OUT_BYTES-1:0] m_data_q;

  always @(posedge clk) begin
    m_waits_q <= rst_n && m_axis_tvalid && !m_axis_tready;
    m_last_q  <= m_axis_tlast;
    m_data_q  <= m_axis_tdata;
    if (was_reset_q && rst_n && m_waits_q)
      if (!m_axis_tvalid || m_axis_tlast != m_last_q || m_axis_tdata != m_data_q)
        $fatal(1, "ASSERTION in %m: a beat on m_axis changed before it was taken");
  end
`endif
