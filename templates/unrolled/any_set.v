// Whether any bit is 1. Combinational.
module {=top=}_any_set #(
  parameter W = 1  // bits in
) (
  input  wire [W-1:0] bits,
  output wire         result
);
  assign result = |bits;
endmodule
