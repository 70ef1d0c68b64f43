// The weakest LLRs of a leaf of up to 8, in order. Rank 0 is the weakest. Of equal magnitudes, the
// weaker is the one that comes first in bit-reversed order: 0, 4, 2, 6, 1, 5, 3, 7.
module {=top=}_list_weakest #(
  parameter Q     = 6,  // bits of an LLR
  parameter RANKS = 1,  // how many are wanted
  parameter CUTS  = 0,  // registers, as in {=top=}_sort_least

  {=crate::widths::parameters("LEAF")=}
) (
  input  wire                   clk,         // the clock
  input  wire [LEAF*(Q-1)-1:0]  planes,      // the leaf's magnitudes on planes, and 0 outside it
  input  wire [LEAF-1:0]        lanes,       // the lanes of the leaf
  output wire [RANKS*(Q-1)-1:0] magnitudes,  // the magnitude of each rank
  output wire [RANKS*LEAF-1:0]  places       // the lane of each rank, one-hot
);
  {=crate::widths::locals("LANE")=}

  localparam M = Q - 1;  // bits of a magnitude

  // What is sorted. The two lowest fields are the key, so that lanes outside the leaf come last.
  {%- let item = crate::record::Record::new("ITEM", "
    magnitude  M     of the lane's LLR
    outside    1     the lane is not in the leaf
    place      LEAF  the lane, one-hot
  ") %}
  {=item.layout()=}

  wire [LEAF*ITEM_BITS-1:0]  items;
  wire [RANKS*ITEM_BITS-1:0] sorted;

  genvar i, b;
  generate
    for (i = 0; i < LEAF; i = i + 1) begin : g_lane
      localparam [LANE-1:0] TURN = i;
      localparam [LANE-1:0] OWN  = {TURN[0], TURN[1], TURN[2]};

      wire [M-1:0]         magnitude;
      wire                 outside = !lanes[OWN];
      wire [LEAF-1:0]      place   = 1 << OWN;
      wire [ITEM_BITS-1:0] item;

      for (b = 0; b < M; b = b + 1) begin : g_bit
        wire [LEAF-1:0] plane = planes[LEAF*b +: LEAF];
        assign magnitude[b] = plane[OWN];
      end

      {=item.pack("item", "*")|indent(4)=}

      assign items[i*ITEM_BITS +: ITEM_BITS] = item;
    end

    for (i = 0; i < RANKS; i = i + 1) begin : g_rank
      wire [ITEM_BITS-1:0] item = sorted[i*ITEM_BITS +: ITEM_BITS];

      {=item.unpack_only("magnitude place", "*", "item")|indent(4)=}

      assign magnitudes[i*M +: M]   = magnitude;
      assign places[i*LEAF +: LEAF] = place;
    end
  endgenerate

  {=top=}_sort_least #(.N(LEAF), .KEEP(RANKS), .W(ITEM_BITS), .KEY(ITEM_PLACE), .CUTS(CUTS))
    u_sort (.clk(clk), .words(items), .result(sorted));
endmodule
