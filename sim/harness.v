// Plays stimulus.bin into one of the devices, a record a cycle, and writes what it puts out to
// trace.txt, a line a cycle. +device=N picks the device, and +wave dumps wave.vcd.
//
// A record has a byte for each input: 0 keeps its value, 2 makes it X, and 1 is followed by a new
// value, most significant byte first. A line has each output in hex, or "-" where it is not valid.
`timescale 1ns / 1ps
{% for device in devices %}
module harness_player_{=loop.index0=} (input wire clk);
  integer stimulus = 0, trace = 0, tag, count, part;
{%- for port in device.inputs %}
  reg  [{=port.bits - 1=}:0] {=port.name=};
  reg  [{=port.bits.next_multiple_of(8) - 1=}:0] {=port.name=}_read;
{%- endfor %}
{%- for port in device.outputs %}
  wire [{=port.bits - 1=}:0] {=port.name=};
{%- if port.bits > 256 %}
  wire [{=port.bits.next_multiple_of(256) - 1=}:0] {=port.name=}_padded = {=port.name=};
{%- endif %}
{%- endfor %}

  {=device.module=} {=device.parameters=} device (
    .clk(clk)
{%- for port in device.inputs.iter().chain(device.outputs.iter()) %}, .{=port.name=}({=port.name=}){% endfor %}
  );

  always @(posedge clk) begin
    if (stimulus != 0 && trace != 0) begin
{%- for port in device.outputs %}
      if ({=port.valid.unwrap_or("1'b1")=} !== 1'b1) $fwrite(trace, "-");
{%- if port.bits > 256 %}
      else for (part = {=port.bits.div_ceil(256) - 1=}; part >= 0; part = part - 1)
        $fwrite(trace, "%h", {=port.name=}_padded[256*part +: 256]);
{%- else %}
      else $fwrite(trace, "%h", {=port.name=});
{%- endif %}
      $fwrite(trace, " ");
{%- endfor %}
      $fwrite(trace, "\n");
    end else begin
      stimulus = $fopen("stimulus.bin", "rb");
      trace    = $fopen("trace.txt", "w");
    end
{%- for port in device.inputs %}
    tag = $fgetc(stimulus);
    if (tag == 1) begin
      count = $fread({=port.name=}_read, stimulus);
      {=port.name=} <= {=port.name=}_read[{=port.bits - 1=}:0];
    end else if (tag == 2) {=port.name=} <= 'bx;
{%- endfor %}
    if (tag < 0) begin
      $fclose(trace);
      $finish;
    end
  end
endmodule
{% endfor %}
{%- for streamed in streams %}{% let number = devices.len() + loop.index0 %}
{% include "streams.v" %}
{% endfor %}
`ifdef VERILATOR
module harness_top (input wire clk);
`else
module harness_top;
  reg clk = 1'b0;
  always #5 clk = !clk;
`endif
  integer device = -1;

  initial begin
    if (!$value$plusargs("device=%d", device)) $finish;
    if ($test$plusargs("wave")) begin
      $dumpfile("wave.vcd");
      $dumpvars;
    end
  end
{% for _ in 0..devices.len() + streams.len() %}
  harness_player_{=loop.index0=} player_{=loop.index0=} (.clk(clk && device == {=loop.index0=}));
{%- endfor %}
endmodule

