// The LLRs that a step stores as a node's upper half. Combinational.
//
// A result of 2^(j+1) LLRs has its upper half moved down into the first 2^j lanes; the other lanes
// then do not count. A result of more than P LLRs stays as it is. LLRs are on planes.
//
// This lies at the end of the engine's longest path. It keeps its hierarchy so that a mapper, which
// cannot see through carry chains, makes it as shallow as it can be.
(* keep_hierarchy = "yes" *)
module {=top=}_list_upper #(
  parameter PL = 4,  // log2(P)
  parameter Q  = 6   // bits of an LLR
) (
  input  wire [(Q<<PL)-1:0] result,  // a step's LLRs
  input  wire [PL:0]        halves,  // one-hot: half of the result's size, or P if that is larger
  output reg  [(Q<<PL)-1:0] upper    // those to store
);
  localparam P = 1 << PL;

  // The first lanes of each plane.
  function [P*Q-1:0] first(input integer lanes);
    first = {Q{ ~({P{1'b1}} << lanes) }};
  endfunction

  integer j;

  always @* begin
    upper = halves[PL] ? result : result & ~first(P / 2);
    for (j = 0; j < PL; j = j + 1)
      if (halves[j]) upper = upper | ((result >> (1 << j)) & first(1 << j));
  end
endmodule
