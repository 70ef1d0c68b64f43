// The systematic encoder of a grafted node: the message takes the top bits. Combinational.
module {=top=}_graft_encode #(
  parameter                 K      = 11,  // message bits
  parameter [16*(16-K)-1:0] CHECKS = 0    // parity bit j sums the code bits in CHECKS[16*j +: 16]
) (
  input  wire [K-1:0] message,
  output reg  [15:0]  x
);
  integer j;

  always @* begin
    x[15 -: K] = message;
    for (j = 0; j < 16 - K; j = j + 1) x[j] = ^(message & CHECKS[16*j+15 -: K]);
  end
endmodule
