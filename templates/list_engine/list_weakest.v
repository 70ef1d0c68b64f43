// The weakest LLRs of a leaf of up to 8, in order. Of equal magnitudes, the position that is lower with its
// bits reversed is the weaker.
module {=top=}_list_weakest #(
  parameter Q     = 6,  // bits of an LLR
  parameter RANKS = 1,  // how many
  parameter CUTS  = 0   // registers, as in {=top=}_list_cheapest
) (
  input  wire                   clk,         // the clock
  input  wire [8*(Q-1)-1:0]     magnitudes,  // on planes, and 0 outside the leaf
  input  wire [7:0]             lanes,       // the lanes of the leaf
  output wire [RANKS*(Q+8)-1:0] ranked       // each a position, one-hot, above a magnitude of Q bits
);
  localparam RANK = Q + 8;

  wire [8*RANK-1:0] keyed;

  genvar i, b;
  generate
    for (i = 0; i < 8; i = i + 1) begin : g_lane
      localparam AT = i % 2 * 4 + (i & 2) + i / 4;
      assign keyed[i*RANK+Q-1 +: 9] = {8'd1 << AT, !lanes[AT]};
      for (b = 0; b < Q - 1; b = b + 1) begin : g_bit
        assign keyed[i*RANK+b] = magnitudes[8*b+AT];
      end
    end
  endgenerate

  {=top=}_list_cheapest #(.N(8), .KEEP(RANKS), .W(RANK), .KEY(Q), .CUTS(CUTS))
    u_weakest (.clk(clk), .words(keyed), .result(ranked));
endmodule
