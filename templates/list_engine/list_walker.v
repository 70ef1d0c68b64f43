// Walks the tree from leaf to leaf, and issues the steps that compute each leaf's LLRs.
//
// An operation is the f or the g that gives one node its LLRs. It takes a step for each chunk of P
// of them. Only leaves with information come as instructions. The way from one leaf to the next
// begins with a g at the highest level at which their positions differ. This is called the leaf's
// first operation, and it waits until the leaf before is decided. Each level below takes an f. If
// the left child there is frozen, it takes a g instead, which also charges each path for that
// child.
//
// If all paths work at once, a step takes one cycle. If they take turns, path i has its turn in the
// step's cycle i. A frame starts with one path, and each information bit doubles the paths until
// the list is full. Only those paths have turns, but a leaf's step has a turn for every place in
// the list. An operation's last step takes at least four cycles, since a path's result is stored
// only then.
//
// A size is given as its mask, which is the size less one. Level j has the nodes of size 2^j.
{% include "blocks/checks/waive_hidden_names.v" %}
module {=top=}_list_walker #(
  parameter NL    = 10,  // log2(N_MAX)
  parameter PL    = 4,   // log2(P)
  parameter CB    = 5,   // bits of a chunk's number
  parameter TURNS = 1,   // turns in a step: 1, or the number of paths
  parameter LB    = 1,   // bits of a turn
  parameter IW    = {=design::CFG_DATA_BITS=},  // bits of an instruction

  {=crate::widths::parameters("KIND SIZE")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The frame.
  input  wire          frame_valid,  // a frame may start
  input  wire [NL-2:0] half,         // N/2 - 1
  output reg           start,        // it has started
  output reg           finish,       // it is over, and all its leaves are decided

  // Its leaves.
  input  wire          leaf_valid,  // an instruction is offered
  output wire          leaf_ready,  // it is taken
  input  wire [IW-1:0] leaf,        // the instruction
  input  wire          room,        // another leaf's record can be stored
  input  wire          stop,        // the rest of this frame's leaves are to be passed over
  input  wire          decided,     // the leaf under way has its result in the next cycle
  input  wire          recording,   // the last leaf's record is not stored yet

  // The step.
  output wire            go,          // the step has a turn in this cycle
  output wire [LB-1:0]   turn,        // the path whose turn it is
  output wire            ends,        // this is the last cycle of its operation
  output reg  [LB-1:0]   live,        // the paths that there are, less one
  output reg  [NL-2:0]   mask,        // the size of its operation's result
  output reg  [CB-1:0]   chunk,       // which P of those LLRs it makes
  output reg             last_chunk,  // they are the last
  output reg             from_root,   // its operands are the channel's LLRs
  output reg             first,       // it belongs to a leaf's first operation
  output reg             is_g,        // it is a g
  output reg             is_leaf,     // its result is the leaf's LLRs
  output reg  [KIND-1:0] kind,        // the leaf's type
  output reg  [NL-1:0]   offset,      // the leaf's first position

  // For a first operation: where the leaf before lies in the left sibling.
  output reg [NL-2:0]   adds,        // the levels at which it lies in a right child
  output reg [NL-2:0]   zeros,       // those at which it lies in a left child
  output reg [SIZE-1:0] before_mask  // its size
);
{=crate::templates::kind_parameters([polar::Kind::Rep, polar::Kind::Spc].as_slice(), "KIND")=}

{% include "list_engine/instruction.v" %}

  {=crate::templates::instruction().unpack("leaf_*", "leaf")=}

  // The bits below the lowest set bit of the place. No leaf is larger than 16.
  wire [SIZE-1:0] leaf_mask = ~{|leaf_place[3:0], |leaf_place[2:0],
                                |leaf_place[1:0], leaf_place[0]};

  // Bit j of the result says that some bit above j is set.
  function [NL-2:0] below_top(input [NL-1:0] bits);
    integer j;
    for (j = 0; j < NL - 1; j = j + 1) below_top[j] = |(bits >> (j + 1));
  endfunction

  localparam [2:0] IDLE  = 0;  // waits for a frame
  localparam [2:0] FETCH = 1;  // takes an instruction
  localparam [2:0] CLIMB = 2;  // finds the level of the leaf's first operation
  localparam [2:0] ISSUE = 3;  // goes down from there, a step at a time
  localparam [2:0] DRAIN = 4;  // waits for the frame's last leaf

  localparam TURN = 3;  // bits of a turn's number in the longest list

  localparam integer    ALL    = TURNS - 1;
  localparam [TURN-1:0] FULL   = ALL[TURN-1:0];  // the last turn of a full list
  localparam [TURN-1:0] STORED = 3;  // the cycle of a step by which its first turn is stored

  // The next step, and the leaf that it leads to.
  reg [2:0]      state_q;
  reg            opened_q;  // the frame has had a leaf
  reg [KIND-1:0] kind_q;
  reg [SIZE-1:0] leaf_mask_q;
  reg [NL-1:0]   offset_q;
  reg [NL-2:0]   mask_q;
  reg [CB-1:0]   chunk_q;
  reg            first_q;
  reg [TURN-1:0] live_q;

  // The leaf before it.
  reg [NL-1:0]   before_q;
  reg [SIZE-1:0] before_mask_q;

  // The step that the outputs hold.
  reg            valid_q;       // there is one
  reg            free_q;        // it need not wait for a leaf
  reg            to_check_q;    // it leads to a parity-check bit
  reg [TURN-1:0] last_turn_q;   // with turns: its last turn
  reg [TURN-1:0] last_cycle_q;  // with turns: its last cycle
  reg [TURN-1:0] cycle_q;       // with turns: its present cycle
  reg            closing_q;     // with turns: that is its last
  reg            busy_q;        // a leaf is being decided

  wire [NL-1:0]    size        = {mask_q, 1'b1} & ~{1'b0, mask_q};
  wire [CB+PL-1:0] long_mask   = {{(CB+PL-NL+1){1'b0}}, mask_q};
  wire             ends_op     = &(chunk_q | ~long_mask[PL +: CB]);
  wire             at_leaf     = |(size[SIZE:0] & {leaf_mask_q, 1'b1});
  wire             runs        = valid_q && free_q;
  wire             moves_on    = free_q && (TURNS == 1 || closing_q);
  wire             issue       = state_q == ISSUE && moves_on;
  wire             drained     = !valid_q && !busy_q && (TURNS == 1 || !recording);
  wire             unused_bits = |{leaf_place, long_mask};

  wire            is_check   = kind_q == SPC && !leaf_mask_q[0];
  wire [TURN-1:0] last_turn  = at_leaf ? FULL : live_q;
  wire [TURN-1:0] last_cycle = ends_op ? last_turn | STORED : last_turn;

  // The paths after the leaf, less one. A leaf of four positions has three bits or more.
  reg [TURN-1:0] grown;

  always @*
    if (is_check) grown = live_q;
    else if (kind_q == REP || !leaf_mask_q[0]) grown = {live_q[1:0], 1'b1};
    else if (!leaf_mask_q[1]) grown = {live_q[0], 2'b11};
    else grown = 3'b111;

  assign leaf_ready = state_q == FETCH && room;

  // Stage 1 works out the next step.
  always @(posedge clk) begin
    start  <= 1'b0;
    finish <= 1'b0;
    case (state_q)
      IDLE: begin
        opened_q <= 1'b0;
        live_q   <= 0;
        if (frame_valid && !finish) begin
          start   <= 1'b1;
          state_q <= FETCH;
        end
      end
      FETCH: begin
        kind_q      <= leaf_kind;
        leaf_mask_q <= leaf_mask;
        offset_q    <= leaf_place[NL:1] & ~{{(NL-4){1'b0}}, leaf_mask};
        if (leaf_valid && room) begin
          if (leaf_kind == 0) state_q <= DRAIN;
          else if (!stop) state_q <= CLIMB;
        end
      end
      CLIMB: begin
        // The way to a frame's first leaf begins at the root.
        mask_q   <= opened_q ? below_top(before_q ^ offset_q) : half;
        chunk_q  <= 0;
        first_q  <= opened_q;
        opened_q <= 1'b1;
        state_q  <= ISSUE;
      end
      ISSUE:
        if (moves_on && ends_op) begin
          mask_q        <= mask_q >> 1;
          chunk_q       <= 0;
          first_q       <= 1'b0;
          before_q      <= offset_q;
          before_mask_q <= leaf_mask_q;
          if (at_leaf) begin
            live_q  <= grown & FULL;
            state_q <= FETCH;
          end
        end else if (moves_on) begin
          chunk_q <= chunk_q + 1'b1;
        end
      default:
        if (drained) begin
          finish  <= 1'b1;
          state_q <= IDLE;
        end
    endcase
    if (!rst_n) begin
      start   <= 1'b0;
      finish  <= 1'b0;
      state_q <= IDLE;
    end
  end

  // Stage 2 holds that step at the outputs until it has run.
  always @(posedge clk)
    if (moves_on) begin
      live        <= live_q[LB-1:0];
      mask        <= mask_q;
      chunk       <= chunk_q;
      last_chunk  <= ends_op;
      from_root   <= !(|(half & ~mask_q));
      first       <= first_q;
      is_g        <= |(offset_q & size);
      is_leaf     <= at_leaf;
      kind        <= kind_q;
      offset      <= offset_q;
      adds        <= mask_q & before_q[NL-2:0];
      zeros       <= mask_q & ~before_q[NL-2:0] & ~{{(NL-5){1'b0}}, before_mask_q};
      before_mask <= before_mask_q;
    end

  // It counts the step's cycles.
  always @(posedge clk) begin
    if (moves_on) begin
      valid_q      <= issue;
      to_check_q   <= is_check;
      last_turn_q  <= last_turn;
      last_cycle_q <= last_cycle;
      cycle_q      <= 0;
      closing_q    <= !issue || last_cycle == 0;
    end else if (runs) begin
      cycle_q   <= cycle_q + 1'b1;
      closing_q <= cycle_q == last_cycle_q - 1'b1;
    end
    if (!rst_n) begin
      valid_q   <= 1'b0;
      closing_q <= 1'b1;
    end
  end

  // It holds a first operation back for at least a cycle, and until the leaf before is decided. The
  // value of a parity-check bit depends on that leaf's bits. With turns those come late, so the way
  // to such a bit waits for them too.
  wire lacks_bits = TURNS > 1 && recording && to_check_q;

  always @(posedge clk) begin
    if (free_q) free_q <= !(issue && first_q && chunk_q == 0);
    else free_q <= (!busy_q || decided) && !lacks_bits;
    busy_q <= (go && is_leaf) || (busy_q && !decided);
    if (!rst_n) begin
      free_q <= 1'b1;
      busy_q <= 1'b0;
    end
  end

  assign go   = runs && (TURNS == 1 || (cycle_q & ~last_turn_q) == 0);
  assign turn = TURNS > 1 ? cycle_q[LB-1:0] : {LB{1'b0}};
  assign ends = runs && last_chunk && moves_on;
endmodule
/* verilator lint_on VARHIDDEN */
