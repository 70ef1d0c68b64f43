// What some bits of a word add to the remainder of its CRC. Bit j of the result is the coefficient
// of x^(R-1-j), so it has the order in which check bits are sent. Combinational.
module {=top=}_crc_share #(
  parameter W = 1,  // bits in, the first sent lowest
  parameter R = 1,  // the polynomial's degree
  parameter [R-1:0] POLYNOMIAL = 1,  // without its top term
  parameter [R-1:0] LAST       = 1   // what the last of these bits adds: x^i at bit i
) (
  input  wire [W-1:0] bits,
  output wire [R-1:0] result
);
  // The bits whose share has this power of x. Each earlier bit's share is x times as much.
  function [W-1:0] taps(input [R-1:0] power);
    reg [R-1:0] share;
    integer i;
    begin
      share = LAST;
      for (i = W - 1; i >= 0; i = i - 1) begin
        taps[i] = |(share & power);
        share   = (share << 1) ^ (POLYNOMIAL & {R{share[R-1]}});
      end
    end
  endfunction

  genvar j;
  generate
    for (j = 0; j < R; j = j + 1) begin : g_bit
      localparam [R-1:0] ONE  = 1;
      localparam [W-1:0] TAPS = taps(ONE << (R - 1 - j));
      assign result[j] = ^(bits & TAPS);
    end
  endgenerate
endmodule
