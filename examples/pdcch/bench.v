// Feeds a 5G NR core from two files, and prints a line for each frame: its payload, tuser, status
// and rival, and the cycle.
`timescale 1ns / 1ps
module bench #(
  parameter FRAMES = 1,  // the control words in words.hex
  parameter BEATS  = 1   // the beats in beats.hex: tlast above four LLRs
);
  reg  [63:0] words [0:FRAMES-1];
  reg  [32:0] beats [0:BEATS-1];
  reg         clk = 1'b0;
  wire        word_ready, beat_ready, valid, last, rival;
  wire [7:0]  data;
  wire [1:0]  user;
  wire [31:0] status;
  integer     cycle = 0, word = 0, beat = 0, frame = 0;

  initial $readmemh("words.hex", words);
  initial $readmemh("beats.hex", beats);
  always #5 clk = !clk;

  `CORE #(.LLRS(4), .OUT_BYTES(1)) u_core (
    .aclk(clk), .aresetn(cycle > 0),
    .s_axis_ctrl_tdata(words[word]), .s_axis_ctrl_tvalid(word < FRAMES), .s_axis_ctrl_tready(word_ready),
    .s_axis_tdata(beats[beat][31:0]), .s_axis_tlast(beats[beat][32]), .s_axis_tkeep(4'hf),
    .s_axis_tvalid(beat < BEATS), .s_axis_tready(beat_ready),
    .m_axis_tdata(data), .m_axis_tvalid(valid), .m_axis_tready(1'b1), .m_axis_tlast(last),
    .m_axis_tuser(user), .m_axis_status(status), .m_axis_rival(rival)
  );

  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (word < FRAMES && word_ready) word <= word + 1;
    if (beat < BEATS && beat_ready) beat <= beat + 1;
    if (valid) $write("%h", data);
    if (valid && last) begin
      $display(" %0d %h %0d %0d", user, status, rival, cycle);
      frame <= frame + 1;
    end
    if (frame == FRAMES || cycle > 10_000 * FRAMES) $finish;
  end
endmodule
