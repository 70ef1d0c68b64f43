// Compares each magnitude with a few steps, which makes a unary bus. Combinational.
//
// A unary bus of M LLRs is QO planes of M bits. The top plane has the signs, and plane s below it
// says that the magnitude reaches step s. So each plane holds all ones of the planes above it, and
// the smaller of two magnitudes is an AND.
module {=top=}_unary_compare #(
  parameter M    = 1,  // lanes
  parameter Q    = 2,  // bits in
  parameter TWOS = 0,  // 1 if those are two's complement, 0 if a sign and a magnitude
  parameter QO   = 2,  // planes out: one more than there are steps
  parameter [8*(QO-1)-1:0] STEPS = 1  // a byte each, rising from the lowest, all from 1 up
) (
  input  wire [M*Q-1:0]  llr,  // planes: see {=top=}_planes
  output reg  [M*QO-1:0] result
);
  wire [M-1:0] sign = llr[(Q-1)*M +: M];
  reg  [M-1:0] bits, reach;
  reg  [7:0]   bound;
  integer s, b;

  // The inverted bits of a negative number make its magnitude less one. So the comparison is with
  // the step less one, and a negative number wins a tie.
  always @* begin
    for (s = 0; s < QO - 1; s = s + 1) begin
      bound = STEPS[8*s +: 8] - 8'd1;
      reach = 0;
      if (TWOS != 0) reach = sign;
      for (b = 0; b < Q - 1; b = b + 1) begin
        bits  = TWOS != 0 ? llr[b*M +: M] ^ sign : llr[b*M +: M];
        reach = bound[b] ? reach & bits : reach | bits;
      end
      result[s*M +: M] = reach;
    end
    result[(QO-1)*M +: M] = sign;
  end
endmodule
