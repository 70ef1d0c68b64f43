// Replaces each level of a packed bus by a binary word: a coarser level, or its value for a node
// that adds. The sign stays. Combinational.
module {=top=}_packed_map #(
  parameter M      = 1,  // lanes
  parameter Q      = 2,  // planes in: see {=top=}_packed_compare
  parameter QO     = 2,  // planes out, with the sign
  parameter LEVELS = 2,  // the levels that occur
  parameter [8*LEVELS-1:0] WORDS = 16'h0100  // a byte for each, the lowest first
) (
  input  wire [M*Q-1:0]  llr,
  output wire [M*QO-1:0] result
);
  function [(1<<(Q-1))-1:0] map_table(input integer plane);
    integer level;
    for (level = 0; level < 1 << (Q - 1); level = level + 1)
      map_table[level] = WORDS[8*(level < LEVELS ? level : LEVELS - 1) + plane];
  endfunction

  genvar b;
  generate
    for (b = 0; b < QO - 1; b = b + 1) begin : g_plane
      {=top=}_truth_table #(.M(M), .IN(Q-1), .TABLE(map_table(b)))
        u_table (.bits(llr[0 +: M*(Q-1)]), .result(result[b*M +: M]));
    end
  endgenerate

  assign result[(QO-1)*M +: M] = llr[(Q-1)*M +: M];
endmodule
