// The paths that live on after a leaf, cheapest first. Each path offers some candidates; a
// candidate is its choice above its cost. Of equal totals the earlier path wins, and then its
// earlier candidate. A metric of all ones is dead, and gives totals of all ones.
//
// Phase 0 adds the metrics; then come those of {=top=}_sort_least.
module {=top=}_list_survivors #(
  parameter PATHS  = 1,  // paths in
  parameter COUNT  = 2,  // candidates of each
  parameter KEEP   = 2,  // paths out
  parameter CHOICE = 1,  // bits of a choice
  parameter COST   = 2,  // of a cost
  parameter METRIC = 2,  // of a metric
  parameter TOTAL  = 3,  // of their sum: one more than the wider
  parameter CUTS   = 0   // registers after the phases
) (
  input  wire                                 clk,
  input  wire [PATHS*COUNT*(CHOICE+COST)-1:0] offers,
  input  wire [PATHS*METRIC-1:0]              metrics,
  output reg  [KEEP*(CHOICE+PATHS+TOTAL)-1:0] result  // all choices, one-hot parents, totals
);
  localparam N = PATHS * COUNT, OFFER = CHOICE + COST, W = CHOICE + PATHS + TOTAL;
  localparam [PATHS-1:0] FIRST = 1;

  reg  [N*W-1:0]    candidates_d;
  wire [N*W-1:0]    candidates;
  wire [KEEP*W-1:0] best;
  reg  [TOTAL-1:0]  metric, cost;
  integer p, c, k;

  always @*
    for (p = 0; p < PATHS; p = p + 1)
      for (c = p * COUNT; c < (p + 1) * COUNT; c = c + 1) begin
        metric = {{(TOTAL-METRIC){1'b0}}, metrics[p*METRIC +: METRIC]};
        cost   = {{(TOTAL-COST){1'b0}}, offers[c*OFFER +: COST]};
        candidates_d[c*W +: W] = {
          offers[c*OFFER+COST +: CHOICE], FIRST << p, (metric + cost) | {TOTAL{&metric[METRIC-1:0]}}
        };
      end
  {=top=}_pipe #(.W(N*W), .CUTS(CUTS % 2))
    u_cut (.clk(clk), .d(candidates_d), .q(candidates));
  {=top=}_sort_least #(.N(N), .KEEP(KEEP), .W(W), .KEY(TOTAL), .CUTS(CUTS >> 1))
    u_sort (.clk(clk), .words(candidates), .result(best));

  always @*
    for (k = 0; k < KEEP; k = k + 1) begin
      result[k*TOTAL +: TOTAL]                      = best[k*W +: TOTAL];
      result[KEEP*TOTAL+k*PATHS +: PATHS]           = best[k*W+TOTAL +: PATHS];
      result[KEEP*(TOTAL+PATHS)+k*CHOICE +: CHOICE] = best[k*W+TOTAL+PATHS +: CHOICE];
    end
endmodule
