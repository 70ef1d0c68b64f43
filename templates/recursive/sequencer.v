// Walks the tree, and steers the datapath. Level l is a subtree of 2^l LLRs.
//
//   state       what a cycle does                        what follows its last chunk
//   idle        nothing                                  descending, once a frame is taken
//   descending  f from the newest level to the next,     descending, until a leaf is reached; then
//               and on through the cascade               waiting if that is soft, else deciding
//   waiting     the first half of a soft node            deciding
//   deciding    the leaf's decision, and the g after it  the next leaf, or the next frame, or idle
//
// A step that yields more LLRs than there are lanes takes a cycle for each chunk of them. A rate0
// leaf is decided without a descent into it.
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
  input  wire             clk,         // the clock
  input  wire             rst_n,       // synchronous, active low
  input  wire             in_valid,    // a frame is offered
  output reg              in_ready,    // idle, or in the last cycle of a frame
  // The program.
  output reg  [NL-5:0]    pc,          // the instruction of the next leaf
  output wire [3:0]       position,    // where in its segment of 16 that leaf starts
  input  wire [3:0]       length,      // log2(N)
  input  wire [4:0]       next_kind,   // the number of that leaf's type
  input  wire [3:0]       next_level,  // log2 of its size
  // The step. Each vector has a bit for each level.
  output reg              use_g,       // the PE array yields g, and not f
  output reg  [NL:5]      root,        // the level read, if it is the channel
  output reg  [NL-1:1]    source,      // the level read, if it is not
  output reg  [NL-1:0]    target,      // the level that the PE array yields
  output reg  [NL-1:0]    lowest,      // the last level written
  output reg  [NL-1:0]    fill,        // all levels written
  output reg  [NL-PL-1:0] chunk,       // which P of its results
  // The leaf.
  output reg  [{=crate::templates::LAST_KIND=}:0]      kind,        // its type, one-hot
  output reg  [NL-1:0]    size,        // its size
  output reg  [NL-1:0]    offset,      // its first position
  output wire             decided,     // this cycle ends its step
  output reg              last         // it ends the frame
);
  localparam [NL:0] ONE = 1;
  localparam [31:0] CASCADES = (4 << CL) - 64;  // levels 6 to CL + 1: their f enters the cascade

  localparam KINDS = {=crate::templates::LAST_KIND + 1=};
{=crate::templates::kind_parameters(polar::Kind::POLAR[..1], "")=}
  localparam [KINDS-1:0] FIRST_KIND = 1, SOFT_KINDS = {=crate::templates::soft_kinds()=};

  reg          busy_q;  // a frame is inside
  reg          wait_q;  // a soft node needs another cycle
  reg          done_q;  // this cycle ends the step
  reg [NL-1:0] stop_q;  // where the leaf ends; 0 after the last

  // The state. A wait does not end its step, so it never counts as a decision.
  wire idle     = !busy_q;
  wire waiting  = wait_q;
  wire deciding = busy_q && use_g;

  // The state after this cycle.
  wire          start  = in_valid && in_ready;
  wire          busy   = start || (!idle && !in_ready);
  wire          fresh  = in_ready || decided;  // a new leaf
  wire          moves  = in_ready || done_q;   // a new step
  wire [NL:0]   whole  = length < 4'd5 || length > NL[3:0] ? ONE << NL : ONE << length;
  wire [NL:0]   wanted = ONE << next_level;
  wire [NL-1:0] size_d = !fresh ? size : next_level < NL[3:0] ? wanted[NL-1:0] : ONE[NL-1:0];
  wire [KINDS-1:0] kind_d = fresh ? FIRST_KIND << next_kind : kind;
  wire [NL-1:0] offset_d = in_ready ? {NL{1'b0}} : decided ? stop_q : offset;
  wire [NL:0]   newest = in_ready ? whole : {1'b0, lowest};
  wire          unused_wanted = wanted[NL];

  // below(x): the bits under the one that is set.
  function [NL:0] below(input [NL:0] one_hot);
    integer l;
    for (l = 0; l <= NL; l = l + 1) below[l] = |(one_hot >> (l + 1));
  endfunction

  // The next step descends while the newest level is above the goal. For a rate0 leaf the goal is
  // its parent.
  wire [NL:0] goal    = kind_d[RATE0] ? {size_d, 1'b0} : {1'b0, size_d};
  wire        descend = |(goal & below(newest));
  wire [NL:0] covered = {1'b0, offset_d} | below({1'b0, size_d});
  wire [NL:0] stop    = covered + ONE;
  wire [NL:0] sibling = stop & ~covered;  // the level of the right child that comes next
  wire        last_d  = !descend && &(covered | ~below(whole));

  // The levels that the next step writes.
  wire [NL:0] landing = |goal[3:0] ? ONE << 4 : goal;
  wire        cascade = descend && |(newest & CASCADES[NL:0]);
  wire [NL:0] yields  = descend ? newest >> 1 : last_d ? {(NL+1){1'b0}} : sibling;
  wire [NL:0] ends_at = cascade ? landing : yields;

  wire [NL-1:0] target_d = moves ? yields[NL-1:0] : target;
  wire [NL-1:0] lowest_d = moves ? ends_at[NL-1:0] : lowest;
  wire [NL:0]   reads    = {target_d, 1'b0};
  wire [NL:0]   spans    = below(reads) & ~below({1'b0, lowest_d});
  wire [NL:0]   chunks   = below({1'b0, target_d}) >> PL;  // how many, less one
  wire          wait_d   = SOFT != 0 && moves && !descend && |(kind_d & SOFT_KINDS);
  wire [NL-PL-1:0] chunk_d = moves || waiting || PL == NL - 1 ? {(NL-PL){1'b0}} : chunk + 1'b1;
  wire          done_d   = !wait_d && chunk_d == chunks[NL-PL-1:0];
  wire          unused_tops = |{ends_at[NL], spans[NL], chunks[NL:NL-PL], yields[NL], stop[NL]};

  assign decided  = deciding && done_q;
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

{% include "blocks/checks/begin.v" %}
  wire descending = !idle && !use_g;

  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (idle && !in_ready)
        $fatal(1, "ASSERTION in %m: idle, but not ready");
      if (!idle && (size == 0 || |(size & (size - 1'b1))))
        $fatal(1, "ASSERTION in %m: the size is no power of two");
      if (!idle && |(target & (target - 1'b1)))
        $fatal(1, "ASSERTION in %m: two levels are the target");
      if (!idle && (|(source & (source - 1'b1)) || (|source && |root)))
        $fatal(1, "ASSERTION in %m: two levels are read");
      if (descending && (target == 0 || lowest > target))
        $fatal(1, "ASSERTION in %m: a descent does not go down");
      if (!idle && waiting && (|fill || decided))
        $fatal(1, "ASSERTION in %m: a wait has an effect");
    end
`endif
endmodule
