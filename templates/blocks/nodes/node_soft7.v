// The (16,7,6) extended BCH code, decoded by maximum likelihood as four cosets of RM(1,4). Ties
// and phases are those of {=top=}_hadamard.
module {=top=}_node_soft7{% include "blocks/nodes/ports.v" %}
  {=top=}_hadamard #(.Q(Q), .COSETS(4), .LEADERS({=crate::templates::soft7_leaders()=}), .CUTS(CUTS))
    u_decode (.clk(clk), .llr(llr), .x(x));
endmodule
