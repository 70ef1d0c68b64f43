// The words of the survivors of {=top=}_fork_repeats. Wiring only.
module {=top=}_list_repeat #(
  parameter PATHS  = 2,
  parameter M      = 2,  // code bits
  parameter GROUPS = 1   // bit i belongs to group i mod GROUPS
) (
  input  wire [PATHS*GROUPS-1:0] choices,
  output reg  [PATHS*M-1:0]      result
);
  integer p;

  always @*
    for (p = 0; p < PATHS; p = p + 1) result[p*M +: M] = {(M/GROUPS){choices[p*GROUPS +: GROUPS]}};
endmodule
