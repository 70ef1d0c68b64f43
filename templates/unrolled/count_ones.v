// Counts the ones in each group of four bits. Combinational.
module {=top=}_count_ones #(
  parameter M = 1  // groups
) (
  input  wire [4*M-1:0] bits,   // group i is bits i, M + i, 2M + i and 3M + i
  output wire [3*M-1:0] result  // a count for each, the first lowest
);
  wire [M-1:0] a = bits[0 +: M];
  wire [M-1:0] b = bits[M +: M];
  wire [M-1:0] c = bits[2*M +: M];
  wire [M-1:0] d = bits[3*M +: M];

  wire [M-1:0] ones  = a ^ b ^ c ^ d;
  wire [M-1:0] twos  = (a & b) ^ (c & d) ^ ((a ^ b) & (c ^ d));
  wire [M-1:0] fours = a & b & c & d;

  reg [3*M-1:0] counts;
  integer i;

  always @*
    for (i = 0; i < M; i = i + 1) counts[3*i +: 3] = {fours[i], twos[i], ones[i]};

  assign result = counts;
endmodule
