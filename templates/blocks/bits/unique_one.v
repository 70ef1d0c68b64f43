// The uniqueness circuit: picks one lane in each of GROUPS interleaved groups, from the first of
// SETS nested sets that has any. The last set must have one.
//
// The winner is the first in bit-reversed index order: 0, M/2, M/4, 3M/4, ... One tree ORs the
// halves together, and notes at each fork which half reaches an earlier set. A second tree follows
// those notes back, so the depth is logarithmic, and no flag has to reach all lanes in between.
module {=top=}_unique_one #(
  parameter M      = 2,  // lanes
  parameter GROUPS = 1,  // lane i belongs to group i mod GROUPS; fewer than M
  parameter SETS   = 1,  // each holds all lanes of the one before
  parameter CUT    = 0   // 1 for a register between the two trees
) (
  input  wire                   clk,
  input  wire [SETS*M-1:0]      sets,
  output wire [SETS*GROUPS-1:0] found,  // which sets have a lane in each group; before the register
  output wire [M-1:0]           one
);
  localparam LEVELS = $clog2(M / GROUPS);

  genvar l;
  generate
    for (l = 0; l < LEVELS; l = l + 1) begin : g_fold
      localparam HALF = M >> (l + 1);
      wire [SETS*2*HALF-1:0] halves;
      reg  [SETS*HALF-1:0]   any;
      reg  [HALF-1:0]        lower, upper, upper_wins_d;
      wire [HALF-1:0]        upper_wins;
      integer s;

      if (l == 0) begin : g_lanes
        assign halves = sets;
      end else begin : g_next
        assign halves = g_fold[l-1].any;
      end
      always @* begin
        upper_wins_d = 0;
        for (s = 0; s < SETS; s = s + 1) begin
          {upper, lower} = halves[2*s*HALF +: 2*HALF];
          any[s*HALF +: HALF] = upper | lower;
          upper_wins_d = upper_wins_d | (upper & ~lower);
        end
      end
      {=top=}_delay #(.W(HALF), .DEPTH(CUT))
        u_cut (.clk(clk), .d(upper_wins_d), .q(upper_wins));
    end
    for (l = 0; l < LEVELS; l = l + 1) begin : g_unfold
      localparam HALF = GROUPS << l;
      wire [HALF-1:0]   parent;
      wire [HALF-1:0]   upper_wins = g_fold[LEVELS-1-l].upper_wins;
      wire [2*HALF-1:0] open = {parent & upper_wins, parent & ~upper_wins};
      if (l == 0) begin : g_root
        assign parent = {HALF{1'b1}};
      end else begin : g_below
        assign parent = g_unfold[l-1].open;
      end
    end
  endgenerate

  assign found = g_fold[LEVELS-1].any;
  assign one   = g_unfold[LEVELS-1].open;
endmodule
