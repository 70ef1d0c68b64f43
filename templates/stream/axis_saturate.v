// Saturates sign-extended bytes to LLRs of Q bits, symmetrically. Combinational.
module {=top=}_axis_saturate #(
  parameter M = 1,  // LLRs
  parameter Q = 5   // bits of an LLR
) (
  input  wire [8*M-1:0] bytes,  // an LLR each
  output wire [Q*M-1:0] llr     // the same, in Q bits of two's complement
);
  localparam [Q-1:0] HIGH   = (1 << (Q - 1)) - 1;
  localparam [Q-1:0] LOW    = -HIGH;
  localparam [Q-1:0] LOWEST = ~HIGH;  // has no positive counterpart

  // A byte fits Q bits if its top bits are all equal. That test takes fewer LUTs than a comparison,
  // which would get a carry chain.
  function [Q*M-1:0] saturate(input [8*M-1:0] values);
    integer i;
    reg [7:0] given;
    reg       is_within;
    for (i = 0; i < M; i = i + 1) begin
      given              = values[8*i +: 8];
      is_within          = given[7:Q-1] == {(9-Q){given[7]}} && given[Q-1:0] != LOWEST;
      saturate[Q*i +: Q] = is_within ? given[Q-1:0] : given[7] ? LOW : HIGH;
    end
  endfunction

  assign llr = saturate(bytes);
endmodule
