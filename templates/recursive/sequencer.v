// Walks the tree. Level l is a node of 2^l LLRs, and each step is one of two kinds:
//   descend: f from the newest level to the next, and on through the cascade if it starts there
//   decide:  the decision on a leaf, and in the same cycle the g that follows it
// A step that yields more LLRs than there are lanes takes a cycle for each chunk of them.
//
// The next step is worked out a cycle ahead, so the wide datapath is steered from registers.
// Whatever the program says, a descent lowers the level and a decision raises the offset, so every
// frame ends.
module {=top=}_sequencer #(
  parameter NL   = 10,  // log2(N_MAX)
  parameter PL   = 9,   // log2(lanes)
  parameter CL   = 7,   // the level at which the cascade of f starts; it ends at level 4
  parameter SOFT = 0    // 1 if there are soft nodes, which take a cycle more
) (
  input  wire           clk,
  input  wire           rst_n,
  input  wire           in_valid,
  output reg            in_ready,
  // The program.
  output reg  [NL-5:0]  pc,
  output wire [3:0]     position,
  input  wire [3:0]     length,
  input  wire [3:0]     next_kind,
  input  wire [3:0]     next_level,
  // The step. Each vector has a bit for each level.
  output reg            use_g,
  output reg  [NL:5]    root,     // the level read, if it is the channel
  output reg  [NL-1:1]  source,   // the level read, if it is not
  output reg  [NL-1:0]  target,   // the level that the PE array yields
  output reg  [NL-1:0]  lowest,   // the last level written
  output reg  [NL-1:0]  fill,     // all levels written
  output reg  [NL-PL-1:0] chunk,
  // The leaf.
  output reg  [12:0]    kind,     // a bit for each type
  output reg  [NL-1:0]  size,     // a bit for its level
  output reg  [NL-1:0]  offset,
  output wire           decided,  // this cycle ends its step
  output reg            last      // it ends the frame
);
  localparam [NL:0] ONE = 1;
  localparam [31:0] CASCADES = (4 << CL) - 64;  // levels 6 to CL + 1: their f enters the cascade

  reg          busy_q, done_q, wait_q;  // done_q: this cycle ends the step
  reg [NL-1:0] stop_q;                  // where the leaf ends; 0 after the last

  // The state after this cycle.
  wire          start  = in_valid && in_ready;
  wire          busy   = start || (busy_q && !in_ready);
  wire          fresh  = in_ready || decided;  // a new leaf
  wire          moves  = in_ready || done_q;   // a new step
  wire [NL:0]   whole  = length < 4'd5 || length > NL[3:0] ? ONE << NL : ONE << length;
  wire [NL:0]   wanted = ONE << next_level;
  wire [NL-1:0] size_d = !fresh ? size : next_level < NL[3:0] ? wanted[NL-1:0] : ONE[NL-1:0];
  wire [12:0]   kind_d = fresh ? 13'd1 << next_kind : kind;
  wire [NL-1:0] offset_d = in_ready ? {NL{1'b0}} : decided ? stop_q : offset;
  wire [NL:0]   newest = in_ready ? whole : {1'b0, lowest};
  wire          unused_wanted = wanted[NL];

  // below(x): the bits under the one that is set.
  function [NL:0] below(input [NL:0] one_hot);
    integer l;
    for (l = 0; l <= NL; l = l + 1) below[l] = |(one_hot >> (l + 1));
  endfunction

  // Nothing descends into a rate0 leaf.
  wire [NL:0] goal    = kind_d[0] ? {size_d, 1'b0} : {1'b0, size_d};
  wire        descend = |(goal & below(newest));
  wire [NL:0] covered = {1'b0, offset_d} | below({1'b0, size_d});
  wire [NL:0] stop    = covered + ONE;
  wire [NL:0] sibling = stop & ~covered;  // the level of the right child that comes next
  wire        last_d  = !descend && &(covered | ~below(whole));

  wire [NL:0] landing = |goal[3:0] ? ONE << 4 : goal;
  wire        cascade = descend && |(newest & CASCADES[NL:0]);
  wire [NL:0] yields  = descend ? newest >> 1 : last_d ? {(NL+1){1'b0}} : sibling;
  wire [NL:0] ends_at = cascade ? landing : yields;

  wire [NL-1:0] target_d = moves ? yields[NL-1:0] : target;
  wire [NL-1:0] lowest_d = moves ? ends_at[NL-1:0] : lowest;
  wire [NL:0]   reads    = {target_d, 1'b0};
  wire [NL:0]   spans    = below(reads) & ~below({1'b0, lowest_d});
  wire [NL:0]   chunks   = below({1'b0, target_d}) >> PL;  // how many, less one
  wire          wait_d   = SOFT != 0 && moves && !descend && |kind_d[12:10];
  wire [NL-PL-1:0] chunk_d = moves || wait_q || PL == NL - 1 ? {(NL-PL){1'b0}} : chunk + 1'b1;
  wire          done_d   = !wait_d && chunk_d == chunks[NL-PL-1:0];
  wire          unused_tops = |{ends_at[NL], spans[NL], chunks[NL:NL-PL], yields[NL], stop[NL]};

  assign decided  = busy_q && use_g && done_q;
  assign position = stop_q[3:0];

  always @(posedge clk) begin
    busy_q   <= rst_n && busy;
    in_ready <= !rst_n || !busy || (done_d && (moves ? last_d : last));
    {done_q, wait_q, chunk} <= {done_d, wait_d, chunk_d};
    {kind, size, offset, target, lowest} <= {kind_d, size_d, offset_d, target_d, lowest_d};
    if (moves) {use_g, last} <= {!descend, last_d};

    // An idle datapath reads zeros and writes nothing.
    root   <= busy ? reads[NL:5] & whole[NL:5] : {(NL-4){1'b0}};
    source <= busy ? reads[NL-1:1] & ~whole[NL-1:1] : {(NL-1){1'b0}};
    fill   <= busy && !wait_d ? spans[NL-1:0] : {NL{1'b0}};

    // The leaf after this one is fetched while this one is decided.
    if (!rst_n || !busy || (moves && last_d)) begin
      {pc, stop_q} <= {(2*NL-4){1'b0}};
    end else if (moves && !descend) begin
      stop_q <= stop[NL-1:0];
      if (stop[3:0] == 4'd0) pc <= pc + 1'b1;
    end
  end
endmodule
