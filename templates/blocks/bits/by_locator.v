// Reorders the 16 lanes of a grafted node by their locators in GF(16), or back. In that order the
// soft nodes are Reed-Muller codes. Wiring only.
module {=top=}_by_locator #(
  parameter PLANES = 1,  // planes of 16 bits
  parameter BACK   = 0   // 1 to undo the reordering
) (
  input  wire [16*PLANES-1:0] in,
  output wire [16*PLANES-1:0] out
);
  localparam [63:0] LOCATOR = {=crate::templates::locators()=};  // a digit for each code bit

  function [16*PLANES-1:0] reorder(input [16*PLANES-1:0] given);
    integer base, at;
    for (base = 0; base < 16 * PLANES; base = base + 16)
      for (at = 0; at < 16; at = at + 1)
        if (BACK != 0) reorder[base+at] = given[base + {28'd0, LOCATOR[4*at +: 4]}];
        else reorder[base + {28'd0, LOCATOR[4*at +: 4]}] = given[base+at];
  endfunction

  assign out = reorder(in);
endmodule
