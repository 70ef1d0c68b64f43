// A dual-SPC node: one parity check on the even bits, and one on the odd. Of equally weak bits the
// first in bit-reversed order flips. It has the phases of the minimum, and one for the flip.
module {=top=}_node_spc2{% include "blocks/nodes/ordered_ports.v" %}
  {=top=}_parity_check #(.M(M), .Q(Q), .GROUPS(2), .UNARY(UNARY), .FLIPS(FLIPS), .CUTS(CUTS))
    u_spc (.clk(clk), .llr(llr), .x(x));
endmodule
