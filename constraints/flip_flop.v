// Yosys's plain flip-flop as a cell of the library, with any reset, set or scan input tied off.
module \$_DFF_P_ (input C, input D, output Q);
  wire stored;

  {=cell.name=} _TECHMAP_REPLACE_ (
{%- for (pin, high) in storage.ties %}
    .{=pin=}(1'b{=u8::from(**high)=}),
{%- endfor %}
    .{=storage.clock=}(C), .{=storage.data=}(D), .{=cell.output=}(stored)
  );
  \$_{% if storage.inverts %}NOT{% else %}BUF{% endif %}_ polarity (.A(stored), .Y(Q));
endmodule
