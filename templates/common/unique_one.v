// The uniqueness circuit: keeps one set bit in each of GROUPS interleaved groups. Combinational.
//
// The winner is the first in bit-reversed index order: 0, M/2, M/4, 3M/4, ... One tree folds the
// halves together, and a second unfolds the choice, so the depth is logarithmic.
module {=top=}_unique_one #(
  parameter M      = 2,  // lanes
  parameter GROUPS = 1   // lane i belongs to group i mod GROUPS; fewer than M
) (
  input  wire [M-1:0] many,
  output wire [M-1:0] one
);
  localparam LEVELS = $clog2(M / GROUPS);

  genvar l;
  generate
    for (l = 0; l < LEVELS; l = l + 1) begin : g_fold
      localparam W = M >> l;
      wire [W-1:0] any;  // any[i]: a lane congruent to i mod W is set
      if (l == 0) begin : g_lanes
        assign any = many;
      end else begin : g_halves
        assign any = g_fold[l-1].any[W-1:0] | g_fold[l-1].any[2*W-1:W];
      end
    end
    for (l = 0; l < LEVELS; l = l + 1) begin : g_unfold
      localparam HALF = GROUPS << l;
      wire [HALF-1:0]   parent;
      wire [2*HALF-1:0] open = {parent & ~g_fold[LEVELS-1-l].any[HALF-1:0], parent};
      if (l == 0) begin : g_root
        wire unused_any = |g_fold[LEVELS-1].any[2*HALF-1:HALF];
        assign parent = {HALF{1'b1}};
      end else begin : g_below
        assign parent = g_unfold[l-1].open;
      end
    end
  endgenerate

  assign one = many & g_unfold[LEVELS-1].open;
endmodule
