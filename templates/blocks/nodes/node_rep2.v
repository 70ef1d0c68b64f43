// A dual-repetition node: the even bits repeat one value, and the odd bits another. A sum of zero
// decides 0. It has log2(M) - 1 phases.
module {=top=}_node_rep2{% include "blocks/nodes/ports.v" %}
  wire [1:0] decided;

  {=top=}_repetition #(.M(M), .Q(Q), .GROUPS(2), .CUTS(CUTS))
    u_rep (.clk(clk), .llr(llr), .decided(decided));

  assign x = {(M/2){decided}};
endmodule
