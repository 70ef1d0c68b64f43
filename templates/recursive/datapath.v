// The recursive decoder, up to a stream of decided leaves.
//
// It holds one frame, and walks its tree as the program says. In every cycle the sequencer names a
// level of the tree; one of three stores reads that level as pairs of LLRs; the PE array makes f or
// g of them; and the result goes into the level below. When that is a leaf, the decision module
// decides it in the next cycle, and its word at once steers the g that follows.
//
// A frame is taken at an edge with in_valid and in_ready high. Its leaves come out from left to
// right, each in the cycle after its decision, and cannot be stalled. The program may be written
// only while in_ready is high. A reset drops the frame, and keeps the program.
module {=top=}_datapath #(
  parameter NL   = 10,  // log2(N_MAX)
  parameter PL   = 9,   // log2(lanes): {% if parts.llr_ram %}from 4 to NL - 2{% else %}NL - 1{% endif %}
  parameter WL   = 8,   // log2 of the widest leaf: at most PL
  parameter QC   = 5,   // bits of a channel LLR
  parameter Q    = 5,   // bits of an internal LLR: at least QC
  parameter SOFT = 0    // 1 if {=top=}_decision has the soft nodes
) (
  input  wire                clk,          // the clock
  input  wire                rst_n,        // synchronous, active low
  input  wire                cfg_we,       // writes a word of the program
  input  wire [NL-4:0]       cfg_addr,     // its address
  input  wire [16:0]         cfg_data,     // the word
  input  wire                in_valid,     // a frame is offered
  output wire                in_ready,     // it is taken at this edge
  input  wire [(QC<<NL)-1:0] in_llr,       // the mother code's LLRs
  output reg                 leaf_valid,   // a leaf was decided in the last cycle
  output reg                 leaf_last,    // it ends the frame
  output reg  [{=crate::templates::LAST_KIND=}:0]         leaf_kind,    // its type, one-hot
  output reg  [NL-1:0]       leaf_size,    // its size, a power of two
  output reg  [NL-1:0]       leaf_offset,  // its first position
  output reg                 leaf_systematic,  // its code is, so leaf_u is its word instead
  output wire [(1<<WL)-1:0]  leaf_u        // its part of u, repeated; frozen positions are 0
);
  localparam P  = 1 << PL;
  localparam SL = WL < 7 ? WL : 7;  // log2 of the widest parity check; the cascade starts there too

  // Control.
  wire [NL-5:0]    pc;
  wire [3:0]       position, length, next_level;
  wire [4:0]       next_kind;
  wire             use_g, decided, last, systematic;
  wire [NL:5]      root;
  wire [NL-1:1]    source;
  wire [NL-1:0]    target, lowest, fill, size, offset;
  wire [NL-PL-1:0] chunk;
  wire [{=crate::templates::LAST_KIND=}:0]      kind;

  {=top=}_fetch #(.NL(NL)) u_fetch (
    .clk(clk), .cfg_we(cfg_we), .cfg_addr(cfg_addr), .cfg_data(cfg_data),
    .pc(pc), .position(position), .length(length), .systematic(systematic), .kind(next_kind),
    .level(next_level)
  );
  {=top=}_sequencer #(.NL(NL), .PL(PL), .CL(SL), .SOFT(SOFT)) u_sequencer (
    .clk(clk), .rst_n(rst_n), .in_valid(in_valid), .in_ready(in_ready),
    .pc(pc), .position(position), .length(length), .next_kind(next_kind), .next_level(next_level),
    .use_g(use_g), .root(root), .source(source), .target(target), .lowest(lowest), .fill(fill),
    .chunk(chunk), .kind(kind), .size(size), .offset(offset), .decided(decided), .last(last)
  );

  // Storage. All but the one that is read give zeros.
  wire [2*P*QC-1:0] channel;
  wire [2*P*Q-1:0]  from_channel, from_ram, from_levels;
  wire [P*Q-1:0]    f, g, newest;

  {=top=}_channel #(.NL(NL), .PL(PL), .Q(QC)) u_channel (
    .clk(clk), .load(in_valid && in_ready), .in_llr(in_llr), .root(root), .chunk(chunk),
    .pairs(channel)
  );
  {=top=}_narrow #(.M(2*P), .Q(QC), .QO(Q)) u_widen (.llr(channel), .result(from_channel));
  {=top=}_llr_levels #(.PL(PL), .CL(SL), .Q(Q)) u_levels (
    .clk(clk), .use_g(use_g), .source(source[PL:1]), .target(target[PL:0]), .lowest(lowest[PL:0]),
    .fill(fill[PL:0]), .f(f), .g(g), .pairs(from_levels), .newest(newest)
  );
{%- if parts.llr_ram %}
  {=top=}_llr_ram #(.A(NL-PL-1), .P(P), .Q(Q)) u_ram (
    .clk(clk), .source(source[NL-1:PL+1]), .fill(fill[NL-1:PL+1]), .chunk(chunk[NL-PL-2:0]),
    .llr(use_g ? g : f), .pairs(from_ram)
  );
  wire unused_lowest = |lowest[NL-1:PL+1];
{%- else %}
  assign from_ram = 0;  // every level fits the lanes
{%- endif %}

  // The PE array.
  reg  [2*P*Q-1:0]   pairs;
  wire [P*Q-1:0]     agree, clash;
  wire [P-1:0]       odd, earlier;
  wire [(1<<WL)-1:0] hard, late;
  wire [(1<<WL)-1:0] x = hard ^ late;

  always @* pairs = from_channel | from_ram | from_levels;

  // The late part of the decision passes one XOR, and then picks g's result.
  wire [P-1:0] early = odd ^ earlier ^ {(1<<(PL-WL)){hard}};

  {=top=}_pe_f #(.M(P), .Q(Q), .QO(Q)) u_f (.llr(pairs), .result(f));
  {=top=}_pe_sum_difference #(.M(P), .Q(Q), .QO(Q))
    u_g (.llr(pairs), .agree(agree), .clash(clash), .odd(odd));
  {=top=}_pe_g_select #(.M(P), .Q(Q))
    u_select (.candidates({clash, agree}), .left(early ^ {(1<<(PL-WL)){late}}), .result(g));
  {=top=}_partial_sums #(.NL(NL), .PL(PL)) u_sums (
    .clk(clk), .size(size), .target(target), .store(use_g ? fill : {NL{1'b0}}), .chunk(chunk),
    .x({(1<<(PL-WL)){x}}), .earlier(earlier)
  );

  // The decision module has a register of its own, so that no multiplexer comes before it.
  reg  [(1<<WL)-1:0]     sign_q, x_q;
  reg  [((Q-1)<<SL)-1:0] magnitude_q;
  wire [((Q-1)<<SL)-1:0] magnitude_d;
  wire                   unused_signs = |newest[(Q-1)*P +: P];

  {=top=}_lanes #(.FROM(P), .TO(1<<SL), .PLANES(Q-1))
    u_leaf (.in(newest[0 +: (Q-1)*P]), .out(magnitude_d));
  {=top=}_decision #(.WL(WL), .SL(SL), .Q(Q)) u_decision (
    .clk(clk), .kind(kind), .size(size[WL:0]), .sign(sign_q), .magnitude(magnitude_q),
    .hard(hard), .late(late)
  );
  {=top=}_leaf_bits #(.WL(WL)) u_bits (
    .kind(leaf_systematic ? {=crate::templates::LAST_KIND + 1=}'d0 : leaf_kind), .size(leaf_size[WL:0] & {(WL+1){!leaf_systematic}}),
    .x(x_q), .u(leaf_u)
  );

  always @(posedge clk) begin
    // Only a step of several cycles needs the leaf to stay.
    if (|fill[WL:0] || (PL == NL - 1 && SOFT == 0))
      {sign_q, magnitude_q} <= {newest[(Q-1)*P +: 1<<WL], magnitude_d};
    {leaf_valid, leaf_systematic} <= {rst_n && decided, systematic};
    {leaf_last, leaf_kind, leaf_size, leaf_offset, x_q} <= {last, kind, size, offset, x};
  end

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (cfg_we && !in_ready)
        $fatal(1, "ASSERTION in %m: the program is written during a frame");
      if (!in_ready && (|from_channel ? |{from_ram, from_levels} : |from_ram && |from_levels))
        $fatal(1, "ASSERTION in %m: two stores are read");
      if (decided && last && !in_ready)
        $fatal(1, "ASSERTION in %m: a frame ends, and the next cannot come");
    end
`endif
endmodule
