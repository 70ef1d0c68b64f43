// One function of a few bits, in each of M lanes. Combinational. An FPGA makes a LUT of it, or a few.
// It keeps its hierarchy, since a mapper that sees a chain of these trades many LUTs for a little depth.
(* keep_hierarchy = "yes" *)
module {=top=}_truth_table #(
  parameter M  = 1,  // lanes
  parameter IN = 1,  // bits in: 1 to 9
  parameter [(1<<IN)-1:0] TABLE = 0  // bit v is the result for the inputs v
) (
  input  wire [IN*M-1:0] bits,   // planes, the lowest first
  output wire [M-1:0]    result
);
  // Each level settles one more input, from the lowest up, and so halves the cases.
  genvar l;
  generate
    for (l = 0; l < IN; l = l + 1) begin : g_level
      localparam CASES = 1 << (IN - 1 - l);
      wire [M-1:0]       select = bits[l*M +: M];
      reg  [CASES*M-1:0] cases;
      integer c;

      if (l == 0) begin : g_first
        always @*
          for (c = 0; c < CASES; c = c + 1)
            cases[c*M +: M] = (TABLE[2*c+1] ? select : 0) | (TABLE[2*c] ? ~select : 0);
      end else begin : g_next
        always @*
          for (c = 0; c < CASES; c = c + 1)
            cases[c*M +: M] = (g_level[l-1].cases[(2*c+1)*M +: M] & select)
                            | (g_level[l-1].cases[2*c*M +: M] & ~select);
      end
    end
    if (IN < 1 || IN > 9) begin : g_check
      truth_table_needs_1_to_9_inputs u_stop ();
    end
  endgenerate

  assign result = g_level[IN-1].cases;
endmodule
