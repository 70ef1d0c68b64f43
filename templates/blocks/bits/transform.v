// Stages of the polar transform, which is its own inverse. Combinational.
// The stage with step s adds bit i + s to bit i, wherever i mod 2s < s.
module {=top=}_transform #(
  parameter M     = 2,  // bits
  parameter FIRST = 1,  // the smallest step: a power of two
  parameter SIZE  = 2   // twice the largest step: more than FIRST, at most M
) (
  input  wire [M-1:0] in,
  output wire [M-1:0] out
);
  localparam STAGES = $clog2(SIZE / FIRST);

  genvar s;
  generate
    for (s = 0; s < STAGES; s = s + 1) begin : g_stage
      localparam STEP = FIRST << s;
      // The longest codes do need replications of more than 8192 bits.
      /* verilator lint_off WIDTHCONCAT */
      localparam [M-1:0] LOWER = {(M/STEP/2){{STEP{1'b0}}, {STEP{1'b1}}}};
      /* verilator lint_on WIDTHCONCAT */
      wire [M-1:0] bits;
      reg  [M-1:0] sums;
      if (s == 0) begin : g_first
        assign bits = in;
      end else begin : g_next
        assign bits = g_stage[s-1].sums;
      end
      always @* sums = bits ^ ((bits >> STEP) & LOWER);
    end
  endgenerate

  assign out = g_stage[STAGES-1].sums;
endmodule
