// Keeps the L cheapest of 2L candidates, in order. They come out a cycle after they went in.
//
// Of equal metrics the earlier candidate goes first. The sort moves only each candidate's number,
// and that number then picks the rest.
module {=top=}_list_fork #(
  parameter L  = 2,  // survivors
  parameter W  = 2,  // bits of a candidate
  parameter MW = 1   // bits of its metric, which are its lowest
) (
  input  wire             clk,         // the clock
  input  wire [2*L*W-1:0] candidates,  // the first is in the lowest bits
  input  wire [2*L-1:0]   overflowed,  // those whose metric lost a carry; they go last
  output wire [L*W-1:0]   survivors    // the cheapest is in the lowest bits
);
  localparam NB              = $clog2(2 * L);  // bits of a candidate's number
  localparam CUT_AFTER_PAIRS = 1;              // a register after phase 0 of the sort

  // What is sorted. The two lowest fields are the key.
  {%- let item = crate::record::Record::new("ITEM", "
    metric  MW  the candidate's
    carry   1   the bit above it
    number  NB  which candidate it is
  ") %}
  {=item.layout()=}

  reg  [2*L*W-1:0]         candidates_q;
  wire [2*L*ITEM_BITS-1:0] items;
  wire [L*ITEM_BITS-1:0]   sorted;
  wire [L*NB-1:0]          numbers;
  wire                     unused_keys = |sorted;

  genvar c;
  generate
    for (c = 0; c < 2 * L; c = c + 1) begin : g_candidate
      localparam [NB-1:0] NUMBER = c;

      wire [MW-1:0]        metric = candidates[c*W +: MW];
      wire                 carry  = overflowed[c];
      wire [NB-1:0]        number = NUMBER;
      wire [ITEM_BITS-1:0] item;

      {=item.pack("item", "*")|indent(4)=}

      assign items[c*ITEM_BITS +: ITEM_BITS] = item;
    end

    for (c = 0; c < L; c = c + 1) begin : g_survivor
      assign numbers[c*NB +: NB] = sorted[c*ITEM_BITS+ITEM_NUMBER +: NB];
    end
  endgenerate

  always @(posedge clk) candidates_q <= candidates;

  {=top=}_sort_least #(
    .N       (2*L),
    .KEEP    (L),
    .W       (ITEM_BITS),
    .KEY     (ITEM_NUMBER),
    .CUTS    (CUT_AFTER_PAIRS),
    .CHAINED (1)
  ) u_sort (
    .clk    (clk),
    .words  (items),
    .result (sorted)
  );
  {=top=}_mux #(.W(W), .IN(2*L), .OUT(L))
    u_survivors (.words(candidates_q), .selects(numbers), .result(survivors));
endmodule
