// The paths' LLRs, and the lanes that work on them. A step reads its operands in the cycle of go.
//
// Paths that work at once have a RAM each, and reach each other's through a crossbar. They store a
// result in the cycle after go. A step that needs it in that very cycle gets it forwarded.
//
// Paths that take turns share a block RAM, in which the path is the upper bits of an address. They
// store a result two cycles after go.
//
// The lower and the upper half of a node's LLRs lie in two RAMs, so that a step reads one word from
// each. A level whose halves have m words has the addresses m to 2m - 1. The level whose halves
// are half a word has address 0. Above all those, each shorter level has one address. LLRs are on
// planes.
{% include "blocks/checks/waive_hidden_names.v" %}
module {=top=}_list_llrs #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 4,   // log2(P)
  parameter CB = 5,   // bits of a chunk's number
  parameter L  = 2,   // paths
  parameter G  = L,   // paths at once: 1 or L
  parameter LB = 1,   // bits of a path's number
  parameter Q  = 6,   // bits of an LLR
  parameter W  = 8    // the widest leaf
) (
  input  wire clk,  // the clock

  // A step, as in {=top=}_list_walker.
  input  wire          go,         // it has a turn in this cycle
  input  wire [LB-1:0] turn,       // the path whose turn it is
  input  wire [NL-2:0] mask,       // the size of its operation's result, less one
  input  wire [CB-1:0] chunk,      // which P of those LLRs it makes
  input  wire          from_root,  // it reads the channel
  input  wire          first,      // it belongs to a leaf's first operation
  input  wire          is_g,       // it is a g

  // With turns, the RAM is read a cycle before go, so these three are of the next cycle.
  input  wire [NL-2:0]   next_mask,   // the mask; only with turns
  input  wire [CB-1:0]   next_chunk,  // the chunk; only with turns
  input  wire [G*LB-1:0] sources,     // whose memory each path reads

  input  wire [(Q<<PL)-1:0]    channel_low,   // the first operands at the root
  input  wire [(Q<<PL)-1:0]    channel_high,  // the second operands at the root
  input  wire [(G<<PL)-1:0]    left,          // a cycle after go: each path's left word
  output wire [G*W*Q-1:0]      leaf,          // as a result is stored: its first W lanes
  output wire [G*(Q+PL-1)-1:0] penalties      // two cycles after that: what a frozen child costs
);
  localparam P   = 1 << PL;
  localparam BUS = P * Q;            // bits of a word of P LLRs
  localparam PW  = Q + PL - 1;       // bits of a penalty
  localparam CUT = G < L ? 1 : 0;    // with turns the lanes have a register
  localparam A   = CB > 3 ? CB : 3;  // bits of an address, without the one for the short levels
{%- if !parts.turns %}

  localparam NEAR = L > 4 ? 4 : L;     // the paths that one multiplexer reaches
  localparam NB   = NEAR > 2 ? 2 : 1;  // bits of its select
{%- endif %}

  // The address of a chunk of a level, given the size of the level's halves, one-hot.
  function [A:0] address(input [NL-1:0] half, input [CB-1:0] number);
    reg [A+PL+NL-1:0] size;
    integer j;
    begin
      size    = {{(A+PL){1'b0}}, half};
      address = {1'b0, size[PL +: A]} | {{(A+1-CB){1'b0}}, number};
      for (j = 0; j < PL - 1; j = j + 1)
        if (size[j]) address = address | {1'b1, j[A-1:0]};
    end
  endfunction

  // The size of the step's result, one-hot. That is also the size of its operands' halves.
  wire [NL-1:0]      size        = {mask, 1'b1} & ~{1'b0, mask};
  wire [A+PL+NL-1:0] long_size   = {{(A+PL){1'b0}}, size};
  wire               unused_size = |long_size;

  // A chunk of a result of more than P LLRs goes into one half. A shorter result goes into both. A
  // single LLR is a leaf's, and is not stored.
  wire       is_wide         = |(size >> (PL + 1));
  wire       is_upper        = |(chunk & long_size[PL+1 +: CB]);
  wire       stores          = go && !size[0];
  wire [1:0] halves_to_write = {stores && (is_upper || !is_wide), stores && !is_upper};

  wire [1:0]    writes;
  wire [A:0]    write_address;
  wire [LB-1:0] write_path;

  {=top=}_delay #(.W(2), .DEPTH(1+CUT)) u_writes (.clk(clk), .d(halves_to_write), .q(writes));
  {=top=}_delay #(.W(A+1), .DEPTH(1+CUT))
    u_write_address (.clk(clk), .d(address(size >> 1, chunk)), .q(write_address));
  {=top=}_delay #(.W(LB), .DEPTH(1+CUT)) u_write_path (.clk(clk), .d(turn), .q(write_path));

  // What the lanes need beside their operands. A g that is no first operation has a frozen left
  // child.
  wire [P-1:0] lanes;  // those that the result fills
  reg  [P-1:0] charged_q;
  reg  [PL:0]  halves_q;
  reg          is_g_q;

  always @(posedge clk) begin
    charged_q <= go && is_g && !first ? lanes : {P{1'b0}};
    halves_q  <= {is_wide, size[PL:1]};
    is_g_q    <= is_g;
  end

  wire [2*G*BUS-1:0] stored;  // a word from each path's lower half, and then from each upper half

  genvar i, p, b, h;
  generate
{%- if parts.turns %}
    if (G >= L) begin : g_check
      G_must_be_below_L_to_take_turns u_stop ();
    end
{%- else %}
    if (G != L) begin : g_check
      G_must_be_L_without_turns u_stop ();
    end
{%- endif %}

    assign lanes[0] = 1'b1;
    for (i = 1; i < P; i = i + 1) begin : g_lane
      assign lanes[i] = mask[$clog2(i + 1) - 1];  // the mask's bit at the top bit of i
    end

    for (p = 0; p < G; p = p + 1) begin : g_path
      reg  [2*BUS-1:0] operands_q;
      wire [2*BUS-1:0] results;  // for the lower half, and for the upper
      wire [LB-1:0]    source = sources[p*LB +: LB];

      {=top=}_list_lanes #(.PL(PL), .Q(Q), .CUT(CUT)) u_lanes (
        .clk     (clk),
        .low     (operands_q[0 +: BUS]),
        .high    (operands_q[BUS +: BUS]),
        .is_g    (is_g_q),
        .left    (left[p*P +: P]),
        .charged (charged_q),
        .halves  (halves_q),
        .result  (results[0 +: BUS]),
        .upper   (results[BUS +: BUS]),
        .penalty (penalties[p*PW +: PW])
      );

      for (b = 0; b < Q; b = b + 1) begin : g_plane
        assign leaf[(p*Q + b)*W +: W] = results[b*P +: W];
      end

      for (h = 0; h < 2; h = h + 1) begin : g_half
        wire [BUS-1:0] fresh   = results[h*BUS +: BUS];
        wire [BUS-1:0] channel = h == 0 ? channel_low : channel_high;
        wire [BUS-1:0] operand;

        always @(posedge clk) operands_q[h*BUS +: BUS] <= operand;
{% if parts.turns %}
        wire [NL-1:0] next_size = {next_mask, 1'b1} & ~{1'b0, next_mask};

        {=top=}_ram #(.W(BUS), .A(LB+A+1)) u_words (
          .clk           (clk),
          .write         (writes[h]),
          .write_address ({write_path, write_address}),
          .write_data    (fresh),
          .read          (1'b1),
          .read_address  ({source, address(next_size, next_chunk)}),
          .read_data     (stored[h*BUS +: BUS])
        );

        assign operand = from_root ? channel : stored[h*BUS +: BUS];
{%- else %}
        // The step before this one is still being stored. It has made the lower operand if the
        // parent has at most P LLRs, and the upper one if the parent has at most 2P.
        wire is_fresh         = h == 0 ? !mask[PL-1] : !is_wide;
        wire forwarded        = !first && !from_root && is_fresh;
        wire unused_for_turns = |{next_mask, next_chunk, write_path};

        wire [BUS-1:0] near;  // from one of the first four paths

        {=top=}_list_levels #(.P(P), .Q(Q), .A(A)) u_words (
          .clk           (clk),
          .write         (writes[h]),
          .write_address (write_address),
          .write_data    (fresh),
          .read_address  (address(size, chunk)),
          .read_data     (stored[(h*L+p)*BUS +: BUS])
        );
        {=top=}_mux #(.W(BUS), .IN(NEAR))
          u_near (.words(stored[h*L*BUS +: NEAR*BUS]), .selects(source[NB-1:0]), .result(near));

        if (L > NEAR) begin : g_many
          wire [BUS-1:0] far;  // from one of the last four paths
          wire [1:0] select = {forwarded || from_root, forwarded || (!from_root && source[NB])};

          {=top=}_mux4 #(.W(BUS)) u_far (
            .words  (stored[(h*L+NEAR)*BUS +: NEAR*BUS]),
            .select (source[NB-1:0]),
            .result (far)
          );
          {=top=}_mux4 #(.W(BUS))
            u_operand (.words({fresh, channel, far, near}), .select(select), .result(operand));
        end else begin : g_few
          assign operand = forwarded ? fresh : from_root ? channel : near;
        end
{%- endif %}
      end
    end
  endgenerate
{%- if !parts.turns %}

`ifdef FPGEN_ASSERT
  // {=top=}_list_levels keeps only the first P/4 lanes of a short level.
  wire [A:0] read_address = address(size, chunk);
  wire       reads_half   = size == 1 << (PL - 1);

  always @(posedge clk)
    if (go && reads_half && read_address[A])
      $fatal(1, "ASSERTION in %m: half a word is read from a short level");
`endif
{%- endif %}
endmodule
/* verilator lint_on VARHIDDEN */
