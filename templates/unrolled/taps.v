// Sums of chosen bits: bit j of the result adds those that row j of TAPS marks. Combinational.
module {=top=}_taps #(
  parameter W = 1,  // bits in
  parameter R = 1,  // bits out
  parameter [R*W-1:0] TAPS = 1  // the rows, the first lowest
) (
  input  wire [W-1:0] bits,
  output wire [R-1:0] result
);
  genvar j;
  generate
    for (j = 0; j < R; j = j + 1) begin : g_bit
      assign result[j] = ^(bits & TAPS[j*W +: W]);
    end
  endgenerate
endmodule
