// The parity of each of GROUPS interleaved groups of bits. Combinational.
module {=top=}_group_parity #(
  parameter M      = 2,  // lanes
  parameter GROUPS = 1   // lane i belongs to group i mod GROUPS
) (
  input  wire [M-1:0]      bits,
  output reg  [GROUPS-1:0] odd
);
  localparam [GROUPS-1:0] ONE = 1;
  integer group;

  always @*
    for (group = 0; group < GROUPS; group = group + 1)
      odd[group] = ^(bits & {(M/GROUPS){ONE << group}});
endmodule
