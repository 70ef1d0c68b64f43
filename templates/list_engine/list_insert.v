// A list that stays in order while up to two entries a cycle come in. It keeps the first L.
//
// The lowest bits of an entry are its key, and of equal keys the earlier entry goes first. An offer goes
// behind every entry of its key that is none.
module {=top=}_list_insert #(
  parameter L   = 2,  // entries
  parameter W   = 2,  // bits of an entry
  parameter KEY = 1   // bits of its key
) (
  input  wire           clk,      // the clock
  input  wire           valid,    // entries come in
  input  wire           opens,    // they are the first of a new list
  input  wire           sorts,    // if not, entry goes to the end, and offer nowhere
  input  wire [W-1:0]   entry,    // one
  input  wire [W-1:0]   offer,    // and another, whose key is no less
  output reg  [L*W-1:0] entries   // the list, the first lowest
);
  reg  [L-1:0]       filled_q, offered_q;
  wire [L-1:0]       filled = opens ? {L{1'b0}} : filled_q;
  wire [L+1:0]       entry_wins, offer_wins;  // it goes ahead of the entry two places earlier
  wire [(L+2)*W-1:0] earlier = {entries, {(2*W){1'b0}}};
  wire [L+1:0]       earlier_offered = {offered_q, 2'b00};
  wire               unused_last = |{offer_wins[L+1], earlier[(L+1)*W +: W], earlier_offered[L+1], entry_wins[0]};

  assign {entry_wins[1:0], offer_wins[1:0]} = 0;

  always @(posedge clk) if (valid) filled_q <= sorts ? ~(~filled << 2) : ~(~filled << 1);

  genvar j;
  generate
    for (j = 0; j < L; j = j + 1) begin : g_place
      wire [KEY-1:0] key = entries[j*W +: KEY];
      wire [W:0]     next;
      wire           shifts = offer_wins[j] || (entry_wins[j+1] && !offer_wins[j+1]);

      assign entry_wins[j+2] = !filled[j] || (sorts && {entry[KEY-1:0], 1'b0} < {key, offered_q[j]});
      assign offer_wins[j+2] = sorts && (!filled[j] || offer[KEY-1:0] < key);
      assign next = !shifts ? (offer_wins[j+1] ? {1'b1, offer} : {1'b0, entry})
                  : offer_wins[j+1] ? {earlier_offered[j], earlier[j*W +: W]}
                                    : {earlier_offered[j+1], earlier[(j+1)*W +: W]};

      always @(posedge clk) if (valid && entry_wins[j+2]) {offered_q[j], entries[j*W +: W]} <= next;
    end
  endgenerate
endmodule
