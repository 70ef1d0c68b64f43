{% for line in contract -%}
{=crate::templates::comment(line)=}
{% endfor -%}
{% if second_top -%}
// This module is a second top beside the decoder, so the lint's warning of that is waived.
/* verilator lint_off MULTITOP */
{% endif -%}
module {=module=} (
  input  wire clk,
  input  wire rst_n,  // synchronous; clears only the valid bits
  input  wire in_valid,
  input  wire {=input.range()=} {=input.name=},
{%- if let Some(bits) = kept %}
  output wire [{=bits - 1=}:0] {=self::KEPT=},  // in_llr, a cycle before that frame comes out
  output wire last_fails,  // there is such a frame, and its CRC does not hold
{%- endif %}
  output wire out_valid,
{%- if has_crc %}
  output wire out_crc_ok,  // the CRC holds for out_bits
{%- endif %}
{%- if let Some(bits) = flip_bits %}
  output wire [{=bits - 1=}:0] out_flips,  // about how many of the frame's signs were overruled
{%- endif %}
  output wire [{=self.message_bits() - 1=}:0] out_bits
);
  // valid[s]: stage s holds a frame.
  reg  [{=latency=}:1] valid_q;
  wire [{=latency=}:0] valid = {valid_q, in_valid};

  always @(posedge clk) valid_q <= rst_n ? valid[{=latency - 1=}:0] : {=latency=}'d0;
{% for stage in stages %}
  // ---- {=stage.banner=} ----
{% for item in stage.items %}
{%- match item.body %}
{%- when Body::Instance { module, parameters, is_kept, copies } %}
  wire {=item.wire.range()=} {=item.names()=};
{%- if is_kept %}
  (* keep_hierarchy = "yes" *)
{%- endif %}
  {=top=}_{=module=} #({=parameters=})
{%- for copy in copies %}
    {=copy=}{% if loop.last %};{% else %},{% endif %}
{%- endfor %}
{%- when Body::Expression(text) %}
{%- if item.wire.name == self::KEPT %}
  assign {=self::KEPT=} = {=text=};
{%- else if item.wire.has_room_for(text) %}
  wire {=item.wire.range()=} {=item.wire.name=} = {=text=};
{%- else %}
  wire {=item.wire.range()=} {=item.wire.name=} =
    {=text=};
{%- endif %}
{%- when Body::Unused %}
  wire unused_{=item.wire.name=} = |{=item.wire.name=};
{%- endmatch %}
{%- endfor %}
{% endfor %}
{%- if kept.is_some() %}
  assign last_fails = valid[{=latency - 1=}] && !{=result=}[{=output.bits - 1=}];
{% endif %}
  assign out_valid = valid[{=latency=}];
{%- if has_crc || flip_bits.is_some() %}
  assign { {%- if has_crc %}out_crc_ok, {% endif %}out_bits{% if flip_bits.is_some() %}, out_flips{% endif -%} } = {=output.name=};
{%- else %}
  assign out_bits  = {=output.name=};
{%- endif %}
{%- if second_top %}
  /* verilator lint_on MULTITOP */
{%- endif %}
endmodule
