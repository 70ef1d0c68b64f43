// Folds the LLRs of a rep leaf into one, for a path a cycle, in stages 5 to 7 of
// {=top=}_list_turns.
//
// Only the last position of a rep leaf is not frozen. The way down to it is a g at each level,
// which also charges the path for a frozen left child. This module does those steps as the lanes
// would, with the same saturation. So the decoder's bits are the same as without it, but a level
// takes one cycle, and not one for each path.
//
// A name ends in the cycles since the go of the path's turn.
module {=top=}_list_fold #(
  parameter Q = 6,  // bits of an LLR

  {=crate::widths::parameters("LEAF LANE")=}
) (
  input  wire              clk,     // the clock
  input  wire [LANE-1:0]   mask,    // a rep leaf's size less one; 0 for any other leaf
  input  wire [LEAF*Q-1:0] llrs_4,  // the path's LLRs, on planes
  output wire [Q-1:0]      llr_6,   // the LLR of the leaf's bit
  output wire [Q+1:0]      cost_7   // what the leaf's frozen positions cost
);
  localparam M      = Q - 1;  // bits of a magnitude
  localparam LEVELS = LANE;

  // Level t makes 4 >> t LLRs from twice as many. Its operands are in stage 4 + t.
  genvar t, b, i;
  generate
    for (t = 0; t < LEVELS; t = t + 1) begin : g_level
      localparam N = LEAF >> (t + 1);

      wire [2*N*Q-1:0] operands;
      wire [N*Q-1:0]   low, high, g, f;
      reg  [N*M-1:0]   costs_q;   // a word a lane
      reg              folds_q;   // the leaf has more than N LLRs

      always @(posedge clk) folds_q <= mask[LEVELS-1-t];

      if (t == 0) begin : g_first
        assign operands = llrs_4;
      end else begin : g_next
        {=top=}_delay #(.W(2*N*Q), .DEPTH(1))
          u_operands (.clk(clk), .d(g_level[t-1].g), .q(operands));
      end

      // A shorter leaf passes unchanged and for free, since it is added to zeros of its own signs.
      for (b = 0; b < Q; b = b + 1) begin : g_plane
        wire [N-1:0] neutral = b == M ? low[b*N +: N] : {N{1'b0}};

        assign low[b*N +: N]  = operands[2*b*N +: N];
        assign high[b*N +: N] = folds_q ? operands[(2*b+1)*N +: N] : neutral;
      end

      {=top=}_pe_chained #(.M(N), .Q(Q)) u_pes (
        .low    (low),
        .high   (high),
        .is_g   (1'b1),
        .left   ({N{1'b0}}),
        .result (g),
        .f      (f)
      );

      // The frozen child costs the magnitude of each f that is negative.
      for (i = 0; i < N; i = i + 1) begin : g_lane
        for (b = 0; b < M; b = b + 1) begin : g_bit
          always @(posedge clk) costs_q[i*M+b] <= f[M*N+i] && f[b*N+i];
        end
      end
    end
  endgenerate

  assign llr_6 = g_level[2].g;

  // Stage 6 adds the costs of level 0 up.
  wire [2*(M+1)-1:0] pairs_5;
  wire [M+1:0]       first_5;
  reg  [M+1:0]       first_6;

  {=top=}_add_halves #(.M(2), .W(M)) u_pairs (.words(g_level[0].costs_q), .sums(pairs_5));
  {=top=}_add_halves #(.M(1), .W(M+1)) u_first (.words(pairs_5), .sums(first_5));

  always @(posedge clk) first_6 <= first_5;

  // Stage 7 adds those of level 1 to them. The cost of level 2 is added on the way out.
  wire [M:0]   second_6;
  reg  [M+2:0] both_7;

  {=top=}_add_halves #(.M(1), .W(M)) u_second (.words(g_level[1].costs_q), .sums(second_6));

  always @(posedge clk) both_7 <= {1'b0, first_6} + {2'b00, second_6};

  assign cost_7 = both_7 + {3'b000, g_level[2].costs_q};
endmodule
