// Decides each leaf from its LLRs, and gives the bits that {=top=}_list_checker needs to have
// of it.
//
// A leaf's word is its part of the codeword, which the partial sums need. Its bits are its
// information bits, which the CRC needs: the word's transform, without the frozen bit of an spc
// leaf.
{%- if parts.grafts %}
// A grafted leaf has 16 bits. They are its word, or that word's transform in a systematic code.
{%- else %}
// A parity-check bit has none, and a rep leaf has one, which is each bit of its word.
{%- endif %}
module {=top=}_list_decider #(
  parameter NL    = 10,  // log2(N_MAX)
  parameter L     = 2,   // paths
  parameter G     = L,   // paths at once: 1 or L
  parameter LB    = 1,   // bits of a path's number
  parameter MOVES = 1,   // the most forks at a rate1 or spc leaf
  parameter Q     = 6,   // bits of an LLR
  parameter W     = 8,   // the widest leaf: 8, or 16 with grafts
  parameter MW    = 10,  // bits of a metric
  parameter PW    = 9,   // bits of a penalty
  parameter SW    = 16,  // bits of all that a frame can cost

  {=crate::widths::parameters("KIND SIZE")=}
) (
  input  wire clk,         // the clock
  input  wire rst_n,       // synchronous, active low
  input  wire systematic,  // the code is systematic

  // A step, as in {=top=}_list_walker.
  input  wire            start,    // a frame starts
  input  wire            go,       // the step has a turn in this cycle
  input  wire [LB-1:0]   turn,     // the path whose turn it is
  input  wire            ends,     // this is the last cycle of its operation
  input  wire            first,    // it belongs to a leaf's first operation
  input  wire            is_leaf,  // its result is a leaf's LLRs
  input  wire [KIND-1:0] kind,     // that leaf's type
  input  wire [SIZE-1:0] mask,     // that leaf's size less one
  input  wire [NL-1:0]   offset,   // that leaf's first position

  // Its results, as in {=top=}_list_datapath.
  input  wire [G*W*Q-1:0] llrs,       // the leaf's LLRs
  input  wire [G*PW-1:0]  penalties,  // what a frozen left child costs

  output wire            decided,    // the next operation may start in the next cycle
  output wire            recording,  // a leaf is decided, and its bits have not gone out yet
  output wire [L*W-1:0]  words,      // each path's word, with zeros above it
  output wire [L*LB-1:0] ancestors,  // the path that each was before the leaf
  output wire            has_bits,   // the leaf's bits go out in this cycle
  output wire [L*W-1:0]  bits,       // each path's bits, the first lowest
  output reg  [SIZE-1:0] last_bit,   // how many each path has, less one
  output wire [L*MW-1:0] metrics,    // each path's metric
  output wire [SW-1:0]   spent       // what has been taken off all metrics
);
  {=crate::widths::locals("LEAF LANE")=}

{=crate::templates::kind_parameters([polar::Kind::Rep, polar::Kind::Spc].as_slice(), "KIND")=}

  // The leaf that is being decided.
  reg            take_q;  // its step had a turn in the last cycle
  reg [KIND-1:0] kind_q;
  reg [SIZE-1:0] mask_q;
  reg [NL-1:0]   offset_q;

  wire is_spc   = kind_q == SPC;
  wire is_rep   = G < L && kind_q == REP;
  wire is_check = is_spc && !mask_q[0];  // it is a parity-check bit

  always @(posedge clk) begin
    take_q <= rst_n && go && is_leaf;
    if (go && is_leaf) begin
      kind_q   <= kind;
      mask_q   <= mask;
      offset_q <= offset;
    end
  end

  // The sum that the bits of an spc leaf must have on each path. Only a parity-check bit's can be
  // 1.
  wire [L-1:0] parities;
  wire [L-1:0] checks = parities & {L{is_check}};
  wire         whole;  // words, ancestors and bits are final

  // The leaf that was decided last. With turns, the next may begin before its bits are whole.
  reg recording_q;
  reg was_spc_q, was_rep_q, was_check_q;
  reg keeps_word_q;  // its bits are its word

  always @(posedge clk) begin
    recording_q <= rst_n && (decided || (recording_q && !whole));
    if (decided) begin
      was_spc_q    <= is_spc;
      was_rep_q    <= is_rep;
      was_check_q  <= is_check;
      keeps_word_q <= W > LEAF && mask_q[LANE] && !systematic;
      last_bit     <= is_rep ? {SIZE{1'b0}} : mask_q & {{(SIZE-1){1'b1}}, !is_spc};
    end
  end

  wire [L*W-1:0] transformed;

  {=top=}_transform #(.M(L*W), .FIRST(1), .SIZE(W))
    u_transform (.in(words), .out(transformed));

  // The bits that are taken from the words as they are.
  wire [L*W-1:0] kept = {L{{(W-1){keeps_word_q}}, keeps_word_q || was_rep_q}};

  assign recording = recording_q || decided;
  assign has_bits  = whole && !was_check_q;
  assign bits      = (words & kept) | ((transformed >> was_spc_q) & ~kept);
{% if parts.turns %}
  {=top=}_list_turns #(
    .L     (L),
    .LB    (LB),
    .Q     (Q),
    .MW    (MW),
    .PW    (PW),
    .SW    (SW),
    .MOVES (MOVES)
  ) u_leaf (
    .clk       (clk),
    .rst_n     (rst_n),
    .start     (start),
    .go        (go),
    .turn      (turn),
    .first     (first),
    .is_leaf   (is_leaf),
    .checked   (is_spc),
    .repeats   (is_rep),
    .mask      (mask_q[LANE-1:0]),
    .llrs_4    (llrs),
    .checks_5  (checks),
    .penalty_6 (penalties),
    .decided   (decided),
    .whole     (whole),
    .words     (words),
    .ancestors (ancestors),
    .metrics   (metrics),
    .spent     (spent)
  );

  wire unused_with_turns = ends;
{%- else %}
  {=top=}_list_leaf #(
    .L     (L),
    .LB    (LB),
    .Q     (Q),
    .W     (W),
    .MW    (MW),
    .PW    (PW),
    .SW    (SW),
    .MOVES (MOVES)
  ) u_leaf (
    .clk       (clk),
    .rst_n     (rst_n),
    .start     (start),
    .penalties (penalties),
    .take      (take_q),
    .kind      (kind_q),
    .mask      (mask_q),
    .llrs      (llrs),
    .checks    (checks),
    .decided   (decided),
    .settle    (ends),
    .words     (words),
    .ancestors (ancestors),
    .metrics   (metrics),
    .spent     (spent)
  );

  assign whole = recording_q;
{%- endif %}
{% if parts.grafts %}
  // This core has no parity-check bits.
  assign parities = 0;
{%- else %}
  {=crate::widths::locals("CHECKED")=}

  {=top=}_list_parity #(.L(L), .LB(LB)) u_parity (
    .clk       (clk),
    .start     (start),
    .take      (take_q),
    .offset    (offset_q[CHECKED-1:0]),
    .checks    (parities),
    .decided   (decided),
    .add       (has_bits),
    .bits      (transformed),
    .ancestors (ancestors)
  );
{%- endif %}

  wire unused_without_assertions = |{turn, first, offset_q};

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n && go && first && turn == 0 && offset <= offset_q)
      $fatal(1, "ASSERTION in %m: the leaves are out of order");
`endif
endmodule
