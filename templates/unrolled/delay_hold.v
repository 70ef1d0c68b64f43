// A delay line for frames that are several cycles apart: each register holds a word for that many
// cycles, and takes the next when its bit of load is high. It has no reset.
module {=top=}_delay_hold #(
  parameter W     = 1,  // bits a word
  parameter DEPTH = 1   // registers, at most 512
) (
  input  wire             clk,
  input  wire [DEPTH-1:0] load,
  input  wire [W-1:0]     d,
  output wire [W-1:0]     q
);
  genvar i;
  generate
    for (i = 0; i < DEPTH; i = i + 1) begin : g_tap
      reg [W-1:0] word_q;
      if (i == 0) begin : g_first
        always @(posedge clk) if (load[i]) word_q <= d;
      end else begin : g_next
        always @(posedge clk) if (load[i]) word_q <= g_tap[i-1].word_q;
      end
    end
  endgenerate

  assign q = g_tap[DEPTH-1].word_q;
endmodule
