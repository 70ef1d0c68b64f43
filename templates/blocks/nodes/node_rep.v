// A repetition node: the sign of the sum, and 0 if the sum is zero. It has log2(M) phases.
module {=top=}_node_rep{% include "blocks/nodes/ports.v" %}
  wire decided;

  {=top=}_repetition #(.M(M), .Q(Q), .GROUPS(1), .CUTS(CUTS))
    u_rep (.clk(clk), .llr(llr), .decided(decided));

  assign x = {M{decided}};
endmodule
