// A shift register: q is d, DEPTH cycles later. It has no reset; with DEPTH = 0 it is a wire.
module {=top=}_delay #(
  parameter W     = 1,  // bits a word
  parameter DEPTH = 1   // cycles, at most 512
) (
  input  wire         clk,
  input  wire [W-1:0] d,
  output wire [W-1:0] q
);
  genvar i;
  generate
    for (i = 0; i < DEPTH; i = i + 1) begin : g_tap
      reg [W-1:0] word_q;
      if (i == 0) begin : g_first
        always @(posedge clk) word_q <= d;
      end else begin : g_next
        always @(posedge clk) word_q <= g_tap[i-1].word_q;
      end
    end
    if (DEPTH == 0) begin : g_wire
      wire unused_clk = clk;
      assign q = d;
    end else begin : g_last
      assign q = g_tap[DEPTH-1].word_q;
    end
  endgenerate
endmodule
