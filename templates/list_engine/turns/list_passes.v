// Stages 8 and 9 of {=top=}_list_turns: a leaf's forks, each as one pass through the sorter.
//
// An entry stands for a word of the leaf. It names the path whose LLRs it comes from, and the ranks
// whose signs it flips. In each of a pass's L cycles, one entry goes into a new list together with
// its offer. The offer flips one more rank, and in a checked leaf rank 0 too.
//
// The first pass takes the paths as their LLRs come. Each later pass takes the list so far,
// cheapest first, so that place i is final after its i-th cycle. The leaf therefore counts as
// decided as soon as such a last pass begins. A parity-check bit takes one pass that sorts nothing.
//
// A name ends in the cycles since the go of the path's turn. A later pass enters at 7.
module {=top=}_list_passes #(
  parameter L     = 2,          // paths
  parameter LB    = 1,          // bits of a path's number
  parameter Q     = 6,          // bits of an LLR
  parameter MW    = 10,         // bits of a metric
  parameter MOVES = 1,          // the most forks: 1 to 3
  parameter RANKS = MOVES + 1,  // the ranks that a word can flip

  {=crate::widths::parameters("LANE")=}
) (
  input  wire            clk,      // the clock
  input  wire            rst_n,    // synchronous, active low
  input  wire [LANE-1:0] mask,     // the leaf's size less one; 0 for a rep leaf
  input  wire            checked,  // its bits have a fixed sum
  input  wire            leaf_6,   // a path's turn at the leaf is in stage 6

  // A path for the first pass.
  input  wire                   leaf_7,        // there is one
  input  wire [LB-1:0]          turn_7,        // its number
  input  wire [MW-1:0]          metric_7,      // its metric
  input  wire                   odd_7,         // its signs have the wrong sum
  input  wire [Q+1:0]           frozen_7,      // what the frozen positions of a rep leaf cost it
  input  wire [RANKS*(Q-1)-1:0] magnitudes_7,  // the magnitudes of its ranks

  // The list.
  output reg                decides_9,  // place i is final i + 1 cycles later
  output reg                sorts_9,    // the leaf has forks
  output wire [L*MW-1:0]    metrics,    // the metric of each place
  output wire [L*LB-1:0]    paths,      // the path that it comes from
  output wire [L*RANKS-1:0] flips       // the ranks that it flips
);
  localparam       M    = Q - 1;  // bits of a magnitude
  localparam [1:0] MOST = MOVES;

  // An entry. Its lowest field is the sorter's key.
  {%- let entry = crate::record::Record::new("ENTRY", "
    metric  MW     what the word has cost
    path    LB     the path that it comes from
    flips   RANKS  the ranks that it flips
  ") %}
  {=entry.layout()=}

  wire [L*ENTRY_BITS-1:0] entries;
  reg                     closes_9;

  // The pass that is under way.
  reg       checked_q;
  reg [1:0] rank_q;    // the rank that its offers flip
  reg [1:0] forks_q;   // the forks that are left, with this one
  reg       copies_q;  // the pass before has ended, and its list is copied for this one

  wire [LANE-1:0] more_bits = mask - {2'd0, checked};  // the leaf's information bits, less one
  wire            is_check  = checked && !mask[0];

  always @(posedge clk) begin
    if (leaf_6) begin
      checked_q <= checked;
      rank_q    <= {1'b0, checked};
      forks_q   <= is_check ? 2'd0 : more_bits < {1'b0, MOST} ? more_bits[1:0] + 1'b1 : MOST;
    end
    if (copies_q) begin
      rank_q  <= rank_q + 1'b1;
      forks_q <= forks_q - 1'b1;
    end
  end

  // The entries that wait for a later pass. They move down a place each cycle.
  reg [L*ENTRY_BITS-1:0] waiting_q;
  reg                    repeats_q;  // the lowest of them enters in this cycle
  reg [L-1:0]            again_q;    // one-hot: the place that it had in the list

  always @(posedge clk) waiting_q <= copies_q ? entries : waiting_q >> ENTRY_BITS;

  always @(posedge clk)
    if (!rst_n) begin
      copies_q  <= 1'b0;
      repeats_q <= 1'b0;
      again_q   <= 0;
    end else begin
      copies_q  <= closes_9;
      repeats_q <= copies_q || |again_q[L-2:0];
      again_q   <= {again_q[L-2:0], copies_q};
    end

  wire [ENTRY_BITS-1:0] next = waiting_q[0 +: ENTRY_BITS];
  wire [RANKS*M-1:0]    next_magnitudes;

  {=entry.unpack("next_*", "next")=}

  {=top=}_lutram #(.W(RANKS*M), .A(LB)) u_magnitudes (
    .clk           (clk),
    .write         (leaf_7),
    .write_address (turn_7),
    .write_data    (magnitudes_7),
    .read_address  (next_path),
    .read_data     (next_magnitudes)
  );

  // The entry that comes in. In the first pass it flips rank 0 if its signs have the wrong sum.
  wire [RANKS*M-1:0] magnitudes = repeats_q ? next_magnitudes : magnitudes_7;
  wire [RANKS-1:0]   flipped    = repeats_q ? next_flips : {{MOVES{1'b0}}, odd_7};
  wire [Q-1:0]       weakest    = {1'b0, magnitudes[0 +: M] & {M{checked_q}}};
  wire [Q+1:0]       mending    = {3'b000, magnitudes_7[0 +: M] & {M{odd_7}}};
  wire [MW:0]        first_cost = {{(MW-Q-1){1'b0}}, mending | frozen_7};  // a leaf has only one
  reg  [M-1:0]       magnitude;  // of the rank that its offer flips
  integer rank;

  always @* begin
    magnitude = magnitudes[0 +: M];
    for (rank = 1; rank < RANKS; rank = rank + 1)
      if (rank_q == rank[1:0]) magnitude = magnitudes[rank*M +: M];
  end

  // Stage 8 has the entry's metric, and what its offer costs on top. The weakest magnitude is added
  // to that cost, or taken off it if rank 0 is flipped back.
  reg [MW:0]      metric_8;
  reg [LB-1:0]    path_8;
  reg [RANKS-1:0] flips_8;
  reg [Q-1:0]     cost_8;
  reg [RANKS-1:0] move_8;  // the ranks in which the offer differs

  always @(posedge clk) begin
    metric_8 <= repeats_q ? {1'b0, next_metric} : {1'b0, metric_7} + first_cost;
    path_8   <= repeats_q ? next_path : turn_7;
    flips_8  <= flipped;
    cost_8   <= {1'b0, magnitude} + (weakest ^ {Q{flipped[0]}}) + {{M{1'b0}}, flipped[0]};
    move_8   <= {{MOVES{1'b0}}, 1'b1} << rank_q | {{MOVES{1'b0}}, checked_q};
  end

  // It also has the entry's place in its pass.
  reg valid_8;    // there is an entry
  reg opens_8;    // it is the first of its pass
  reg sorts_8;    // the pass is a fork
  reg closes_8;   // it is the last of its pass, and another pass follows
  reg decides_8;  // the places become final from this entry on

  wire is_last_turn = leaf_7 && &turn_7;
  wire is_last_pass = !forks_q[1];

  always @(posedge clk) begin
    valid_8   <= leaf_7 || repeats_q;
    opens_8   <= repeats_q ? again_q[0] : turn_7 == 0;
    sorts_8   <= forks_q != 0;
    closes_8  <= rst_n && !is_last_pass && (is_last_turn || again_q[L-1]);
    decides_8 <= rst_n && is_last_pass && (is_last_turn || again_q[0]);
  end

  // Stage 9 has the entry and its offer, with saturated metrics.
  wire [MW:0] offered = metric_8 + {{(MW+1-Q){1'b0}}, cost_8};

  wire [MW-1:0]    entry_metric = metric_8[MW-1:0] | {MW{metric_8[MW]}};
  wire [LB-1:0]    entry_path   = path_8;
  wire [RANKS-1:0] entry_flips  = flips_8;
  wire [MW-1:0]    offer_metric = offered[MW-1:0] | {MW{offered[MW]}};
  wire [LB-1:0]    offer_path   = path_8;
  wire [RANKS-1:0] offer_flips  = flips_8 ^ move_8;

  wire [ENTRY_BITS-1:0] entry_8, offer_8;
  reg  [ENTRY_BITS-1:0] entry_9, offer_9;
  reg                   valid_9, opens_9;

  {=entry.pack("entry_8", "entry_*")=}

  {=entry.pack("offer_8", "offer_*")=}

  always @(posedge clk) begin
    entry_9   <= entry_8;
    offer_9   <= offer_8;
    valid_9   <= valid_8;
    opens_9   <= opens_8;
    sorts_9   <= sorts_8;
    closes_9  <= rst_n && closes_8;
    decides_9 <= rst_n && decides_8;
  end

  {=top=}_list_insert #(.L(L), .W(ENTRY_BITS), .KEY(MW)) u_sorter (
    .clk     (clk),
    .valid   (valid_9),
    .opens   (opens_9),
    .sorts   (sorts_9),
    .entry   (entry_9),
    .offer   (offer_9),
    .entries (entries)
  );

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_place
      wire [ENTRY_BITS-1:0] own = entries[p*ENTRY_BITS +: ENTRY_BITS];

      {=entry.unpack("own_*", "own")|indent(4)=}

      assign metrics[p*MW +: MW]     = own_metric;
      assign paths[p*LB +: LB]       = own_path;
      assign flips[p*RANKS +: RANKS] = own_flips;
    end
  endgenerate

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n && leaf_7 && repeats_q)
      $fatal(1, "ASSERTION in %m: a leaf comes during a pass of the leaf before");
`endif
endmodule
