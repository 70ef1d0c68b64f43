// The words of the survivors of {=top=}_fork_flips. Combinational.
module {=top=}_list_flip #(
  parameter PATHS  = 2,
  parameter M      = 1,  // code bits
  parameter GROUPS = 1,  // bit i belongs to group i mod GROUPS
  parameter RANKS  = 1   // weakest bits of each group
) (
  input  wire [PATHS*(RANKS+1)*M-1:0]  notes,  // of each survivor's parent
  input  wire [PATHS*RANKS*GROUPS-1:0] choices,
  output reg  [PATHS*M-1:0]            result
);
  reg [M-1:0] flips;
  integer p, r;

  always @*
    for (p = 0; p < PATHS; p = p + 1) begin
      flips = 0;
      for (r = 0; r < RANKS; r = r + 1)
        flips = flips | (notes[(p*(RANKS+1)+r)*M +: M]
                         & {(M/GROUPS){choices[(p*RANKS+r)*GROUPS +: GROUPS]}});
      result[p*M +: M] = notes[(p*(RANKS+1)+RANKS)*M +: M] ^ flips;
    end
endmodule
