// The sorter: a list that stays in order while an entry and its offer go in each cycle. It keeps
// the first L.
//
// The lowest bits of an entry are its key, which is a metric. Of equal metrics, a path that flips
// nothing in this pass comes before an offer, which flips a bit. Otherwise the earlier comes first.
module {=top=}_list_insert #(
  parameter L   = 2,  // entries in the list
  parameter W   = 2,  // bits of an entry
  parameter KEY = 1   // bits of its key
) (
  input  wire           clk,     // the clock
  input  wire           valid,   // an entry and its offer come in
  input  wire           opens,   // they are the first of a new list
  input  wire           sorts,   // without this, the entry goes to the end and the offer is dropped
  input  wire [W-1:0]   entry,   // the entry
  input  wire [W-1:0]   offer,   // its offer, whose key is no less
  output reg  [L*W-1:0] entries  // the list; place 0 is in the lowest bits
);
  reg [L-1:0] filled_q;    // the places that hold something
  reg [L-1:0] is_offer_q;  // the places that hold an offer

  wire [L-1:0] filled = opens ? {L{1'b0}} : filled_q;

  always @(posedge clk) if (valid) filled_q <= sorts ? ~(~filled << 2) : ~(~filled << 1);

  // The places whose content the new entry goes ahead of, and those that its offer goes ahead of.
  wire [L-1:0] entry_wins, offer_wins;

  // The same as each place sees it of the places one and two before it.
  wire [L-1:0]   entry_wins_1 = entry_wins << 1;
  wire [L-1:0]   offer_wins_1 = offer_wins << 1;
  wire [L-1:0]   offer_wins_2 = offer_wins << 2;
  wire [L-1:0]   is_offer_1   = is_offer_q << 1;
  wire [L-1:0]   is_offer_2   = is_offer_q << 2;
  wire [L*W-1:0] entries_1    = entries << W;
  wire [L*W-1:0] entries_2    = entries << (2 * W);

  genvar j;
  generate
    for (j = 0; j < L; j = j + 1) begin : g_place
      wire [KEY-1:0] key           = entries[j*W +: KEY];
      wire           entry_is_less = {entry[KEY-1:0], 1'b0} < {key, is_offer_q[j]};
      wire           offer_is_less = offer[KEY-1:0] < key;

      assign entry_wins[j] = !filled[j] || (sorts && entry_is_less);
      assign offer_wins[j] = sorts && (!filled[j] || offer_is_less);

      // A place changes if the entry goes ahead of it. An old entry then moves up into it, by one
      // place for each newcomer that has gone ahead of that one. Or else a newcomer lands here.
      wire         moves_up       = offer_wins_2[j] || (entry_wins_1[j] && !offer_wins_1[j]);
      wire [W-1:0] mover          = offer_wins_1[j] ? entries_2[j*W +: W] : entries_1[j*W +: W];
      wire         mover_is_offer = offer_wins_1[j] ? is_offer_2[j] : is_offer_1[j];
      wire [W-1:0] newcomer       = offer_wins_1[j] ? offer : entry;

      always @(posedge clk)
        if (valid && entry_wins[j]) begin
          entries[j*W +: W] <= moves_up ? mover : newcomer;
          is_offer_q[j]     <= moves_up ? mover_is_offer : offer_wins_1[j];
        end
    end
  endgenerate
endmodule
