// M f PEs (min-sum) on packed buses: lane i gets the word for the lower of the levels of LLRs i and
// M + i, and the product of their signs. Combinational.
module {=top=}_pe_f_packed #(
  parameter M      = 1,  // LLRs out
  parameter Q      = 2,  // planes in, up to 5: see {=top=}_packed_compare
  parameter QO     = 2,  // planes out
  parameter LEVELS = 2,  // the levels that occur
  parameter [8*LEVELS-1:0] WORDS = 16'h0100  // as in {=top=}_packed_map
) (
  input  wire [2*M*Q-1:0] llr,
  output wire [M*QO-1:0]  result
);
  localparam SIDE = 1 << (Q - 1);

  function [SIDE*SIDE-1:0] f_table(input integer plane);
    integer pair, lower;
    for (pair = 0; pair < SIDE * SIDE; pair = pair + 1) begin
      lower = pair % SIDE < pair / SIDE ? pair % SIDE : pair / SIDE;
      f_table[pair] = WORDS[8*(lower < LEVELS ? lower : LEVELS - 1) + plane];
    end
  endfunction

{% include "unrolled/packed/pairs.v" %}

  genvar b;
  generate
    for (b = 0; b < QO - 1; b = b + 1) begin : g_plane
      {=top=}_truth_table #(.M(M), .IN(2*Q-2), .TABLE(f_table(b)))
        u_table (.bits(pairs), .result(result[b*M +: M]));
    end
  endgenerate

  assign result[(QO-1)*M +: M] = llr[2*(Q-1)*M +: M] ^ llr[(2*Q-1)*M +: M];
endmodule
