// Walks the tree from leaf to leaf, and issues steps: an f or a g on up to P LLRs.
//
// Only leaves with information come as instructions. Bits 16:13 are the type, or 0 for the frame's
// end, and the rest is twice the offset, plus the size. An spc of size 1 is a parity-check bit.
// From one leaf to the next there is a g at the highest level at which their offsets differ. That is
// the leaf's first operation, and waits for the leaf before. Below it each level takes an f, or, where
// the left child is frozen, a g that also charges each path for that child.
//
// A step takes one cycle if all paths work at once. If they take turns it takes eight, with a turn in each
// of the first L, so a path's result is stored before its next turn. Up to the first leaf there is one
// path, and only an operation's last step waits that long.
//
// A size is given as its mask, which is the size less one.
//
// Once a module is inlined, the names in its functions seem to hide those of its parents.
/* verilator lint_off VARHIDDEN */
module {=top=}_list_walker #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 4,   // log2(P)
  parameter TURNS = 1,  // a step's turns: 1, or L
  parameter LB = 1,   // bits of a turn
  parameter CB = NL - PL > 1 ? NL - PL - 1 : 1  // bits of a chunk's number
) (
  input  wire          clk,          // the clock
  input  wire          rst_n,        // synchronous, active low
  input  wire          frame_valid,  // a frame may start
  input  wire [NL-2:0] half,         // the mask of half of its length
  output reg           start,        // it has started
  output reg           finish,       // it is over, and all its leaves are decided
  input  wire          leaf_valid,   // an instruction is offered
  output wire          leaf_ready,   // it is taken
  input  wire [16:0]   leaf,         // the instruction
  input  wire          room,         // another leaf's result can be stored
  input  wire          stop,         // pass over the rest of this frame's leaves
  input  wire          decided,      // the leaf under way has its result in the next cycle
  input  wire          recording,    // the last leaf's record is not stored yet
  output wire          go,           // the step below has a turn in this cycle
  output wire [LB-1:0] turn,         // whose
  output wire          ends,         // this is the last cycle of an operation
  output reg           single,       // no leaf has been decided yet
  output reg  [NL-2:0] mask,         // the size of its operation's result
  output reg  [CB-1:0] chunk,        // which P of those LLRs it makes
  output reg           last_chunk,   // they are the last
  output reg           from_root,    // its operands are the channel's
  output reg           first,        // it is a leaf's first operation
  output reg           is_g,         // it is a g
  output reg           is_leaf,      // its result is the leaf's LLRs
  output reg  [3:0]    kind,         // the leaf's type
  output reg  [NL-1:0] offset,       // the leaf's first position
  output reg  [NL-2:0] adds,         // for a first g: the levels whose left word is part of its own
  output reg  [NL-2:0] zeros,        // and those whose right half is frozen
  output reg  [3:0]    before_mask   // and the size of the leaf before
);
  localparam [2:0] IDLE = 0, FETCH = 1, CLIMB = 2, ISSUE = 3, DRAIN = 4;

  reg [2:0]    state_q;
  reg [3:0]    kind_q, leaf_mask_q, before_mask_q;
  reg [NL-1:0] offset_q, before_q;
  reg [NL-2:0] mask_q;
  reg [CB-1:0] chunk_q;
  reg          opened_q;  // the frame has had a leaf
  reg          first_q, single_q;
  reg [2:0]    cycle_q;   // of a step
  reg          closing_q; // it is the last
  reg          valid_q;   // the outputs hold a step
  reg          free_q;    // it need not wait for a leaf, which takes a cycle at least
  reg          busy_q;    // a leaf is under way

  // Bit j: some bit above j is set.
  function [NL-2:0] below_top(input [NL-1:0] bits);
    integer j;
    for (j = 0; j < NL - 1; j = j + 1) below_top[j] = |(bits >> (j + 1));
  endfunction

  wire [3:0]       leaf_mask   = ~{|leaf[3:0], |leaf[2:0], |leaf[1:0], leaf[0]};
  wire [NL-1:0]    size        = {mask_q, 1'b1} & ~{1'b0, mask_q};
  wire [CB+PL-1:0] long_mask   = {{(CB+PL-NL+1){1'b0}}, mask_q};
  wire             ends_op     = &(chunk_q | ~long_mask[PL +: CB]);
  wire             at_leaf     = |(size[4:0] & {leaf_mask_q, 1'b1});
  wire             runs        = valid_q && free_q;
  wire             moves_on    = free_q && (TURNS == 1 || closing_q);
  wire             issue       = state_q == ISSUE && moves_on;
  // A parity-check bit needs the record of the leaf before it.
  wire             waits       = TURNS > 1 && recording && !mask[0];
  wire             unused_bits = |{leaf, long_mask};

  assign go         = runs && (TURNS == 1 || cycle_q >> LB == 0);
  assign turn       = TURNS > 1 ? cycle_q[LB-1:0] : {LB{1'b0}};
  assign ends       = runs && last_chunk && moves_on;
  assign leaf_ready = state_q == FETCH && room;

  always @(posedge clk) begin
    {start, finish} <= 2'b00;
    case (state_q)
      IDLE: begin
        opened_q <= 1'b0;
        if (frame_valid && !finish) {state_q, start} <= {FETCH, 1'b1};
      end
      FETCH: begin
        {kind_q, leaf_mask_q} <= {leaf[16:13], leaf_mask};
        offset_q <= leaf[NL:1] & ~{{(NL-4){1'b0}}, leaf_mask};
        if (leaf_valid && room) state_q <= leaf[16:13] == 4'd0 ? DRAIN : stop ? FETCH : CLIMB;
      end
      CLIMB: begin
        mask_q <= opened_q ? below_top(before_q ^ offset_q) : half;
        single_q <= !opened_q;
        {state_q, first_q, opened_q, chunk_q} <= {ISSUE, opened_q, 1'b1, {CB{1'b0}}};
      end
      ISSUE:
        if (moves_on) begin
          chunk_q <= ends_op ? {CB{1'b0}} : chunk_q + 1'b1;
          if (ends_op) {mask_q, first_q} <= {mask_q >> 1, 1'b0};
          if (ends_op && at_leaf) state_q <= FETCH;
        end
      default: if (!valid_q && !busy_q && (TURNS == 1 || !recording)) {state_q, finish} <= {IDLE, 1'b1};
    endcase
    if (issue && ends_op) {before_q, before_mask_q} <= {offset_q, leaf_mask_q};

    if (runs) {cycle_q, closing_q} <= {cycle_q + 1'b1, cycle_q == 3'd6};
    if (moves_on) begin
      {cycle_q, closing_q, single} <= {3'd0, !issue || (single_q && !ends_op), single_q};
      {mask, chunk, last_chunk, first} <= {mask_q, chunk_q, ends_op, first_q};
      {kind, offset, before_mask}      <= {kind_q, offset_q, before_mask_q};
      from_root <= !(|(half & ~mask_q));
      is_g      <= |(offset_q & size);
      is_leaf   <= at_leaf;
      adds      <= mask_q & before_q[NL-2:0];
      zeros     <= mask_q & ~before_q[NL-2:0] & ~{{(NL-5){1'b0}}, before_mask_q};
      valid_q   <= issue;
    end
    free_q <= free_q ? !(issue && first_q && chunk_q == 0) : (!busy_q || decided) && !waits;
    busy_q <= (go && is_leaf) || (busy_q && !decided);
    if (!rst_n) {state_q, start, finish, valid_q, busy_q, free_q, closing_q} <= 9'b11;
  end
endmodule
/* verilator lint_on VARHIDDEN */
