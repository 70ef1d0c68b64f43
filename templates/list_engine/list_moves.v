// One path at a rate1 or spc leaf of up to 8 LLRs: its first word, and the moves that lead on from it.
//
// The first word is the signs. In a checked leaf of odd parity the weakest bit flips too. A move flips
// the next weakest bit, and in a checked leaf the weakest with it. The LLRs come a cycle before load.
module {=top=}_list_moves #(
  parameter Q     = 6,  // bits of an LLR
  parameter MOVES = 1   // the most moves
) (
  input  wire           clk,        // the clock
  input  wire [8*Q-1:0] llr,        // on planes, and 0 outside the leaf
  input  wire [7:0]     lanes,      // the lanes of the leaf
  input  wire           checked,    // its bits have a fixed sum
  input  wire           check,      // that sum
  input  wire           load,       // the next four outputs count, and the first move comes up
  output wire [7:0]     word,       // the first word
  output wire           odd,        // it has its weakest bit flipped
  output wire [Q-2:0]   word_cost,  // what it costs
  output wire [Q-1:0]   move_cost,  // what the first move costs on top
  input  wire           next,       // the next move comes up
  output wire [7:0]     flips,      // the bits that the present move flips
  output wire [Q-1:0]   dear,       // what the move after it costs, if it flips the weakest bit
  output wire [Q-1:0]   cheap       // and if it flips that bit back
);
  localparam RANK = Q + 8, RANKS = MOVES + 1;  // a rank: a position, one-hot, above its key

  wire [RANKS*RANK-1:0]     ranked;
  wire [(RANKS+1)*RANK-1:0] padded = {{RANK{1'b0}}, ranked};
  wire [(RANKS+1)*RANK-1:0] moves  = checked ? padded >> RANK : padded;
  wire [7:0]                signs  = llr[8*(Q-1) +: 8];
  wire [7:0]                mend   = ranked[Q +: 8] & {8{checked}};
  wire [Q-1:0]              least  = {1'b0, ranked[Q-2:0] & {(Q-1){checked}}};
  reg  [(RANKS+1)*RANK-1:0] moves_q;
  reg  [7:0]                mend_q;
  reg  [Q-1:0]              least_q;
  reg                       odd_q;

  {=top=}_list_weakest #(.Q(Q), .RANKS(RANKS), .CUTS(2))
    u_weakest (.clk(clk), .magnitudes(llr[8*(Q-1)-1:0]), .lanes(lanes), .ranked(ranked));

  always @(posedge clk) begin
    odd_q <= checked && (^signs ^ check);
    if (load) {mend_q, least_q} <= {mend, least};
    if (load || next) moves_q <= load ? moves : moves_q >> RANK;
  end

  wire unused_keys = |moves_q[2*RANK-1:0];

  assign odd       = odd_q;
  assign word      = signs ^ (ranked[Q +: 8] & {8{odd_q}});
  assign word_cost = ranked[Q-2:0] & {(Q-1){odd_q}};
  assign move_cost = {1'b0, moves[Q-2:0]} + (odd_q ? -least : least);
  assign flips     = moves_q[Q +: 8] | mend_q;
  assign dear      = {1'b0, moves_q[RANK +: Q-1]} + least_q;
  assign cheap     = {1'b0, moves_q[RANK +: Q-1]} - least_q;
endmodule
