// The first path that lives and whose CRC holds, or else the first of all. Combinational.
module {=top=}_crc_winner #(
  parameter PATHS  = 1,
  parameter R      = 1,  // bits of a remainder
  parameter METRIC = 1   // bits of a metric; all ones is dead
) (
  input  wire [PATHS*R-1:0]      remainders,
  input  wire [PATHS*METRIC-1:0] metrics,
  output reg  [PATHS:0]          result  // whether its CRC holds, above the path, one-hot
);
  reg holds, found;
  integer p;

  always @* begin
    found = 1'b0;
    for (p = 0; p < PATHS; p = p + 1) begin
      holds     = remainders[p*R +: R] == 0 && !(&metrics[p*METRIC +: METRIC]);
      result[p] = holds && !found;
      found     = found || holds;
    end
    result[0]     = result[0] || !found;
    result[PATHS] = found;
  end
endmodule
