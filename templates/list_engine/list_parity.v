// The value that each path must give a parity-check bit of 5G NR. That is the sum of the path's
// earlier information bits whose positions are the same mod 5. So each path keeps five sums.
{% include "blocks/checks/waive_hidden_names.v" %}
module {=top=}_list_parity #(
  parameter L  = 2,  // paths
  parameter LB = 1,  // bits of a path's number

  {=crate::widths::parameters("LEAF CHECKED")=}
) (
  input  wire               clk,       // the clock
  input  wire               start,     // a frame starts
  input  wire               take,      // a leaf begins
  input  wire [CHECKED-1:0] offset,    // its first position
  output wire [L-1:0]       checks,    // from the next cycle on: each path's sum for that position
  input  wire               decided,   // the leaf is decided; the next may begin before add
  input  wire               add,       // the bits of the decided leaf are here, and it is no check
  input  wire [L*LEAF-1:0]  bits,      // each path's bits of u
  input  wire [L*LB-1:0]    ancestors  // the path that each was before that leaf
);
  {=crate::widths::locals("RING")=}

  // Moves bit i of a ring to bit i + r, for the r that `by` has one-hot.
  function [RING-1:0] turned(input [RING-1:0] ring, input [RING-1:0] by);
    integer r;
    begin
      turned = 0;
      for (r = 0; r < RING; r = r + 1)
        turned = turned | ((ring << r | ring >> (RING - r)) & {RING{by[r]}});
    end
  endfunction

  // A hex digit mod 5, one-hot.
  function [RING-1:0] residue(input [3:0] digit);
    integer d;
    begin
      residue = 0;
      for (d = 0; d < 16; d = d + 1)
        if (digit == d[3:0]) residue = 1 << (d % RING);
    end
  endfunction

  // The first position of a leaf mod 5, one-hot.
  reg [RING-1:0] begun_q;    // of the leaf that has begun
  reg [RING-1:0] decided_q;  // of the leaf that was decided last

  // Since 16 mod 5 is 1, a position mod 5 is the sum of its two hex digits, mod 5.
  always @(posedge clk) if (take) begun_q <= turned(residue(offset[3:0]), residue(offset[7:4]));
  always @(posedge clk) if (decided) decided_q <= begun_q;

  reg  [L*RING-1:0] sums_q;
  wire [L*RING-1:0] inherited;

  {=top=}_mux #(.W(RING), .IN(L), .OUT(L))
    u_inherit (.words(sums_q), .selects(ancestors), .result(inherited));

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      // Bits 5, 6 and 7 of a leaf go into the same sums as its bits 0, 1 and 2.
      wire [LEAF-1:0] own    = bits[LEAF*p +: LEAF];
      wire [RING-1:0] folded = own[RING-1:0] ^ {{(2*RING-LEAF){1'b0}}, own[LEAF-1:RING]};
      wire [RING-1:0] sums_d = inherited[p*RING +: RING] ^ turned(folded, decided_q);

      always @(posedge clk)
        if (start) sums_q[p*RING +: RING] <= 0;
        else if (add) sums_q[p*RING +: RING] <= sums_d;

      assign checks[p] = |(sums_q[p*RING +: RING] & begun_q);
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
