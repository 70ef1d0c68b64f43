// The REP unit: decides each of GROUPS interleaved groups by the sign of its exact sum. A sum of
// zero decides 0. The phases are those of {=top=}_fold_sum.
module {=top=}_repetition #(
  parameter M      = 2,  // lanes
  parameter Q      = 2,  // bits of an LLR
  parameter GROUPS = 1,  // lane i belongs to group i mod GROUPS
  parameter CUTS   = 0   // registers after the log2(M/GROUPS) phases
) (
  input  wire              clk,
  input  wire [M*Q-1:0]    llr,
  output wire [GROUPS-1:0] decided
);
  wire [M*Q-1:0]                           twos;
  wire [GROUPS*(Q+$clog2(M/GROUPS)-1)-1:0] unused_low_bits;

  {=top=}_to_twos #(.M(M), .Q(Q)) u_convert (.llr(llr), .twos(twos));
  {=top=}_fold_sum #(.M(M), .Q(Q), .GROUPS(GROUPS), .CUTS(CUTS))
    u_sum (.clk(clk), .twos(twos), .sums({decided, unused_low_bits}));
endmodule
