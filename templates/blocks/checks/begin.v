`ifdef FPGEN_ASSERT
  // Checked in simulation, from the first reset on.
  reg was_reset_q = 1'b0;

  always @(posedge clk) if (!rst_n) was_reset_q <= 1'b1;
