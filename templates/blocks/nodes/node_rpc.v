// A repeated-parity-check node: four interleaved groups share one parity. Each group votes for its
// own with its weakest magnitude, a draw means even, and the outvoted groups flip their weakest
// bit. It has the phases of the minimum, and one for the vote.
module {=top=}_node_rpc{% include "blocks/nodes/ports.v" %}
  wire [M-1:0]       hard, weakest;
  wire [3:0]         odd_d, odd;
  wire [4*(Q-1)-1:0] least;
  wire               common;

  {=top=}_group_parity #(.M(M), .GROUPS(4)) u_parity (.bits(llr[(Q-1)*M +: M]), .odd(odd_d));
  {=top=}_pipe #(.W(M+4), .CUTS(CUTS))
    u_wait (.clk(clk), .d({odd_d, llr[(Q-1)*M +: M]}), .q({odd, hard}));
  {=top=}_bitplane_min #(.M(M), .B(Q-1), .GROUPS(4), .CUTS(CUTS)) u_min (
    .clk(clk), .magnitude(llr[0 +: M*(Q-1)]), .live({M{1'b1}}), .weakest(weakest), .least(least)
  );
  {=top=}_repetition #(.M(4), .Q(Q)) u_vote (.clk(clk), .llr({odd, least}), .decided(common));

  assign x = hard ^ (weakest & {(M/4){odd ^ {4{common}}}});
endmodule
