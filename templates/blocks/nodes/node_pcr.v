// A parity-checked repetition node: four interleaved repetition codes, whose exact sums go through
// one parity check. It has log2(M) - 2 phases for the sums, then those of the parity check.
module {=top=}_node_pcr{% include "blocks/nodes/ports.v" %}
  localparam FOLDS = $clog2(M) - 2;
  localparam QS    = Q + FOLDS;  // bits of a sum

  wire [M*Q-1:0]  twos;
  wire [4*QS-1:0] sums, sum_llr;
  wire [3:0]      decided;

  {=top=}_to_twos #(.M(M), .Q(Q)) u_twos (.llr(llr), .twos(twos));
  {=top=}_fold_sum #(.M(M), .Q(Q), .GROUPS(4), .CUTS(CUTS))
    u_sum (.clk(clk), .twos(twos), .sums(sums));
  {=top=}_from_twos #(.M(4), .Q(QS)) u_magnitude (.twos(sums), .llr(sum_llr));
  {=top=}_parity_check #(.M(4), .Q(QS), .CUTS(CUTS >> FOLDS))
    u_spc (.clk(clk), .llr(sum_llr), .x(decided));

  assign x = {(M/4){decided}};
endmodule
