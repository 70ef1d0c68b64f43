// One path at a rate1 or spc leaf of up to 8 LLRs: its first word, and the moves that lead on from
// it.
//
// The first word is the signs. An spc leaf is checked: the sum of its bits is fixed. If the signs
// have the wrong sum, the weakest bit is flipped to mend it.
//
// Each move flips the next weakest bit, and costs its magnitude. In a checked leaf it flips the
// weakest bit too, to keep the sum. That adds the least magnitude to the cost, or takes it off if
// the weakest bit is flipped back. The LLRs must be here a cycle before load.
module {=top=}_list_moves #(
  parameter Q     = 6,  // bits of an LLR
  parameter MOVES = 1,  // the most moves

  {=crate::widths::parameters("LEAF")=}
) (
  input  wire              clk,      // the clock
  input  wire [LEAF*Q-1:0] llr,      // on planes, and 0 outside the leaf
  input  wire [LEAF-1:0]   lanes,    // the lanes of the leaf
  input  wire              checked,  // its bits have a fixed sum
  input  wire              check,    // that sum

  // The first word. These outputs count in the cycle of load.
  input  wire            load,       // the first move comes up
  output wire [LEAF-1:0] word,       // the first word
  output reg             odd,        // it has its weakest bit flipped
  output wire [Q-2:0]    word_cost,  // what it costs
  output wire [Q-1:0]    move_cost,  // what the first move costs on top of that

  // The moves.
  input  wire            next,   // the next move comes up
  output wire [LEAF-1:0] flips,  // the bits that the present move flips
  output wire [Q-1:0]    dear,   // what the move after it costs if it flips the weakest bit
  output wire [Q-1:0]    cheap   // what that move costs if it flips the weakest bit back
);
  localparam M                = Q - 1;      // bits of a magnitude
  localparam RANKS            = MOVES + 1;  // a checked leaf needs one more than it has moves
  localparam SLOTS            = RANKS + 1;  // with zeros for the move after the last
  localparam CUT_AFTER_PLACES = 2;          // a register after phase 1 of the sort

  // Stage 1 ranks the bits, and adds up the signs.
  wire [LEAF-1:0]       signs = llr[LEAF*M +: LEAF];
  wire [RANKS*M-1:0]    magnitudes;
  wire [RANKS*LEAF-1:0] places;

  {=top=}_list_weakest #(.Q(Q), .RANKS(RANKS), .CUTS(CUT_AFTER_PLACES)) u_weakest (
    .clk        (clk),
    .planes     (llr[LEAF*M-1:0]),
    .lanes      (lanes),
    .magnitudes (magnitudes),
    .places     (places)
  );

  always @(posedge clk) odd <= checked && (^signs ^ check);

  // Stage 2 gives the first word. The moves of a checked leaf start at rank 1.
  wire [Q-1:0]          least       = {1'b0, magnitudes[0 +: M] & {M{checked}}};
  wire [SLOTS*M-1:0]    all_costs   = {{M{1'b0}}, magnitudes};
  wire [SLOTS*LEAF-1:0] all_places  = {{LEAF{1'b0}}, places};
  wire [SLOTS*M-1:0]    move_costs  = checked ? all_costs >> M : all_costs;
  wire [SLOTS*LEAF-1:0] move_places = checked ? all_places >> LEAF : all_places;

  assign word      = signs ^ (places[0 +: LEAF] & {LEAF{odd}});
  assign word_cost = magnitudes[0 +: M] & {M{odd}};
  assign move_cost = {1'b0, move_costs[0 +: M]} + (odd ? -least : least);

  // Stage 3 holds the moves that are left, with the present one lowest.
  reg [SLOTS*M-1:0]    costs_q;
  reg [SLOTS*LEAF-1:0] places_q;
  reg [LEAF-1:0]       mend_q;   // in a checked leaf: the weakest bit
  reg [Q-1:0]          least_q;  // in a checked leaf: its magnitude

  always @(posedge clk)
    if (load) begin
      costs_q  <= move_costs;
      places_q <= move_places;
      mend_q   <= places[0 +: LEAF] & {LEAF{checked}};
      least_q  <= least;
    end else if (next) begin
      costs_q  <= costs_q >> M;
      places_q <= places_q >> LEAF;
    end

  assign flips = places_q[0 +: LEAF] | mend_q;
  assign dear  = {1'b0, costs_q[M +: M]} + least_q;
  assign cheap = {1'b0, costs_q[M +: M]} - least_q;
endmodule
