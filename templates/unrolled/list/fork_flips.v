// One path's candidates at a leaf that starts from the signs, and flips some of the weakest bits.
//
// A choice has bit r*GROUPS + g set if the bit of rank r in group g flips. It is a fixed pattern,
// with the weakest bit of each checked group of odd parity flipped besides. Each candidate is its
// choice above its cost, which saturates. Above all of them come the notes for
// {=top=}_list_flip: the bits of each rank, and then the signs.
//
// Each rank has the phases of {=top=}_bitplane_min, whose tie rule holds. One more adds the
// costs.
module {=top=}_fork_flips #(
  parameter M       = 2,  // code bits
  parameter Q       = 2,  // bits of an LLR
  parameter GROUPS  = 1,  // bit i belongs to group i mod GROUPS
  parameter RANKS   = 1,  // weakest bits of each group
  parameter CHECKED = 0,  // 1 if the groups have parity checks
  parameter COUNT   = 2,  // candidates
  parameter [12*COUNT-1:0] PATTERNS = 24'h001_000,  // 12 bits each, the first lowest
  parameter COST    = 2,  // bits of a cost
  parameter CUTS    = 0   // registers after the phases
) (
  input  wire                                             clk,
  input  wire [M*Q-1:0]                                   llr,
  output wire [(RANKS+1)*M+COUNT*(RANKS*GROUPS+COST)-1:0] result
);
  localparam B = Q - 1, PHASES = (B + 2) / 3, CHOICE = RANKS * GROUPS;
  localparam SUM = (B + $clog2(CHOICE) > COST ? B + $clog2(CHOICE) : COST) + 1;
  localparam [M-1:0] NONE = 0;

  wire [GROUPS-1:0]              odd_d, odd;
  wire [M-1:0]                   signs;
  wire [RANKS*M-1:0]             ranked;
  wire [CHOICE*B-1:0]            least;  // for each rank, planes of its magnitude in each group
  reg  [COUNT*(CHOICE+COST)-1:0] offers;
  reg  [CHOICE-1:0]              choice;
  reg  [SUM-1:0]                 sum, term;
  integer c, f, b;

  {=top=}_group_parity #(.M(M), .GROUPS(GROUPS)) u_parity (.bits(llr[B*M +: M]), .odd(odd_d));
  {=top=}_pipe #(.W(M+GROUPS), .CUTS(CUTS))
    u_wait (.clk(clk), .d({odd_d & {GROUPS{CHECKED != 0}}, llr[B*M +: M]}), .q({odd, signs}));

  genvar r;
  generate
    for (r = 0; r < RANKS; r = r + 1) begin : g_rank
      localparam OWN = (CUTS >> (r * PHASES)) % (1 << PHASES);
      wire [M*B-1:0]      magnitude;
      wire [M-1:0]        live, weakest;
      wire [GROUPS*B-1:0] value;

      if (r == 0) begin : g_first
        assign {live, magnitude} = {~NONE, llr[0 +: M*B]};
      end else begin : g_next
        wire [M-1:0] earlier;
        {=top=}_pipe #(.W(M*Q), .CUTS((CUTS >> ((r - 1) * PHASES)) % (1 << PHASES))) u_wait
          (.clk(clk), .d({g_rank[r-1].live, g_rank[r-1].magnitude}), .q({earlier, magnitude}));
        assign live = earlier & ~g_rank[r-1].weakest;
      end
      if (M > 1) begin : g_search
        {=top=}_bitplane_min #(.M(M), .B(B), .GROUPS(GROUPS), .CUTS(OWN)) u_min
          (.clk(clk), .magnitude(magnitude), .live(live), .weakest(weakest), .least(value));
      end else begin : g_single
        {=top=}_pipe #(.W(Q), .CUTS(OWN))
          u_cut (.clk(clk), .d({live, magnitude}), .q({weakest, value}));
      end
      {=top=}_pipe #(.W(M+GROUPS*B), .CUTS(CUTS >> ((r + 1) * PHASES))) u_found
        (.clk(clk), .d({weakest, value}), .q({ranked[r*M +: M], least[r*GROUPS*B +: GROUPS*B]}));
    end
  endgenerate

  always @*
    for (c = 0; c < COUNT; c = c + 1) begin
      choice = PATTERNS[12*c +: CHOICE];
      choice[GROUPS-1:0] = choice[GROUPS-1:0] ^ odd;
      sum = 0;
      for (f = 0; f < CHOICE; f = f + 1) begin
        term = 0;
        for (b = 0; b < B; b = b + 1) term[b] = least[(f/GROUPS*B+b)*GROUPS+f%GROUPS] & choice[f];
        if (PATTERNS[12*c+f] || (CHECKED != 0 && f < GROUPS)) sum = sum + term;
      end
      offers[c*(CHOICE+COST) +: CHOICE+COST] = {choice, sum[COST-1:0] | {COST{|sum[SUM-1:COST]}}};
    end

  assign result = {signs, ranked, offers};
endmodule
