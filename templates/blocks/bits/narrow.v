// Changes the format of LLRs: magnitude = min(magnitude >> SHIFT, limit). The sign stays, even on
// a zero. Combinational.
module {=top=}_narrow #(
  parameter M     = 1,  // lanes
  parameter Q     = 2,  // bits in
  parameter QO    = 2,  // bits out; 1 leaves the sign alone
  parameter SHIFT = 0   // low bits to drop
) (
  input  wire [M*Q-1:0]  llr,
  output reg  [M*QO-1:0] result
);
  reg [M-1:0] over;
  integer b;

  always @* begin
    over = 0;
    for (b = SHIFT + QO - 1; b < Q - 1; b = b + 1) over = over | llr[b*M +: M];
    result = 0;
    for (b = 0; b < QO - 1 && b + SHIFT < Q - 1; b = b + 1)
      result[b*M +: M] = llr[(b+SHIFT)*M +: M] | over;
    result[(QO-1)*M +: M] = llr[(Q-1)*M +: M];
  end
endmodule
