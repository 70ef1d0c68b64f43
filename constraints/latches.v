// The clock gate of the rings, and Yosys's plain latches, as cells of the library.
module {=top=}_clock_gate (input clk, input enable, output gated);
  {=gate.name=} _TECHMAP_REPLACE_ (
{%- for pin in gate.inputs[2..] %}
    .{=pin=}(1'b0),
{%- endfor %}
    .{=gate.inputs[0]=}(clk), .{=gate.inputs[1]=}(enable), .{=gate.output=}(gated)
  );
endmodule
{% for (letter, cell, inverted) in latches %}
module \$_DLATCH_{=letter=}_ (input E, input D, output Q);
  wire open;

  {% if inverted %}\$_NOT_ polarity (.A(E), .Y(open));{% else %}assign open = E;{% endif %}
  {=cell.name=} _TECHMAP_REPLACE_ (.{=cell.inputs[0]=}(open), .{=cell.inputs[1]=}(D), .{=cell.output=}(Q));
endmodule
{% endfor %}
