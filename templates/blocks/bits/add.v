// sum = a + b + carry in each lane, in two's complement on planes, one bit wider. Combinational.
module {=top=}_add #(
  parameter M = 1,  // lanes
  parameter Q = 2   // bits of an operand
) (
  input  wire [M*Q-1:0]     a,
  input  wire [M*Q-1:0]     b,
  input  wire [M-1:0]       carry,
  output reg  [M*(Q+1)-1:0] sum
);
  reg [M-1:0] both, either, c;
  integer p;

  always @* begin
    c = carry;
    for (p = 0; p < Q; p = p + 1) begin
      both   = a[p*M +: M] & b[p*M +: M];
      either = a[p*M +: M] | b[p*M +: M];
      sum[p*M +: M] = (either & ~both) ^ c;
      c = both | (either & (p < Q - 1 ? c : ~c));
    end
    sum[Q*M +: M] = c;
  end
endmodule
