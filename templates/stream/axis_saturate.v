// Saturates sign-extended bytes to LLRs of Q bits, symmetrically. Combinational.
module {=top=}_axis_saturate #(
  parameter M = 1,  // LLRs
  parameter Q = 5   // bits of an LLR
) (
  input  wire [8*M-1:0] bytes,  // an LLR each
  output wire [Q*M-1:0] llr     // the same, in Q bits of two's complement
);
  localparam signed [7:0] HIGH = (1 << (Q - 1)) - 1;
  localparam signed [7:0] LOW  = -HIGH;

  function [Q*M-1:0] saturate(input [8*M-1:0] values);
    integer i;
    for (i = 0; i < M; i = i + 1)
      saturate[Q*i +: Q] = $signed(values[8*i +: 8]) > HIGH ? HIGH[Q-1:0]
                         : $signed(values[8*i +: 8]) < LOW ? LOW[Q-1:0] : values[8*i +: Q];
  endfunction

  assign llr = saturate(bytes);
endmodule
