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
  genvar l, c;
  generate
    for (l = 0; l < IN; l = l + 1) begin : g_level
      wire [M-1:0] select = bits[l*M +: M];

      for (c = 0; c < 1 << (IN - 1 - l); c = c + 1) begin : g_case
        wire [M-1:0] own;
        if (l == 0) begin : g_first
          assign own = (TABLE[2*c+1] ? select : 0) | (TABLE[2*c] ? ~select : 0);
        end else begin : g_next
          assign own = (g_level[l-1].g_case[2*c+1].own & select) | (g_level[l-1].g_case[2*c].own & ~select);
        end
      end
    end
    if (IN < 1 || IN > 9) begin : g_check
      truth_table_needs_1_to_9_inputs u_stop ();
    end
  endgenerate

  assign result = g_level[IN-1].g_case[0].own;
endmodule
