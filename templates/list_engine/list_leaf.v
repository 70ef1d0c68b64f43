// Decides a leaf on all paths at once, and keeps their metrics.
//
// After take, one cycle ranks each path's weakest bits, and one gives each path its first word.
// Then come the forks, of two cycles each. In a fork each path makes one offer, which is another
// word for this leaf. Of the L paths and the L offers, the L cheapest stay, in order. Of equal
// metrics a path goes before an offer.
//
// At a rate1 or spc leaf the offer is the path's word with the next move of
// {=top=}_list_moves. At a grafted leaf it is the next of that type's words, and the list
// starts empty.
//
// After the last fork the least metric is taken off all, and added to `spent`. A metric of all ones
// stays so. It marks a dead path, or a place that no path has filled yet.
module {=top=}_list_leaf #(
  parameter L     = 2,   // paths
  parameter LB    = 1,   // bits of a path's number
  parameter Q     = 6,   // bits of an LLR
  parameter W     = 8,   // the widest leaf: 8, or 16 with grafts
  parameter MW    = 16,  // bits of a metric
  parameter PW    = 9,   // bits of a penalty
  parameter SW    = 16,  // bits of all that a frame can cost
  parameter MOVES = 1,   // the most forks at a rate1 or spc leaf

  {=crate::widths::parameters("KIND SIZE")=}
) (
  input  wire            clk,        // the clock
  input  wire            rst_n,      // synchronous, active low
  input  wire            start,      // a frame starts with one path
  input  wire [L*PW-1:0] penalties,  // are added to the metrics, but not during forks

  input  wire             take,    // a leaf's LLRs are here
  input  wire [KIND-1:0]  kind,    // its type
  input  wire [SIZE-1:0]  mask,    // its size less one
  input  wire [L*W*Q-1:0] llrs,    // each path's, on planes
  input  wire [L-1:0]     checks,  // a cycle later: the sum that an spc leaf must have on each path

  output wire            decided,    // words and ancestors are final from the next cycle on
  input  wire            settle,     // each path becomes its own ancestor
  output reg  [L*W-1:0]  words,      // each path's word, with zeros above it
  output wire [L*LB-1:0] ancestors,  // the path that each was before the leaf
  output reg  [L*MW-1:0] metrics,    // each path's; final a cycle after the words
  output reg  [SW-1:0]   spent       // what has been taken off all metrics
);
  {=crate::widths::locals("LEAF GRAFT FORKS")=}

{=crate::templates::kind_parameters([polar::Kind::Spc].as_slice(), "KIND")=}
  localparam            HAS_FORKS = MOVES > 0 || W > LEAF;
  localparam [MW-1:0]   DEAD      = {MW{1'b1}};
  localparam [SIZE-1:0] MOST      = MOVES;

  // A path's present move, as in {=top=}_list_moves. Its heirs inherit it.
  {%- let moves = crate::record::Record::new("MOVE", "
    cheap  Q     the next move's cost, if it unflips the weakest bit
    dear   Q     its cost if it flips that bit
    flips  LEAF  the bits that this move flips
  ") %}
  {=moves.layout()=}

  // A path or an offer in a fork.
  {%- let path = crate::record::Record::new("PATH", "
    metric    MW  what it has cost
    ancestor  LB  the path that it was before the leaf
    cost      Q   what its next move costs
    flipped   1   its weakest bit is flipped
    word      W   its word for the leaf
  ") %}
  {=path.layout()=}

  // The leaf that is being decided.
  reg [L*W*Q-1:0] llrs_q;
  reg [LEAF-1:0]  lanes_q;
  reg [KIND-1:0]  kind_q;
  reg             checked_q;

  wire [GRAFT-1:0] lanes = {{8{mask[3]}}, {4{mask[2]}}, {2{mask[1]}}, mask[0], 1'b1};

  wire unused_without_grafts = |{lanes, kind_q};

  always @(posedge clk)
    if (take) begin
      llrs_q    <= llrs & {(L*Q){lanes[W-1:0]}};
      lanes_q   <= lanes[LEAF-1:0];
      kind_q    <= kind;
      checked_q <= kind == SPC;
    end

  // Its phases. The last two repeat for each fork.
  reg              ranks_q;   // the bits are ranked
  reg              loads_q;   // each path gets its first word
  reg              offers_q;  // the offers are made and compared
  reg              picks_q;   // the survivors are picked
  reg  [FORKS-1:0] forks_q;   // the forks that are left
  reg              grafted_q;
  wire             grafted;
  wire [FORKS-1:0] graft_forks;

  wire [SIZE-1:0] size       = lanes_q[2] ? 4'd4 << lanes_q[4] : 4'd1 << lanes_q[1];
  wire [SIZE-1:0] info_bits  = size - {3'd0, checked_q};
  wire [SIZE-1:0] move_count = MOVES > 0 && info_bits <= MOST ? info_bits : MOST;
  wire            picks      = HAS_FORKS && picks_q;

  assign decided = (loads_q || picks) && (!HAS_FORKS || forks_q == 0);

  always @(posedge clk)
    if (!rst_n) begin
      ranks_q  <= 1'b0;
      loads_q  <= 1'b0;
      offers_q <= 1'b0;
      picks_q  <= 1'b0;
    end else begin
      ranks_q  <= take;
      loads_q  <= ranks_q;
      offers_q <= (loads_q || picks) && !decided;
      picks_q  <= offers_q;
    end

  always @(posedge clk) begin
    grafted_q <= grafted;
    if (ranks_q) forks_q <= grafted ? graft_forks : {{(FORKS-SIZE){1'b0}}, move_count};
    if (offers_q) forks_q <= forks_q - 1'b1;
  end

  // What is taken off all metrics. While there is one path, its metric stays 0, and all that it
  // costs is spent at once.
  reg           levels_q;  // the last fork is over, and the least metric is taken off
  reg           alone_q;   // there is one path
  wire [MW-1:0] least  = metrics[0 +: MW];
  wire [PW:0]   first_charge;
  wire [SW-1:0] spends = levels_q ? {{(SW-MW){1'b0}}, least} : {{(SW-PW-1){1'b0}}, first_charge};

  always @(posedge clk) begin
    levels_q <= picks && decided;
    alone_q  <= start || (alone_q && !(picks && L > 1));
    if (start) spent <= 0;
    else if (levels_q ? least != DEAD : alone_q) spent <= spent + spends;
  end

  wire [L*MW-1:0] charged;  // each metric, with this cycle's charge
  wire [L*W-1:0]  graft_words;
  wire [L*MW-1:0] graft_totals;
{%- if parts.grafts %}

  {=top=}_list_graft #(.L(L), .Q(Q), .MW(MW)) u_graft (
    .clk     (clk),
    .kind    (kind_q),
    .grafted (grafted),
    .forks   (graft_forks),
    .llrs    (llrs_q),
    .load    (loads_q),
    .metrics (charged),
    .next    (picks),
    .words   (graft_words),
    .totals  (graft_totals)
  );
{%- else %}

  // This core has no grafted leaves.
  assign grafted      = 1'b0;
  assign graft_forks  = 0;
  assign graft_words  = 0;
  assign graft_totals = 0;
{%- endif %}

  reg  [L*LB-1:0]        ancestors_q;
  wire [L*MOVE_BITS-1:0] moves;            // by the paths' numbers before the leaf
  wire [L*MOVE_BITS-1:0] inherited_moves;  // by their numbers now
  wire [L*PATH_BITS-1:0] paths, offers, survivors;
  wire [L-1:0]           overflowed;       // the offers whose metric does not fit

  assign ancestors = L > 1 ? ancestors_q : {(L*LB){1'b0}};

  {=top=}_mux #(.W(MOVE_BITS), .IN(L), .OUT(L))
    u_inherit (.words(moves), .selects(ancestors), .result(inherited_moves));
  {=top=}_list_fork #(.L(L), .W(PATH_BITS), .MW(MW)) u_fork (
    .clk        (clk),
    .candidates ({offers, paths}),
    .overflowed ({overflowed, {L{1'b0}}}),
    .survivors  (survivors)
  );

  genvar p, b;
  generate
    if (W != {% if parts.grafts %}GRAFT{% else %}LEAF{% endif %}) begin : g_check_width
      W_must_be_16_with_grafts_and_8_without u_stop ();
    end

    for (p = 0; p < L; p = p + 1) begin : g_path
      localparam [LB-1:0] OWN = p;

      // The first word and the moves of the path that had this number before the leaf.
      wire [LEAF*Q-1:0]    llr;
      wire [LEAF-1:0]      first_word, new_flips;
      wire                 odd;
      wire [Q-2:0]         word_cost;
      wire [Q-1:0]         move_cost, new_dear, new_cheap;
      wire [MOVE_BITS-1:0] new_move;

      for (b = 0; b < Q; b = b + 1) begin : g_plane
        assign llr[LEAF*b +: LEAF] = llrs_q[(p*Q + b)*W +: LEAF];
      end

      {=top=}_list_moves #(.Q(Q), .MOVES(MOVES)) u_moves (
        .clk       (clk),
        .llr       (llr),
        .lanes     (lanes_q),
        .checked   (checked_q),
        .check     (checks[p]),
        .load      (loads_q),
        .word      (first_word),
        .odd       (odd),
        .word_cost (word_cost),
        .move_cost (move_cost),
        .next      (picks),
        .flips     (new_flips),
        .dear      (new_dear),
        .cheap     (new_cheap)
      );

      {=moves.pack("new_move", "new_*")|indent(4)=}

      assign moves[p*MOVE_BITS +: MOVE_BITS] = new_move;

      // The path that has this number now, as it enters a fork.
      reg  [Q-1:0]         cost_q;     // of its present move
      reg                  flipped_q;  // its weakest bit is flipped
      wire [MOVE_BITS-1:0] move = inherited_moves[p*MOVE_BITS +: MOVE_BITS];

      {=moves.unpack("*", "move")|indent(4)=}

      wire [MW-1:0]        metric   = metrics[p*MW +: MW];
      wire [LB-1:0]        ancestor = ancestors[p*LB +: LB];
      wire [Q-1:0]         cost     = flipped_q ? cheap : dear;
      wire                 flipped  = flipped_q;
      wire [W-1:0]         word     = words[p*W +: W];
      wire [PATH_BITS-1:0] path;

      {=path.pack("path", "*")|indent(4)=}

      // Its offer.
      wire [MW:0]  moved_metric = {1'b0, metric} + {{(MW+1-Q){1'b0}}, cost_q};
      wire [W-1:0] moved_word   = word ^ {{(W-8){1'b0}}, flips};

      wire [MW-1:0] offer_metric   = grafted_q ? graft_totals[p*MW +: MW] : moved_metric[MW-1:0];
      wire [LB-1:0] offer_ancestor = grafted_q ? OWN : ancestor;
      wire [Q-1:0]  offer_cost     = flipped_q ? dear : cheap;
      wire          offer_flipped  = !flipped_q;
      wire [W-1:0]  offer_word     = grafted_q ? graft_words[p*W +: W] : moved_word;

      wire [PATH_BITS-1:0] offer;

      {=path.pack("offer", "offer_*")|indent(4)=}

      assign paths[p*PATH_BITS +: PATH_BITS] = path;
      assign offers[p*PATH_BITS +: PATH_BITS] = offer;
      assign overflowed[p] = !grafted_q && moved_metric[MW];

      // Outside a fork, one adder either charges its metric or takes the least off it.
      wire [Q-2:0] first_cost = word_cost & {(Q-1){loads_q}};
      wire [PW:0]  charge     = {1'b0, penalties[p*PW +: PW]} + {{(PW+2-Q){1'b0}}, first_cost};
      wire [SW-1:0] change = levels_q ? {{(SW-MW){1'b0}}, -least}
                                      : {{(SW-PW-1){1'b0}}, charge & {(PW+1){!alone_q}}};
      wire [SW-1:0] sum     = {{(SW-MW){1'b0}}, metric} + change;
      wire          is_dead = metric == DEAD || (!levels_q && sum >> MW != 0);

      assign charged[p*MW +: MW] = is_dead ? DEAD : sum[MW-1:0];

      if (p == 0) begin : g_first
        assign first_charge = charge;
      end

      // The survivor that takes this number at the end of a fork.
      wire [PATH_BITS-1:0] survivor = survivors[p*PATH_BITS +: PATH_BITS];

      {=path.unpack("survivor_*", "survivor")|indent(4)=}

      always @(posedge clk)
        if (picks) begin
          words[p*W +: W] <= survivor_word;
          flipped_q       <= survivor_flipped;
          cost_q          <= survivor_cost;
        end else if (loads_q) begin
          words[p*W +: W] <= grafted_q ? {W{1'b0}} : {{(W-8){1'b0}}, first_word};
          flipped_q       <= odd;
          cost_q          <= move_cost;
        end

      always @(posedge clk)
        if (start) metrics[p*MW +: MW] <= p == 0 ? {MW{1'b0}} : DEAD;
        else if (picks) metrics[p*MW +: MW] <= survivor_metric;
        else if (loads_q && grafted_q) metrics[p*MW +: MW] <= DEAD;
        else metrics[p*MW +: MW] <= charged[p*MW +: MW];

      always @(posedge clk)
        if (start || settle) ancestors_q[p*LB +: LB] <= OWN;
        else if (picks) ancestors_q[p*LB +: LB] <= survivor_ancestor;
    end
  endgenerate
endmodule
