// Two's complement to sign and magnitude, on planes. Combinational. A zero comes out positive.
module {=top=}_from_twos #(
  parameter M        = 1,  // lanes
  parameter Q        = 2,  // bits
  parameter SATURATE = 0   // 1 if the most negative value can occur: it becomes the limit
) (
  input  wire [M*Q-1:0] twos,
  output reg  [M*Q-1:0] llr
);
  reg [M-1:0] sign, below;
  integer b;

  // Negating inverts the bits above the lowest one.
  always @* begin
    llr   = twos;
    sign  = twos[(Q-1)*M +: M];
    below = 0;
    for (b = 0; b < Q - 1; b = b + 1) begin
      llr[b*M +: M] = twos[b*M +: M] ^ (sign & below);
      below = below | twos[b*M +: M];
    end
    for (b = 0; b < Q - 1; b = b + 1)
      if (SATURATE != 0) llr[b*M +: M] = llr[b*M +: M] | (sign & ~below);
  end
endmodule
