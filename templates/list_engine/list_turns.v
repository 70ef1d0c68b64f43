// Decides a rate1 or spc leaf for paths that take turns, and keeps their metrics. It decides as
// {=top=}_list_leaf does.
//
// A fork is a pass of L cycles, in which each entry goes into a new list together with its offer. The first
// pass takes the paths as their LLRs come, and each later one the list so far. An entry is a path, the ranks
// of its weakest bits that it flips, and a metric. A later pass takes its entries in order, so after its
// i-th cycle place i is final. The next operation therefore starts while the last pass runs.
//
// The name of a register ends in the cycles since its step's go.
module {=top=}_list_turns #(
  parameter L     = 2,   // paths: 2, 4 or 8
  parameter LB    = 1,   // bits of a pointer
  parameter Q     = 6,   // bits of an LLR
  parameter MW    = 10,  // bits of a metric
  parameter PW    = 9,   // bits of a penalty
  parameter SW    = 16,  // bits of all that a frame can cost
  parameter MOVES = 1    // the most forks: 1 to 3
) (
  input  wire            clk,        // the clock
  input  wire            rst_n,      // synchronous, active low
  input  wire            start,      // a frame starts with one path
  input  wire            go,         // a step, as in {=top=}_list_walker
  input  wire [LB-1:0]   turn,       // whose turn it is
  input  wire            first,      // it is of a leaf's first operation
  input  wire            is_leaf,    // its result is a leaf's LLRs
  input  wire            checked,    // from the next cycle on: that leaf's bits have a fixed sum
  input  wire [2:0]      mask,       // and its size less one
  input  wire [8*Q-1:0]  llrs,       // four cycles after go: the result, on planes
  input  wire [L-1:0]    checks,     // five cycles after: that sum on each path
  input  wire [PW-1:0]   penalty,    // six cycles after: what the step costs
  output wire            decided,    // path i has its ancestor i + 1 cycles later, and its word i + 3
  output wire            whole,      // all outputs are final in this cycle
  output reg  [L*8-1:0]  words,      // each path's word, with zeros above it
  output wire [L*LB-1:0] ancestors,  // the path that each was before the leaf
  output reg  [L*MW-1:0] metrics,    // each path's, after the leaf
  output reg  [SW-1:0]   spent       // what has been taken off all
);
  localparam RANKS = MOVES + 1, M = Q - 1, ENTRY = RANKS + LB + MW;
  localparam [MW-1:0] DEAD = {MW{1'b1}};
  localparam [1:0]    MOST = MOVES;

  reg  [7:1]    steps_q, leaves_q, charges_q;
  reg  [LB-1:0] turn_5, turn_6, turn_7;
  wire [LB-1:0] turn_4;

  {=top=}_delay #(.W(LB), .DEPTH(4)) u_turns (.clk(clk), .d(turn), .q(turn_4));

  always @(posedge clk) begin
    {turn_7, turn_6, turn_5} <= {turn_6, turn_5, turn_4};
    {steps_q, leaves_q, charges_q} <= {steps_q[6:1], go, leaves_q[6:1], go && is_leaf, charges_q[6:1], go && !first};
    if (!rst_n) {steps_q, leaves_q, charges_q} <= 0;
  end

  // A path's weakest bits. Its tables outlast the next leaf's first turns.
  reg  [7:0]             lanes_q, signs_5, signs_6, signs_7;
  reg  [RANKS*M-1:0]     magnitudes_7;
  reg  [RANKS*8-1:0]     places_7;
  reg                    odd_6, odd_7, bank_q;
  wire [8*Q-1:0]         own = llrs & {Q{lanes_q}};
  wire [RANKS*(Q+8)-1:0] ranked;
  wire                   unused_bits = |{ranked, steps_q[7]};
  integer r;

  {=top=}_list_weakest #(.Q(Q), .RANKS(RANKS), .CUTS(3))
    u_weakest (.clk(clk), .magnitudes(own[8*M-1:0]), .lanes(lanes_q), .ranked(ranked));

  always @(posedge clk) begin
    lanes_q <= {{4{mask[2]}}, {2{mask[1]}}, mask[0], 1'b1};
    {signs_7, signs_6, signs_5} <= {signs_6, signs_5, own[8*M +: 8]};
    {odd_7, odd_6} <= {odd_6, checked && (^signs_5 ^ checks[turn_5])};
    for (r = 0; r < RANKS; r = r + 1)
      {places_7[r*8 +: 8], magnitudes_7[r*M +: M]} <= {ranked[r*(Q+8)+Q +: 8], ranked[r*(Q+8) +: M]};
  end

  // A pass. Each entry takes a cycle to find its offer's cost, one to add it, and one to go into the list.
  reg  [L*ENTRY-1:0] waiting_q;  // the list so far
  reg  [L-1:0]       again_q;    // one-hot: which of its entries is first
  reg  [1:0]         rank_q, forks_q;
  reg  [MW-1:0]      metric_7;
  reg  [MW:0]        base_8;
  reg  [Q-1:0]       cost_8;
  reg  [LB-1:0]      path_8;
  reg  [RANKS-1:0]   flips_8, move_8;
  reg  [ENTRY-1:0]   entry_9, offer_9;
  reg                checked_q, copies_q, repeats_q;
  reg                valid_8, opens_8, closes_8, sorts_8, decides_8;
  reg                valid_9, opens_9, closes_9, sorts_9, decides_9;
  wire [L*ENTRY-1:0] entries;
  wire [RANKS*M-1:0] stored;

  wire [2:0]         free       = mask - {2'd0, checked};  // the leaf's information bits, less one
  wire [RANKS*M-1:0] magnitudes = repeats_q ? stored : magnitudes_7;
  wire [RANKS-1:0]   flips      = repeats_q ? waiting_q[MW+LB +: RANKS] : {{MOVES{1'b0}}, odd_7};
  wire [Q-1:0]       weakest    = {1'b0, magnitudes[0 +: M] & {M{checked_q}}};
  wire [MW:0]        offered    = base_8 + {{(MW+1-Q){1'b0}}, cost_8};
  wire               is_last    = leaves_q[7] && &turn_7;
  reg  [M-1:0]       magnitude;
  integer at;

  always @* begin
    magnitude = magnitudes[0 +: M];
    for (at = 1; at < RANKS; at = at + 1) if (rank_q == at[1:0]) magnitude = magnitudes[at*M +: M];
  end

  {=top=}_lutram #(.W(RANKS*M), .A(LB)) u_magnitudes (
    .clk(clk), .write(leaves_q[7]), .write_address(turn_7), .write_data(magnitudes_7),
    .read_address(waiting_q[MW +: LB]), .read_data(stored)
  );
  {=top=}_list_insert #(.L(L), .W(ENTRY), .KEY(MW)) u_list (
    .clk(clk), .valid(valid_9), .opens(opens_9), .sorts(sorts_9), .entry(entry_9), .offer(offer_9),
    .entries(entries)
  );

  always @(posedge clk) begin
    if (leaves_q[6]) begin
      {checked_q, rank_q} <= {checked, 1'b0, checked};
      forks_q <= checked && !mask[0] ? 2'd0 : free < {1'b0, MOST} ? free[1:0] + 1'b1 : MOST;
    end
    if (copies_q) {rank_q, forks_q} <= {rank_q + 1'b1, forks_q - 1'b1};
    copies_q  <= closes_9;
    waiting_q <= copies_q ? entries : waiting_q >> ENTRY;
    again_q   <= {again_q[L-2:0], copies_q};
    repeats_q <= copies_q || |again_q[L-2:0];

    base_8  <= repeats_q ? {1'b0, waiting_q[0 +: MW]}
                         : {1'b0, metric_7} + {{(MW+2-Q){1'b0}}, magnitudes_7[0 +: M] & {M{odd_7}}};
    cost_8  <= {1'b0, magnitude} + (weakest ^ {Q{flips[0]}}) + {{M{1'b0}}, flips[0]};
    move_8  <= {{MOVES{1'b0}}, 1'b1} << rank_q | {{MOVES{1'b0}}, checked_q};
    {path_8, flips_8} <= {repeats_q ? waiting_q[MW +: LB] : turn_7, flips};
    {valid_8, opens_8, sorts_8} <= {leaves_q[7] || repeats_q, repeats_q ? again_q[0] : turn_7 == 0, forks_q != 0};
    {closes_8, decides_8}       <= forks_q[1] ? {is_last || again_q[L-1], 1'b0} : {1'b0, is_last || again_q[0]};

    entry_9 <= {flips_8, path_8, base_8[MW-1:0] | {MW{base_8[MW]}}};
    offer_9 <= {flips_8 ^ move_8, path_8, offered[MW-1:0] | {MW{offered[MW]}}};
    {valid_9, opens_9, closes_9, sorts_9, decides_9} <= {valid_8, opens_8, closes_8, sorts_8, decides_8};
    if (!rst_n) {copies_q, again_q, repeats_q, closes_8, decides_8, closes_9, decides_9} <= 0;
  end

  // The final list is read out in order, and becomes the new paths.
  reg  [L+1:0]       reads_q;  // one-hot: the place that is read
  reg  [LB-1:0]      place_q, read_place_q;
  reg  [ENTRY-1:0]   read_q;
  reg  [MW-1:0]      least_q, level_q;
  reg  [SW-1:0]      spends_q;
  reg  [LB-1:0]      level_place_q;
  reg  [7:0]         word;
  reg                alone_q, forked_q, reading_q, levels_q;
  wire [ENTRY-1:0]   entry;
  wire [RANKS*8+7:0] bits;  // the signs, above the places of the ranks
  wire [MW-1:0]      metric;
  wire [MW-1:0]      level   = read_q[0 +: MW] == DEAD ? DEAD : read_q[0 +: MW] - least_q;
  wire [SW-1:0]      charged = {{(SW-MW){1'b0}}, metric} + {{(SW-PW){1'b0}}, penalty};
  integer rank, path;

  assign {decided, whole} = {decides_9, reads_q[L+1]};

  always @* begin
    word = bits[RANKS*8 +: 8];
    for (rank = 0; rank < RANKS; rank = rank + 1) word = word ^ (bits[rank*8 +: 8] & {8{read_q[MW+LB+rank]}});
  end

  {=top=}_list_follow #(.W(ENTRY), .L(L), .OUT(1)) u_entry (.words(entries), .pointers(place_q), .result(entry));
  {=top=}_lutram #(.W(RANKS*8+8), .A(LB+1)) u_bits (
    .clk(clk), .write(leaves_q[7]), .write_address({bank_q, turn_7}), .write_data({signs_7, places_7}),
    .read_address({!bank_q, read_q[MW +: LB]}), .read_data(bits)
  );
  {=top=}_lutram #(.W(MW), .A(LB)) u_metrics (
    .clk(clk), .write(levels_q || charges_q[7]), .write_address(levels_q ? level_place_q : turn_7),
    .write_data(levels_q ? level_q : metric_7), .read_address(turn_6), .read_data(metric)
  );

  always @(posedge clk) begin
    reads_q <= {reads_q[L:0], decided};
    place_q <= decided ? {LB{1'b0}} : place_q + 1'b1;
    {read_q, read_place_q, reading_q}  <= {entry, place_q, |reads_q[L-1:0]};
    {level_q, level_place_q, levels_q} <= {level, read_place_q, reading_q};
    if (decided) {forked_q, bank_q} <= {sorts_9, !bank_q};
    if (reads_q[0]) begin
      least_q <= (forked_q || alone_q) && entries[0 +: MW] != DEAD ? entries[0 +: MW] : {MW{1'b0}};
      alone_q <= alone_q && !forked_q;
    end
    for (path = 0; path < L; path = path + 1)
      if (reads_q[path+1]) {words[path*8 +: 8], metrics[path*MW +: MW]} <= {word, level};

    // While there is one path, its costs are spent at once.
    metric_7 <= alone_q ? {MW{turn_6 != 0}} : charged[MW-1:0] | {MW{charged >> MW != 0}};
    spends_q <= reads_q[1] ? {{(SW-MW){1'b0}}, least_q}
              : {{(SW-PW){1'b0}}, penalty & {PW{alone_q && steps_q[6] && turn_6 == 0}}};
    spent    <= spent + spends_q;
    if (start) {alone_q, bank_q, spent, spends_q} <= {2'b10, {(2*SW){1'b0}}};
    if (!rst_n) reads_q <= 0;
  end

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      assign ancestors[p*LB +: LB] = entries[p*ENTRY+MW +: LB];
    end
  endgenerate

{% include "package/checks_begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (leaves_q[7] && repeats_q) $fatal(1, "ASSERTION in %m: a leaf comes during a pass of the last");
      if (levels_q && charges_q[7]) $fatal(1, "ASSERTION in %m: two metrics are written at once");
    end
`endif
endmodule
