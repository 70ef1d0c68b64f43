// The (16,5,8) extended BCH code, decoded by maximum likelihood. It is RM(1,4) itself. Ties and
// phases are those of {=top=}_hadamard.
module {=top=}_node_soft5{% include "blocks/nodes/ports.v" %}
  {=top=}_hadamard #(.Q(Q), .COSETS(1), .LEADERS(16'h0), .CUTS(CUTS))
    u_decode (.clk(clk), .llr(llr), .x(x));
endmodule
