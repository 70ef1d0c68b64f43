// The weakest LLRs of a leaf of up to 8, in order. Rank 0 is the weakest. Of equal magnitudes, the
// weaker is the one that comes first in bit-reversed order: 0, 4, 2, 6, 1, 5, 3, 7.
module {=top=}_list_weakest #(
  parameter Q     = 6,  // bits of an LLR
  parameter RANKS = 1,  // how many are wanted
  parameter CUTS  = 0   // registers, as in {=top=}_sort_least
) (
  input  wire                   clk,         // the clock
  input  wire [8*(Q-1)-1:0]     planes,      // the leaf's magnitudes on planes, and 0 outside it
  input  wire [7:0]             lanes,       // the lanes of the leaf
  output wire [RANKS*(Q-1)-1:0] magnitudes,  // the magnitude of each rank
  output wire [RANKS*8-1:0]     places       // the lane of each rank, one-hot
);
  localparam M = Q - 1;  // bits of a magnitude

  // What is sorted. The two lowest fields are the key, so that lanes outside the leaf come last.
  {%- let item = crate::record::Record::new("ITEM", "
    magnitude  M  of the lane's LLR
    outside    1  the lane is not in the leaf
    place      8  the lane, one-hot
  ") %}
  {=item.layout()=}

  wire [8*ITEM_BITS-1:0]     items;
  wire [RANKS*ITEM_BITS-1:0] sorted;

  genvar i, b;
  generate
    for (i = 0; i < 8; i = i + 1) begin : g_lane
      localparam [2:0] TURN = i;
      localparam [2:0] LANE = {TURN[0], TURN[1], TURN[2]};

      wire [M-1:0]         magnitude;
      wire                 outside = !lanes[LANE];
      wire [7:0]           place   = 8'd1 << LANE;
      wire [ITEM_BITS-1:0] item;

      for (b = 0; b < M; b = b + 1) begin : g_bit
        wire [7:0] plane = planes[8*b +: 8];
        assign magnitude[b] = plane[LANE];
      end

      {=item.pack("item", "*")|indent(4)=}

      assign items[i*ITEM_BITS +: ITEM_BITS] = item;
    end

    for (i = 0; i < RANKS; i = i + 1) begin : g_rank
      wire [ITEM_BITS-1:0] item = sorted[i*ITEM_BITS +: ITEM_BITS];

      {=item.unpack_only("magnitude place", "*", "item")|indent(4)=}

      assign magnitudes[i*M +: M] = magnitude;
      assign places[i*8 +: 8]     = place;
    end
  endgenerate

  {=top=}_sort_least #(.N(8), .KEEP(RANKS), .W(ITEM_BITS), .KEY(ITEM_PLACE), .CUTS(CUTS))
    u_sort (.clk(clk), .words(items), .result(sorted));
endmodule
