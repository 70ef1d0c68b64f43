// The adder of one lane of {=top=}_pe_chained: the sum of two magnitudes, or their
// difference if an odd number of three signs is set. Combinational.
//
// It keeps its hierarchy, so that a mapper puts only one LUT before each bit of the carry chain.
(* keep_hierarchy = "yes" *)
module {=top=}_pe_sum #(
  parameter W = 1  // bits of a magnitude
) (
  input  wire [W-1:0] a,          // the first magnitude
  input  wire [W-1:0] b,          // the second
  input  wire [2:0]   signs,      // their signs, and the left child's bit
  output wire         subtracts,  // an odd number of those is set
  output wire [W:0]   sum         // a + b, or else a - b + 2^W
);
  assign subtracts = ^signs;
  assign sum       = {1'b0, a} + {1'b0, b ^ {W{subtracts}}} + {{W{1'b0}}, subtracts};
endmodule
