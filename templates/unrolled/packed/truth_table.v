// One function of a few bits, in each of M lanes. Combinational. An FPGA makes a LUT of it, or a
// few. It keeps its hierarchy, since a mapper that sees a chain of these trades many LUTs for a
// little depth.
{% include "blocks/checks/waive_hidden_names.v" %}
(* keep_hierarchy = "yes" *)
module {=top=}_truth_table #(
  parameter M  = 1,  // lanes
  parameter IN = 1,  // bits in: 1 to 9
  parameter [(1<<IN)-1:0] TABLE = 0  // bit v is the result for the inputs v
) (
  input  wire [IN*M-1:0] bits,   // planes, the lowest first
  output reg  [M-1:0]    result
);
  // Each input in turn, from the lowest up, halves the cases. As one function this makes no
  // glitches, which would slow an event-driven simulator down with every table in a chain.
  function [M-1:0] looked_up(input [IN*M-1:0] planes);
    reg [M-1:0] cases [0:(1<<(IN-1))-1];
    reg [M-1:0] ones, zeros;
    integer plane, entry;
    begin
      {ones, zeros} = {planes[M-1:0], ~planes[M-1:0]};
      for (entry = 0; entry < 1 << (IN - 1); entry = entry + 1)
        cases[entry] = (TABLE[2*entry+1] ? ones : 0) | (TABLE[2*entry] ? zeros : 0);
      for (plane = 1; plane < IN; plane = plane + 1) begin
        {ones, zeros} = {planes[plane*M +: M], ~planes[plane*M +: M]};
        for (entry = 0; entry < 1 << (IN - 1 - plane); entry = entry + 1)
          cases[entry] = (cases[2*entry+1] & ones) | (cases[2*entry] & zeros);
      end
      looked_up = cases[0];
    end
  endfunction

  always @* result = looked_up(bits);

  generate
    if (IN < 1 || IN > 9) begin : g_check
      truth_table_needs_1_to_9_inputs u_stop ();
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
