// A self-checking bench for {=design.top=} and its encoder, with its vectors inside.
// It prints PASS, or stops at the first fault with FAIL and a non-zero exit status. From the
// design's directory:
//
//   iverilog -g2005 -DFPGEN_ASSERT -s {=design.top=}_tb -o tb.vvp \
//     -f {=design.top=}.f tb/{=design.top=}_tb.v
//   vvp tb.vvp
module {=design.top=}_tb;
  localparam FRAMES = {=controls.len()=}, PATIENCE = 20000;

  reg        aclk = 1'b0, aresetn = 1'b0;
  reg [63:0] controls [0:FRAMES-1];
  integer    cycle = 0;

  always #5 aclk = !aclk;

  initial begin
{%- for word in controls %}
    controls[{=loop.index0=}] = 64'h{="{:016x}"|format(word)=};
{%- endfor %}
  end
{% for side in sides %}
{%- let s = side.name %}
  // The {=s=}. A beat in is tlast above tdata, and a beat out has tuser above those.
  reg  [{=side.in_bits=}:0] {=s=}_in [0:{=side.input.len() - 1=}];
  reg  [{=out_bits + 2=}:0] {=s=}_out [0:{=side.output.len() - 1=}];
  wire [{=out_bits + 2=}:0] {=s=}_beat;
  wire {=s=}_control_ready, {=s=}_ready, {=s=}_valid;
  integer {=s=}_controls = 0, {=s=}_sent = 0, {=s=}_received = 0;

  {=side.module=} u_{=s=} (
    .aclk               (aclk),
    .aresetn            (aresetn),
    .s_axis_ctrl_tdata  (controls[{=s=}_controls % FRAMES]),
    .s_axis_ctrl_tvalid (aresetn && {=s=}_controls < FRAMES),
    .s_axis_ctrl_tready ({=s=}_control_ready),
    .s_axis_tdata       ({=s=}_in[{=s=}_sent][{=side.in_bits - 1=}:0]),
    .s_axis_tlast       ({=s=}_in[{=s=}_sent][{=side.in_bits=}]),
    .s_axis_tvalid      (aresetn && {=s=}_sent < {=side.input.len()=}),
    .s_axis_tready      ({=s=}_ready),
    .m_axis_tdata       ({=s=}_beat[{=out_bits - 1=}:0]),
    .m_axis_tlast       ({=s=}_beat[{=out_bits=}]),
    .m_axis_tuser       ({=s=}_beat[{=out_bits + 2=}:{=out_bits + 1=}]),
    .m_axis_tvalid      ({=s=}_valid),
    .m_axis_tready      (1'b1)
  );

  always @(posedge aclk)
    if (aresetn) begin
      if ({=s=}_control_ready && {=s=}_controls < FRAMES)
        {=s=}_controls <= {=s=}_controls + 1;
      if ({=s=}_ready && {=s=}_sent < {=side.input.len()=})
        {=s=}_sent <= {=s=}_sent + 1;
      if ({=s=}_valid !== 1'b0) begin
        if ({=s=}_beat !== {=s=}_out[{=s=}_received])
          $fatal(1, "FAIL: beat %0d of the {=s=} is wrong", {=s=}_received);
        {=s=}_received <= {=s=}_received + 1;
      end
    end

  initial begin
{%- for beat in side.input %}
    {=s=}_in[{=loop.index0=}] = {=side.in_bits + 1=}'h{=beat=};
{%- endfor %}
{%- for beat in side.output %}
    {=s=}_out[{=loop.index0=}] = {=out_bits + 3=}'h{=beat=};
{%- endfor %}
  end
{% endfor %}
  always @(posedge aclk) begin
    aresetn <= 1'b1;
    cycle   <= cycle + 1;
    if ({% for side in sides %}{=side.name=}_received == {=side.output.len()=}{% if !loop.last %} && {% endif %}{% endfor %}) begin
      $display("PASS: %0d frames", FRAMES);
      $finish;
    end
    if (cycle > PATIENCE) $fatal(1, "FAIL: a frame never came");
  end
endmodule
