// Decides a rate1, spc or rep leaf for paths that take turns, and keeps their metrics. It decides
// the same words as {=top=}_list_leaf does.
//
// The paths come through a pipeline, one a cycle. A name that ends in a number counts the cycles
// since the go of a path's turn:
//
//   4       the path's LLRs are here
//   5 to 7  {=top=}_list_ranks finds its weakest bits, or folds a rep leaf
//   8, 9    {=top=}_list_passes takes it and its offer to the sorter
//
// Each further fork is another pass through stages 8 and 9. Then {=top=}_list_paths makes the
// new paths from the sorter's list. The next operation may start while the last pass still runs.
module {=top=}_list_turns #(
  parameter L     = 2,   // paths: 2, 4 or 8
  parameter LB    = 1,   // bits of a path's number
  parameter Q     = 6,   // bits of an LLR
  parameter MW    = 10,  // bits of a metric
  parameter PW    = 9,   // bits of a penalty
  parameter SW    = 16,  // bits of all that a frame can cost
  parameter MOVES = 1,   // the most forks: 1 to 3

  {=crate::widths::parameters("LEAF LANE")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low
  input  wire start,  // a frame starts with one path

  // A step, as in {=top=}_list_walker.
  input  wire              go,         // it has a turn in this cycle
  input  wire [LB-1:0]     turn,       // the path whose turn it is
  input  wire              first,      // it belongs to a leaf's first operation
  input  wire              is_leaf,    // its result is a leaf's LLRs
  input  wire              checked,    // from the next cycle on: that leaf's bits have a fixed sum
  input  wire              repeats,    // from the next cycle on: it is a rep leaf
  input  wire [LANE-1:0]   mask,       // from the next cycle on: its size less one
  input  wire [LEAF*Q-1:0] llrs_4,     // the step's result, on planes
  input  wire [L-1:0]      checks_5,   // the fixed sum on each path
  input  wire [PW-1:0]     penalty_6,  // what the step costs

  output wire              decided,    // path i's ancestor comes i + 1 cycles later, its word i + 3
  output wire              whole,      // all outputs are final in this cycle
  output wire [L*LEAF-1:0] words,      // each path's word, with zeros above it
  output wire [L*LB-1:0]   ancestors,  // the path that each was before the leaf
  output wire [L*MW-1:0]   metrics,    // each path's metric after the leaf
  output wire [SW-1:0]     spent       // what has been taken off all metrics
);
  localparam RANKS = MOVES + 1;  // a checked leaf needs one more than it has forks
  localparam M     = Q - 1;      // bits of a magnitude

  // Bit i of each says what kind of turn is in stage i.
  reg [6:1] steps_q;    // any
  reg [7:1] leaves_q;   // one that gives a leaf's LLRs
  reg [7:1] charges_q;  // one that may have a penalty, which a first operation has not

  always @(posedge clk)
    if (!rst_n) begin
      steps_q   <= 0;
      leaves_q  <= 0;
      charges_q <= 0;
    end else begin
      steps_q   <= {steps_q[5:1], go};
      leaves_q  <= {leaves_q[6:1], go && is_leaf};
      charges_q <= {charges_q[6:1], go && !first};
    end

  wire [LB-1:0] turn_5, turn_6, turn_7;

  {=top=}_delay #(.W(LB), .DEPTH(5)) u_turn_5 (.clk(clk), .d(turn), .q(turn_5));
  {=top=}_delay #(.W(LB), .DEPTH(1)) u_turn_6 (.clk(clk), .d(turn_5), .q(turn_6));
  {=top=}_delay #(.W(LB), .DEPTH(1)) u_turn_7 (.clk(clk), .d(turn_6), .q(turn_7));

  wire [LEAF-1:0]       signs_7;
  wire                  odd_7;
  wire [Q+1:0]          frozen_7;
  wire [RANKS*M-1:0]    magnitudes_7;
  wire [RANKS*LEAF-1:0] places_7;
  wire [MW-1:0]         metric_7;
  wire                  forked;
  wire [L*MW-1:0]       list_metrics;
  wire [L*RANKS-1:0]    list_flips;

  {=top=}_list_ranks #(.Q(Q), .RANKS(RANKS)) u_ranks (
    .clk          (clk),
    .mask         (mask),
    .checked      (checked),
    .repeats      (repeats),
    .llrs_4       (llrs_4),
    .check_5      (checks_5[turn_5]),
    .signs_7      (signs_7),
    .odd_7        (odd_7),
    .frozen_7     (frozen_7),
    .magnitudes_7 (magnitudes_7),
    .places_7     (places_7)
  );

  {=top=}_list_passes #(.L(L), .LB(LB), .Q(Q), .MW(MW), .MOVES(MOVES)) u_passes (
    .clk          (clk),
    .rst_n        (rst_n),
    .mask         (repeats ? 3'b000 : mask),
    .checked      (checked),
    .leaf_6       (leaves_q[6]),
    .leaf_7       (leaves_q[7]),
    .turn_7       (turn_7),
    .metric_7     (metric_7),
    .odd_7        (odd_7),
    .frozen_7     (frozen_7),
    .magnitudes_7 (magnitudes_7),
    .decides_9    (decided),
    .sorts_9      (forked),
    .metrics      (list_metrics),
    .paths        (ancestors),
    .flips        (list_flips)
  );

  {=top=}_list_paths #(.L(L), .LB(LB), .MW(MW), .PW(PW), .SW(SW), .RANKS(RANKS)) u_paths (
    .clk          (clk),
    .rst_n        (rst_n),
    .start        (start),
    .step_6       (steps_q[6]),
    .turn_6       (turn_6),
    .penalty_6    (penalty_6),
    .turn_7       (turn_7),
    .metric_7     (metric_7),
    .charges_7    (charges_q[7]),
    .leaf_7       (leaves_q[7]),
    .signs_7      (signs_7),
    .places_7     (places_7),
    .decided      (decided),
    .forked       (forked),
    .list_metrics (list_metrics),
    .list_paths   (ancestors),
    .list_flips   (list_flips),
    .whole        (whole),
    .words        (words),
    .metrics      (metrics),
    .spent        (spent)
  );
endmodule
