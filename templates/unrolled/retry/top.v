{=crate::templates::comment("{}."|format(summary)|ref)=}
//
// A frame is taken at an edge with in_valid and in_ready high, and comes out exactly once, with its
// tag. If its CRC holds at the first try, that is LATENCY edges later. If not, it takes the next
// slot of the same pipeline, slightly changed, and in_ready is low for that cycle. So frames do not
// keep their order. After RETRIES retries it goes through once more as it came, and comes out with
// its first try's bits and out_crc_ok low. What a frame decodes to depends on it alone.
//
// With GIVE_UP_ENABLE, give_up stops that. If it is high at an edge, in_ready is high at the next.
// A frame that has failed then comes out, with the bits of its latest try and out_crc_ok low.
//
// LATENCY is {=latency=} and RETRIES is {=retries.count()=}, so the longest latency is {=retries.most_passes() * latency=} cycles.
//
// LLR i is in_llr[i*{=q=} +: {=q=}], two's complement, and positive for bit 0. No output depends on
// an input. out_valid is one gate from registers, and the other outputs come from registers.
module {=top=} #(
  parameter TAG_BITS       = {=design::internal::UnrollOptions::TAG_BITS=},  // bits of a tag: 1 or more
  parameter GIVE_UP_ENABLE = 0    // 0 ignores give_up, which may then be left unconnected
) (
  input  wire                clk,         // the clock
  input  wire                rst_n,       // synchronous; drops the frames that are inside
  input  wire                in_valid,    // a frame is offered
  output wire                in_ready,    // it is taken
  input  wire [TAG_BITS-1:0] in_tag,      // its tag
  input  wire [{=e * q - 1=}:0]         in_llr,      // its LLRs
  output wire                out_valid,   // high for one cycle a frame
  output wire [TAG_BITS-1:0] out_tag,     // that frame's tag
  output wire                out_crc_ok,  // the CRC holds for out_bits
{%- if let Some(bits) = flip_bits %}
  output wire [{=bits - 1=}:0]          out_flips,   // about how many signs that try overruled
{%- endif %}
  output wire [{=k - 1=}:0]         out_bits,    // the message
  input  wire                give_up      // no frame is to be tried again
);
  localparam E       = {=e=};  // LLRs of a frame
  localparam Q       = {=q=};  // bits of an LLR
  localparam LATENCY = {=latency=};  // cycles of a try
  localparam SHIFT   = {=retries.step().ilog2()=};  // log2 of the step by which a retry moves each LLR

  localparam integer RETRIES = {=retries.count()=};  // the tries that are changed
  localparam integer FINAL   = RETRIES + 1;  // the try after them; the first is try 0

  localparam         T      = $clog2(FINAL + 1);  // bits of a try's number
  localparam         WORD   = 32;                 // bits of each of a retry's two words
  localparam [Q-1:0] LOWEST = 1 << (Q - 1);       // the most negative LLR

  generate
    if (TAG_BITS < 1) begin : g_check
      TAG_BITS_must_be_1_or_more u_stop ();
    end
  endgenerate

  // The two words of a retry, which design.json has too. The one for the rows is the lower.
  function [2*WORD-1:0] words_of(input [T-1:0] retry);
    case (retry)
{%- for retry in 0..retries.count() %}
      {%- let words = retries.words(*retry) %}
      {=retry + 1=}: words_of = 64'h{="{:08x}"|format(words[1])=}_{="{:08x}"|format(words[0])=};
{%- endfor %}
      default: words_of = 0;
    endcase
  endfunction

  // A retry's pattern has a bit for each LLR. Think of the LLRs in rows of 32. Each gets the sum of
  // its row's bit of one word and its column's bit of the other. Row r finds that other word
  // rotated by 1 + 2 + ... + r.
  function [E-1:0] pattern_of(input [2*WORD-1:0] words);
    integer at;
    for (at = 0; at < E; at = at + 1)
      pattern_of[at] = words[at / WORD % WORD]
                     ^ words[WORD + (at + at / WORD * (at / WORD + 1) / 2) % WORD];
  endfunction

  // ---- The frame that leaves the pipeline either goes out, or goes in again.

  reg  [E*Q-1:0] again_q;     // its LLRs for the next try
  reg  [T-1:0]   next_try_q;  // that try's number
  reg            repeats_q;   // it goes in again; this steers every LLR, so it has a register
  wire           decoded;
  wire [E*Q-1:0] last_llr;    // the LLRs of the frame in the last stage
  wire           last_fails;  // that frame's CRC does not hold

  wire [T-1:0] try_in = repeats_q ? next_try_q : {T{1'b0}};

  assign in_ready  = !repeats_q;
  assign out_valid = decoded && !repeats_q;

  {=top=}_pipeline u_pipeline (
    .clk        (clk),
    .rst_n      (rst_n),
    .in_valid   (in_valid || repeats_q),
    .in_llr     (repeats_q ? again_q : in_llr),
    .last_llr   (last_llr),
    .last_fails (last_fails),
    .out_valid  (decoded),
    .out_crc_ok (out_crc_ok),
{%- if flip_bits.is_some() %}
    .out_flips  (out_flips),
{%- endif %}
    .out_bits   (out_bits)
  );

  {=top=}_delay #(.W(TAG_BITS), .DEPTH(LATENCY))
    u_tags (.clk(clk), .d(repeats_q ? out_tag : in_tag), .q(out_tag));

  // ---- The stage before the last, if there is one, looks up how a frame was changed and how it
  // will be.
  {%- let change = crate::record::Record::new("CHANGE", "
    will_move  1       the next try is a retry
    was_moved  1       this try is one
    new_words  2*WORD  the next try's words
    old_words  2*WORD  this try's words
    try        T       this try's number
  ") %}

  {=change.layout()=}

  localparam AHEAD = LATENCY > 1 ? 1 : 0;

  wire [T-1:0]      early_try;
  wire [2*WORD-1:0] early_old_words = words_of(early_try);
  wire [2*WORD-1:0] early_new_words = words_of(early_try + 1'b1);
  wire              early_was_moved = early_try != 0;
  wire              early_will_move = early_try < RETRIES[T-1:0];

  wire [CHANGE_BITS-1:0] early_change, last_change;

  {=change.pack("early_change", "early_*")=}

  {=top=}_delay #(.W(T), .DEPTH(LATENCY-1-AHEAD))
    u_tries (.clk(clk), .d(try_in), .q(early_try));
  {=top=}_delay #(.W(CHANGE_BITS), .DEPTH(AHEAD))
    u_change (.clk(clk), .d(early_change), .q(last_change));

  // ---- The last stage makes the LLRs ready for the next try, in case it is needed.

  {=change.unpack("last_*", "last_change")=}

  wire [E*Q-1:0] moved_back, moved_on;
  reg  [E*Q-1:0] as_it_came;
  integer i;

  wire may_retry = last_try != FINAL[T-1:0] && !(GIVE_UP_ENABLE != 0 && give_up);

  {=top=}_retry_swap #(.M(E), .Q(Q), .SHIFT(SHIFT)) u_back (
    .enable  (last_was_moved),
    .pattern (pattern_of(last_old_words)),
    .llr     (last_llr),
    .result  (moved_back)
  );

  // The most negative input counts as the one above it.
  always @* begin
    as_it_came = moved_back;
    for (i = 0; i < E; i = i + 1)
      if (last_llr[i*Q +: Q] == LOWEST && !last_was_moved) as_it_came[i*Q] = 1'b1;
  end

  {=top=}_retry_swap #(.M(E), .Q(Q), .SHIFT(SHIFT)) u_on (
    .enable  (last_will_move),
    .pattern (pattern_of(last_new_words)),
    .llr     (as_it_came),
    .result  (moved_on)
  );

  always @(posedge clk) begin
    again_q    <= moved_on;
    next_try_q <= last_try + 1'b1;
    repeats_q  <= rst_n && last_fails && may_retry;
  end

{% include "blocks/checks/begin.v" %}
  wire was_final = next_try_q - 1'b1 == FINAL[T-1:0];

  always @(posedge clk)
    if (was_reset_q && rst_n && decoded && was_final && out_crc_ok)
      $fatal(1, "ASSERTION in %m: a frame passes as it came, but failed its first try");
`endif
endmodule

// An instance may leave give_up out. Without this waiver, that would be an error in Verilator.
`ifdef VERILATOR
`verilator_config
lint_off -rule PINMISSING -file "*" -match "*'give_up'*"
`verilog
`endif
