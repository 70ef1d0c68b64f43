// The survivors' metrics: each total less the first, which is the least. One that does not fit
// becomes all ones, and its path is dead. Combinational.
module {=top=}_list_metrics #(
  parameter PATHS  = 2,
  parameter TOTAL  = 3,  // bits of a total
  parameter METRIC = 2   // bits of a metric; fewer
) (
  input  wire [PATHS*TOTAL-1:0]  totals,
  output reg  [PATHS*METRIC-1:0] result
);
  reg [TOTAL-1:0] excess;
  integer p;

  always @* begin
    result = 0;
    for (p = 1; p < PATHS; p = p + 1) begin
      excess = totals[p*TOTAL +: TOTAL] - totals[0 +: TOTAL];
      result[p*METRIC +: METRIC] = excess[METRIC-1:0] | {METRIC{|excess[TOTAL-1:METRIC]}};
    end
  end
endmodule
