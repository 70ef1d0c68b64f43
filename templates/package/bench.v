// A self-checking bench for {=design.top=}, with its vectors inside. It prints PASS, or stops at the
// first fault with FAIL and a non-zero exit status. From the design's directory:
//
//   iverilog -g2005 -DFPGEN_ASSERT -s {=design.top=}_tb -o tb.vvp \
//     -f {=design.top=}.f tb/{=design.top=}_tb.v
//   vvp tb.vvp
module {=design.top=}_tb;
  localparam FRAMES = {=frames=}, IN_BITS = {=in_bits=}, OUT_BITS = {=out_bits=};
  localparam WORDS = (IN_BITS + OUT_BITS + 255) / 256;  // of a vector

  // Each vector is the expected output above the LLRs, in words of 256 bits from the lowest up.
  reg [255:0] words [0:FRAMES*WORDS-1];

  function [256*WORDS-1:0] vector(input integer frame);
    integer w;
    for (w = 0; w < WORDS; w = w + 1) vector[256*w +: 256] = words[frame*WORDS + w];
  endfunction

  reg                  clk = 1'b0, rst_n = 1'b0, in_valid = 1'b0;
  reg  [256*WORDS-1:0] offered, expected;
  wire                 out_valid;
  wire [OUT_BITS-1:0]  result;
  integer              cycle = 0, sent = 0, received = 0;
  integer              taken_at [0:FRAMES-1];
{% if !passes.is_empty() %}
  // A frame's tag is its number. It takes the latency once for each of its passes.
  localparam LATENCY = {=latency=}, START = 0;
  integer     passes [0:FRAMES-1];
  reg  [15:0] in_tag;
  wire [15:0] due;
  wire        in_ready;
  wire        may_send = 1'b1;

  always @(negedge clk) in_tag <= sent;

  {=design.top=} u_dut (
    .clk(clk), .rst_n(rst_n), .in_valid(in_valid), .in_ready(in_ready), .in_tag(in_tag),
    .in_llr(offered[IN_BITS-1:0]), .out_valid(out_valid), .out_tag(due), .give_up(1'b0),
    {=checks=}.out_bits(result[{=word_bits - 1=}:0])
  );
{%- else if program.is_empty() %}
  localparam LATENCY = {=latency=}, START = 0;
  wire in_ready = 1'b1;
  wire may_send = cycle % {=interval=} == 0;

  {=design.top=} u_dut (
    .clk(clk), .rst_n(rst_n), .in_valid(in_valid), .in_llr(offered[IN_BITS-1:0]),
    .out_valid(out_valid),
    {=checks=}.out_bits(result[{=word_bits - 1=}:0])
  );
{%- else %}
  localparam LATENCY = {=latency=}, START = {=program.len()=};
  reg [{=design::CFG_DATA_BITS - 1=}:0] configuration [0:START-1];
  wire       in_ready;
  wire       may_send = 1'b1;

  {=design.top=} u_dut (
    .clk(clk), .rst_n(rst_n),
    .cfg_we(cycle < START), .cfg_addr(cycle[{=address_bits - 1=}:0]),
    .cfg_data(configuration[cycle % START]),
    .in_valid(in_valid), .in_ready(in_ready), .in_llr(offered[IN_BITS-1:0]),
    .out_valid(out_valid),
    {=checks=}.out_u(result[{=word_bits - 1=}:0])
  );
{%- endif %}

{%- if passes.is_empty() %}
  wire [31:0] due = received;  // frames come out in order
{%- endif %}

  always #5 clk = !clk;

  always @(posedge clk) begin
    rst_n <= 1'b1;
    cycle <= cycle + 1;
    if (in_valid && in_ready) begin
      taken_at[sent] = cycle;
      sent = sent + 1;
    end
    in_valid <= cycle >= START && sent < FRAMES && may_send;
    if (sent < FRAMES) offered <= vector(sent);

    if (rst_n && out_valid !== 1'b0) begin
      expected = vector(due);
      if (out_valid !== 1'b1 || due >= sent || cycle {% if design.engine().is_some() %}>{% else %}!={% endif %} taken_at[due] + LATENCY{% if !passes.is_empty() %} * passes[due]{% endif %})
        $fatal(1, "FAIL: out_valid is %b in cycle %0d", out_valid, cycle);
      if (result !== expected[IN_BITS +: OUT_BITS]) $fatal(1, "FAIL: frame %0d is wrong", due);
      received = received + 1;
      if (received == FRAMES) begin
        $display("PASS: %0d frames", FRAMES);
        $finish;
      end
    end
    if (cycle > START + ({% if passes.is_empty() %}FRAMES{% else %}{=passes.iter().sum::<usize>()=}{% endif %} + 1) * (LATENCY + {=interval=}))
      $fatal(1, "FAIL: frame %0d never came", received);
  end

  initial begin
{%- for count in passes %}
    passes[{=loop.index0=}] = {=count=};
{%- endfor %}
{%- for word in program %}
    configuration[{=loop.index0=}] = {=design::CFG_DATA_BITS=}'h{="{:05x}"|format(word)=};
{%- endfor %}
{%- for word in words %}
    words[{=loop.index0=}] = 256'h{=word=};
{%- endfor %}
  end
endmodule
