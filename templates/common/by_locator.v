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

  function [16*PLANES-1:0] reorder(input [16*PLANES-1:0] bits);
    integer b, i;
    for (b = 0; b < 16 * PLANES; b = b + 16)
      for (i = 0; i < 16; i = i + 1)
        if (BACK != 0) reorder[b+i] = bits[b + {28'd0, LOCATOR[4*i +: 4]}];
        else reorder[b + {28'd0, LOCATOR[4*i +: 4]}] = bits[b+i];
  endfunction

  assign out = reorder(in);
endmodule
