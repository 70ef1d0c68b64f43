// Feeds a device's streams from files, and logs every beat to trace.txt as: cycle, stream, ports in hex.
// The sources are streams 0 and 1, and the sink is 2.
//
// Source S reads source_S.bin. A record is two counts of two bytes, and then the beat,
// all most significant byte first. The beat waits until the first count of packets has come out, and
// then for the second count of cycles. With +cut=C, a second reset comes in cycle C, and all starts
// again; only what follows is logged. +stalls=N holds the sink up in N of 16 cycles, and now and then for long.
// The run ends once +packets=N have come out, or when nothing moves any more.
module harness_player_{=number=} (input wire clk);
  localparam PATIENCE = 200000, AFTERWARDS = 40;

  reg        {=streamed.reset=} = 1'b0;
  reg        counts = 1'b0, resets = 1'b1;
  reg [31:0] random = 32'h1;
  integer    trace = 0, cycle = 0, packets = 0, quiet = 0, cut = 0, wanted = 0, stalls = 0, count, part;
{%- for port in streamed.device.inputs %}{% if port.name != streamed.reset %}
  reg  [{=port.bits - 1=}:0] {=port.name=} = 0;
{%- endif %}{% endfor %}
{%- for port in streamed.device.outputs %}
  wire [{=port.bits - 1=}:0] {=port.name=};
{%- endfor %}
{%- for source in streamed.sources %}
  reg  [{=source.bits().next_multiple_of(8) + 31=}:0] record_{=loop.index0=};
  integer file_{=loop.index0=} = 0, gap_{=loop.index0=} = 0;
  reg has_{=loop.index0=} = 1'b0;
{%- endfor %}
  wire [{=streamed.sink.bits().next_multiple_of(256) - 1=}:0] beat = { {=streamed.sink.joined()=} };

  {=streamed.device.module=} {=streamed.device.parameters=} device (
    .{=streamed.device.clock()=}(clk)
{%- for port in streamed.device.inputs.iter().chain(streamed.device.outputs.iter()) %}, .{=port.name=}({=port.name=}){% endfor %}
  );

  always @(posedge clk) begin
    if (trace == 0) begin
      trace = $fopen("trace.txt", "w");
      count = $value$plusargs("cut=%d", cut) + $value$plusargs("packets=%d", wanted)
            + $value$plusargs("stalls=%d", stalls);
    end
    quiet  = quiet + 1;
    random = random * 1664525 + 1013904223;
    if (!resets && {=streamed.sink.valid=} !== 1'b0 && {=streamed.sink.ready.unwrap_or("1'b1")=}) begin
      if (counts) begin
        $fwrite(trace, "%0d 2 ", cycle);
        for (part = {=streamed.sink.bits().div_ceil(256) - 1=}; part >= 0; part = part - 1)
          $fwrite(trace, "%h", {=streamed.sink.valid=} ? beat[256*part +: 256] : 256'bx);
        $fwrite(trace, "\n");
      end
      if ({=streamed.sink.last.unwrap_or("1'b1")=}) packets = packets + 1;
      if (packets <= wanted) quiet = 0;
    end
{%- if let Some(ready) = streamed.sink.ready %}
    {=ready=} <= random[31:28] >= stalls && (stalls == 0 || cycle % 9000 < 6000);
{%- endif %}
    if (resets) {counts, packets, quiet} = {cycle >= cut, 64'd0};
{%- for source in streamed.sources %}
{%- let s = loop.index0 %}
    if (resets) begin
      file_{=s=} = $fopen("source_{=s=}.bin", "rb");
      has_{=s=} = 1'b0;
    end else if ({=source.valid=} && {=source.ready.unwrap_or("1'b1")=}) begin
      if (counts) $fwrite(trace, "%0d {=s=} 0\n", cycle);
      {has_{=s=}, quiet} = 0;
    end
    if (!has_{=s=} && file_{=s=} != 0) begin
      count = $fread(record_{=s=}, file_{=s=});
      has_{=s=} = count > 0;
      gap_{=s=} = record_{=s=}[{=source.bits().next_multiple_of(8)=} +: 16];
    end
    if (has_{=s=} && packets >= record_{=s=}[{=source.bits().next_multiple_of(8) + 16=} +: 16] && gap_{=s=} >= 0)
      gap_{=s=} = gap_{=s=} - 1;
    {=source.valid=} <= has_{=s=} && gap_{=s=} < 0;
    { {=source.joined()=} } <= has_{=s=} && gap_{=s=} < 0 ? record_{=s=}[{=source.bits() - 1=}:0] : 'bx;
{%- endfor %}
    cycle  = cycle + 1;
    resets = cycle == cut;
    {=streamed.reset=} <= !resets;
    if (counts && quiet > (packets >= wanted ? AFTERWARDS : PATIENCE)) begin
      $fclose(trace);
      $finish;
    end
  end
endmodule
