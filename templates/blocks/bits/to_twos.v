// Sign and magnitude to two's complement, on planes. Combinational. Both zeros become 0.
module {=top=}_to_twos #(
  parameter M = 1,  // lanes
  parameter Q = 2   // bits
) (
  input  wire [M*Q-1:0] llr,
  output reg  [M*Q-1:0] twos
);
  reg [M-1:0] invert;
  integer b;

  always @* begin
    invert = 0;
    for (b = 0; b < Q - 1; b = b + 1) begin
      twos[b*M +: M] = llr[b*M +: M] ^ invert;
      invert = invert | (llr[b*M +: M] & llr[(Q-1)*M +: M]);
    end
    twos[(Q-1)*M +: M] = invert;
  end
endmodule
