// The adders of M g PEs on an FPGA. Each lane gets the sum of two magnitudes, or their difference
// if an odd number of three signs is set. All ports are on planes. Combinational.
//
// It keeps its hierarchy, so that a mapper puts only one LUT before each bit of a carry chain.
(* keep_hierarchy = "yes" *)
module {=top=}_pe_sum #(
  parameter M     = 1,  // lanes
  parameter W     = 1,  // bits of a magnitude
  parameter CARRY = 0   // 1 adds one to a sum, but not to a difference
) (
  input  wire [M*W-1:0]     a,          // the first magnitude
  input  wire [M*W-1:0]     b,          // the second
  input  wire [M*3-1:0]     signs,      // their signs, and the left child's bit
  output wire [M-1:0]       subtracts,  // an odd number of those is set
  output reg  [M*(W+1)-1:0] sum         // a + b + CARRY, or else a - b + 2^W
);
  assign subtracts = signs[0 +: M] ^ signs[M +: M] ^ signs[2*M +: M];

  reg [W-1:0] first, second;
  reg         carry;
  reg [W+1:0] total;  // first + second + carry, above a bit that does not count
  integer lane, plane;

  // Subtracting the inverse of a word adds that word and one. Yosys may swap the operands of an
  // addition, and a Xilinx chain then needs a second LUT for each bit.
  always @*
    for (lane = 0; lane < M; lane = lane + 1) begin
      for (plane = 0; plane < W; plane = plane + 1) begin
        first[plane]  = a[plane*M+lane];
        second[plane] = b[plane*M+lane] ^ subtracts[lane];
      end
      carry = subtracts[lane] || CARRY != 0;
      total = {1'b0, first, carry} - ~{1'b0, second, 1'b0};
      for (plane = 0; plane <= W; plane = plane + 1) sum[plane*M+lane] = total[plane+1];
    end

  wire unused_low_bit = total[0];
endmodule
