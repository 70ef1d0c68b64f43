{% include "package/checks_begin.v" %}
  // A beat that was offered and not taken must stay as it is.
  reg                 s_waits_q, m_waits_q;
  reg [8*{=in_bytes=}:0]      s_beat_q;
  reg [8*OUT_BYTES:0] m_beat_q;

  always @(posedge clk) begin
    s_waits_q <= rst_n && s_axis_tvalid && !s_axis_tready;
    m_waits_q <= rst_n && m_axis_tvalid && !m_axis_tready;
    s_beat_q  <= {s_axis_tlast, s_axis_tdata};
    m_beat_q  <= {m_axis_tlast, m_axis_tdata};
    if (was_reset_q && rst_n) begin
      if (s_waits_q && (!s_axis_tvalid || s_beat_q != {s_axis_tlast, s_axis_tdata}))
        $fatal(1, "ASSERTION in %m: a beat on s_axis changed before it was taken");
      if (m_waits_q && (!m_axis_tvalid || m_beat_q != {m_axis_tlast, m_axis_tdata}))
        $fatal(1, "ASSERTION in %m: a beat on m_axis changed before it was taken");
    end
  end
`endif
