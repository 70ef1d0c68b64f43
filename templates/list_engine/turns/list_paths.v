// The paths of {=top=}_list_turns: their words at the last leaf, and their metrics.
//
// Between leaves each step charges a path its penalty. Once a leaf is decided, the sorter's list is
// read out a place a cycle, and place i becomes path i. If the leaf had forks, the least metric is
// taken off all, and added to `spent`. While there is one path, its metric stays 0, and all that it
// costs is spent at once. A metric of all ones stays so, and marks a dead path.
//
// A name that ends in a number counts the cycles since the go of a path's turn.
module {=top=}_list_paths #(
  parameter L     = 2,   // paths
  parameter LB    = 1,   // bits of a path's number
  parameter MW    = 10,  // bits of a metric
  parameter PW    = 9,   // bits of a penalty
  parameter SW    = 16,  // bits of all that a frame can cost
  parameter RANKS = 2,   // the ranks that a word can flip

  {=crate::widths::parameters("LEAF")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low
  input  wire start,  // a frame starts with one path

  // A path's turn.
  input  wire                  step_6,     // there is one
  input  wire [LB-1:0]         turn_6,     // the path
  input  wire [PW-1:0]         penalty_6,  // what the step costs it
  input  wire [LB-1:0]         turn_7,     // the path, a stage later
  output reg  [MW-1:0]         metric_7,   // its metric with that penalty
  input  wire                  charges_7,  // that metric is stored
  input  wire                  leaf_7,     // the step is a leaf's, with these signs and ranks
  input  wire [LEAF-1:0]       signs_7,    // the signs of its LLRs
  input  wire [RANKS*LEAF-1:0] places_7,   // the lane of each rank, one-hot

  // The list of {=top=}_list_passes.
  input  wire               decided,       // place i is final i + 1 cycles later
  input  wire               forked,        // the leaf had forks
  input  wire [L*MW-1:0]    list_metrics,  // the metric of each place
  input  wire [L*LB-1:0]    list_paths,    // the path that it comes from
  input  wire [L*RANKS-1:0] list_flips,    // the ranks that it flips

  output wire              whole,    // the three outputs below are final in this cycle
  output reg  [L*LEAF-1:0] words,    // each path's word; word i comes i + 3 cycles after decided
  output reg  [L*MW-1:0]   metrics,  // each path's metric after the leaf
  output reg  [SW-1:0]     spent     // what has been taken off all metrics
);
  localparam [MW-1:0] DEAD = {MW{1'b1}};

  // Read-out stage 0 counts the places. It also finds what to take off their metrics.
  reg [L+1:0]  reads_q;  // one-hot: the cycles since decided, less one
  reg [LB-1:0] place_q;
  reg          forked_q;
  reg          alone_q;  // there is one path
  reg [MW-1:0] least_q;

  wire [MW-1:0] cheapest = list_metrics[0 +: MW];

  assign whole = reads_q[L+1];

  always @(posedge clk) begin
    reads_q <= rst_n ? {reads_q[L:0], decided} : {(L+2){1'b0}};
    place_q <= decided ? {LB{1'b0}} : place_q + 1'b1;
    if (decided) forked_q <= forked;
    if (reads_q[0]) begin
      least_q <= (forked_q || alone_q) && cheapest != DEAD ? cheapest : {MW{1'b0}};
      alone_q <= alone_q && !forked_q;
    end
    if (start) alone_q <= 1'b1;
  end

  // Read-out stage 1 holds one place of the list.
  wire [MW-1:0]    read_metric_d;
  wire [LB-1:0]    read_path_d;
  wire [RANKS-1:0] read_flips_d;
  reg  [MW-1:0]    read_metric_q;
  reg  [LB-1:0]    read_path_q, read_place_q;
  reg  [RANKS-1:0] read_flips_q;
  reg              reading_q;

  {=top=}_mux #(.W(MW), .IN(L))
    u_metric (.words(list_metrics), .selects(place_q), .result(read_metric_d));
  {=top=}_mux #(.W(LB), .IN(L))
    u_path (.words(list_paths), .selects(place_q), .result(read_path_d));
  {=top=}_mux #(.W(RANKS), .IN(L))
    u_flips (.words(list_flips), .selects(place_q), .result(read_flips_d));

  always @(posedge clk) begin
    read_metric_q <= read_metric_d;
    read_path_q   <= read_path_d;
    read_flips_q  <= read_flips_d;
    read_place_q  <= place_q;
    reading_q     <= |reads_q[L-1:0];
  end

  // Each path's signs and ranks at the leaf. There are two banks, since the next leaf's first turns
  // may come while this one's are still read.
  {%- let table = crate::record::Record::new("TABLE", "
    places  RANKS*LEAF  the lane of each rank
    signs   LEAF        the signs
  ") %}
  {=table.layout()=}

  reg                   bank_q;  // the bank that is written
  wire [TABLE_BITS-1:0] table_7, read_table;

  {=table.pack("table_7", "*_7")=}

  {=table.unpack("read_*", "read_table")=}

  always @(posedge clk)
    if (start) bank_q <= 1'b0;
    else if (decided) bank_q <= !bank_q;

  {=top=}_lutram #(.W(TABLE_BITS), .A(LB+1)) u_tables (
    .clk           (clk),
    .write         (leaf_7),
    .write_address ({bank_q, turn_7}),
    .write_data    (table_7),
    .read_address  ({!bank_q, read_path_q}),
    .read_data     (read_table)
  );

  // Read-out stage 2 makes a path of that place.
  wire [MW-1:0]   level = read_metric_q == DEAD ? DEAD : read_metric_q - least_q;
  reg  [LEAF-1:0] word;
  reg  [MW-1:0]   level_q;
  reg  [LB-1:0]   level_place_q;
  reg             levels_q;  // that metric is stored
  integer rank, path;

  always @* begin
    word = read_signs;
    for (rank = 0; rank < RANKS; rank = rank + 1)
      word = word ^ (read_places[rank*LEAF +: LEAF] & {LEAF{read_flips_q[rank]}});
  end

  always @(posedge clk) begin
    level_q       <= level;
    level_place_q <= read_place_q;
    levels_q      <= reading_q;
    for (path = 0; path < L; path = path + 1)
      if (reads_q[path+1]) begin
        words[path*LEAF +: LEAF] <= word;
        metrics[path*MW +: MW]   <= level;
      end
  end

  // Stage 7 of a turn charges the path. While there is one path, all others are dead.
  wire [MW-1:0] metric_6;
  wire [SW-1:0] charged = {{(SW-MW){1'b0}}, metric_6} + {{(SW-PW){1'b0}}, penalty_6};

  always @(posedge clk)
    metric_7 <= alone_q ? {MW{turn_6 != 0}} : charged[MW-1:0] | {MW{charged >> MW != 0}};

  {=top=}_lutram #(.W(MW), .A(LB)) u_metrics (
    .clk           (clk),
    .write         (levels_q || charges_7),
    .write_address (levels_q ? level_place_q : turn_7),
    .write_data    (levels_q ? level_q : metric_7),
    .read_address  (turn_6),
    .read_data     (metric_6)
  );

  // What is spent: the least metric after a leaf, or the penalty of the only path.
  reg  [SW-1:0] spends_q;
  wire [PW-1:0] lone_penalty = penalty_6 & {PW{alone_q && step_6 && turn_6 == 0}};

  always @(posedge clk)
    if (start) begin
      spends_q <= 0;
      spent    <= 0;
    end else begin
      spends_q <= reads_q[1] ? {{(SW-MW){1'b0}}, least_q} : {{(SW-PW){1'b0}}, lone_penalty};
      spent    <= spent + spends_q;
    end

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n && levels_q && charges_7)
      $fatal(1, "ASSERTION in %m: two metrics are written at once");
`endif
endmodule
