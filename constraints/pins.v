// Fits the core's thousands of ports to three pins, so that it can be placed and routed: inputs
// come from a shift register, and outputs are added into another.
module {=device.module=}_pins (
  input  wire clk,
  input  wire serial_in,
  output wire serial_out
);
{%- for port in device.inputs %}
  reg  [{=port.bits - 1=}:0] {=port.name=};
{%- endfor %}
{%- for port in device.outputs %}
  wire [{=port.bits - 1=}:0] {=port.name=};
{%- endfor %}
  reg  [{=out_bits - 1=}:0] signature;

  always @(posedge clk) begin
    { {=inputs=} } <= { {=inputs=}, serial_in };
    signature <= (signature >> 1) ^ { {=outputs=} };
  end

  assign serial_out = signature[0];
{%- if let Some(slices) = frame %}

  // The shift register passes the LLRs in bit-reversed order, in which the decoder has them.
  wire [{=frame_bits - 1=}:0] frame = { {=slices=} };
{%- endif %}

  {=device.module=} core (
    .{=device.clock()=}(clk)
{%- for port in device.inputs.iter().chain(device.outputs.iter()) -%}
    , .{=port.name=}({% if frame.is_some() && port.name == "in_llr" %}frame{% else %}{=port.name=}{% endif %})
{%- endfor %}
  );
endmodule

