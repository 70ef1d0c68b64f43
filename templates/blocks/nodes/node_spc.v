// A single-parity-check node: if parity fails, the weakest bit flips; of equal ones, the first in
// bit-reversed order. It has the phases of the minimum, and one for the flip.
module {=top=}_node_spc{% include "blocks/nodes/ordered_ports.v" %}
  {=top=}_parity_check #(.M(M), .Q(Q), .GROUPS(1), .UNARY(UNARY), .FLIPS(FLIPS), .CUTS(CUTS))
    u_spc (.clk(clk), .llr(llr), .x(x));
endmodule
