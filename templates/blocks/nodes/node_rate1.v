// A node with no frozen bit: the signs are the decision. It has one phase, and no logic.
module {=top=}_node_rate1{% include "blocks/nodes/ports.v" %}
  wire unused_inputs = |{clk, llr, CUTS != 0};

  assign x = llr[(Q-1)*M +: M];
endmodule
