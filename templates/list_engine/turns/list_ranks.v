// Stages 5 to 7 of {=top=}_list_turns. For one path a cycle, it finds the signs of a leaf's
// LLRs and ranks the weakest.
//
// A rep leaf is folded into one LLR. Its sign is then that of all lanes, and its magnitude is the
// only rank, whose place is all lanes too.
//
// A name ends in the cycles since the go of the path's turn.
module {=top=}_list_ranks #(
  parameter Q     = 6,  // bits of an LLR
  parameter RANKS = 2,  // how many of the weakest are ranked

  {=crate::widths::parameters("LEAF LANE")=}
) (
  input  wire                   clk,           // the clock
  input  wire [LANE-1:0]        mask,          // the leaf's size less one
  input  wire                   checked,       // its bits have a fixed sum
  input  wire                   repeats,       // it is a rep leaf
  input  wire [LEAF*Q-1:0]      llrs_4,        // the path's LLRs, on planes
  input  wire                   check_5,       // the sum that its bits must have
  output reg  [LEAF-1:0]        signs_7,       // the signs, with zeros above the leaf
  output reg                    odd_7,         // they have the wrong sum
  output wire [Q+1:0]           frozen_7,      // what the frozen positions of a rep leaf cost
  output reg  [RANKS*(Q-1)-1:0] magnitudes_7,  // the magnitude of each rank
  output reg  [RANKS*LEAF-1:0]  places_7       // the lane of each rank, one-hot
);
  localparam M         = Q - 1;  // bits of a magnitude
  localparam BOTH_CUTS = 3;      // registers after phases 0 and 1 of the sort

  reg  [LEAF-1:0]       lanes_q;  // the lanes of the leaf
  wire [LEAF*Q-1:0]     own_4 = llrs_4 & {Q{lanes_q}};
  wire [RANKS*M-1:0]    magnitudes_6;
  wire [RANKS*LEAF-1:0] places_6;

  always @(posedge clk) lanes_q <= {{4{mask[2]}}, {2{mask[1]}}, mask[0], 1'b1};

  {=top=}_list_weakest #(.Q(Q), .RANKS(RANKS), .CUTS(BOTH_CUTS)) u_weakest (
    .clk        (clk),
    .planes     (own_4[LEAF*M-1:0]),
    .lanes      (lanes_q),
    .magnitudes (magnitudes_6),
    .places     (places_6)
  );

  wire [Q-1:0] folded_6;

  {=top=}_list_fold #(.Q(Q)) u_fold (
    .clk    (clk),
    .mask   (repeats ? mask : {LANE{1'b0}}),
    .llrs_4 (llrs_4),
    .llr_6  (folded_6),
    .cost_7 (frozen_7)
  );

  // Stage 5 keeps the signs, while the sort compares all pairs of magnitudes.
  reg [LEAF-1:0] signs_5;

  always @(posedge clk) signs_5 <= own_4[LEAF*M +: LEAF];

  // Stage 6 adds the signs up, while the sort finds each lane's rank.
  reg [LEAF-1:0] signs_6;
  reg            odd_6;

  always @(posedge clk) begin
    signs_6 <= signs_5;
    odd_6   <= checked && (^signs_5 ^ check_5);
  end

  // Stage 7 has the ranks in order.
  always @(posedge clk) begin
    signs_7      <= signs_6;
    odd_7        <= odd_6;
    magnitudes_7 <= magnitudes_6;
    places_7     <= places_6;
    if (repeats) begin
      signs_7              <= lanes_q & {LEAF{folded_6[M]}};
      magnitudes_7[0 +: M] <= folded_6[M-1:0];
      places_7[0 +: LEAF]  <= lanes_q;
    end
  end
endmodule
