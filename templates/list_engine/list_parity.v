// Each path's value for a parity-check bit of 5G NR: the sum of its earlier bits whose positions
// leave the same remainder by five.
//
// Once a module is inlined, the names in its functions seem to hide those of its parents.
/* verilator lint_off VARHIDDEN */
module {=top=}_list_parity #(
  parameter L  = 2,  // paths
  parameter LB = 1   // bits of a pointer
) (
  input  wire            clk,        // the clock
  input  wire            start,      // a frame starts
  input  wire            take,       // a leaf begins
  input  wire [7:0]      offset,     // its first position; no code with checks is longer than 256
  output wire [L-1:0]    checks,     // from the next cycle on, the sums for that position
  input  wire            decided,    // it is decided; the next may begin before add
  input  wire            add,        // the bits of a leaf that is no check are here
  input  wire [L*8-1:0]  bits,       // each path's part of u
  input  wire [L*LB-1:0] ancestors   // the path that each was before
);
  reg  [L*5-1:0] sums_q;
  reg  [4:0]     residue_q, decided_q;  // one-hot: of the leaf that has begun, and of the last decided
  wire [L*5-1:0] inherited;

  // Moves bit i to bit i + r around a ring of five, for a one-hot r.
  function [4:0] turned(input [4:0] ring, input [4:0] by);
    integer r;
    begin
      turned = 0;
      for (r = 0; r < 5; r = r + 1) turned = turned | ((ring << r | ring >> (5 - r)) & {5{by[r]}});
    end
  endfunction

  function [4:0] residue(input [3:0] digit);
    integer d;
    begin
      residue = 0;
      for (d = 0; d < 16; d = d + 1) if (digit == d[3:0]) residue = 5'd1 << (d % 5);
    end
  endfunction

  // 16 leaves 1, so the two digits add up.
  always @(posedge clk) if (take) residue_q <= turned(residue(offset[3:0]), residue(offset[7:4]));
  always @(posedge clk) if (decided) decided_q <= residue_q;

  {=top=}_list_follow #(.W(5), .L(L))
    u_follow (.words(sums_q), .pointers(ancestors), .result(inherited));

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      wire [4:0] folded = bits[8*p +: 5] ^ {2'b00, bits[8*p+5 +: 3]};
      assign checks[p] = |(sums_q[5*p +: 5] & residue_q);
      always @(posedge clk)
        if (start) sums_q[5*p +: 5] <= 5'd0;
        else if (add) sums_q[5*p +: 5] <= inherited[5*p +: 5] ^ turned(folded, decided_q);
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
