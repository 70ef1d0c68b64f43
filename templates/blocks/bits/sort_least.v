// The first KEEP of N words after a stable sort by their low bits, the key.
//
// Phase 0 compares every pair of keys once. Phase 1 counts how many words go ahead of each, which
// is its place. Phase 2 picks the words.
module {=top=}_sort_least #(
  parameter N    = 2,  // words in; 2 or more
  parameter KEEP = 2,  // words out; at most N
  parameter W    = 2,  // bits a word
  parameter KEY  = 1,  // bits of its key
  parameter CUTS = 0,  // registers after phases 0 and 1
  parameter CHAINED = 0  // 1 leaves the comparators to the tool, for an FPGA's carry chains
) (
  input  wire              clk,
  input  wire [N*W-1:0]    words,
  output wire [KEEP*W-1:0] result
);
  localparam PAIRS = N / 2, LEVELS = $clog2(N);
  localparam [N-1:0] ALL = {N{1'b1}};

  // Lane i of the result is lane i + by, around the ring.
  function [N-1:0] turned(input [N-1:0] ring, input integer by);
    turned = (ring >> by) | (ring << (N - by));
  endfunction

  // Lane i of row d: word i + d, around the ring, goes ahead of word i.
  reg  [KEY*N-1:0]       planes;
  reg  [N-1:0]           own, other, wins;
  reg  [PAIRS*N-1:0]     half_d;  // rows 1 to N/2; the others are their opposites
  wire [PAIRS*N-1:0]     half;
  reg  [(N<<LEVELS)-1:0] ahead;
  reg  [KEEP*N-1:0]      places_d;
  wire [KEEP*N-1:0]      places;
  wire [N*W-1:0]         words_late;
  integer i, b, d, e, k;

  always @* begin
    for (i = 0; i < N; i = i + 1)
      for (b = 0; b < KEY; b = b + 1) planes[b*N+i] = words[i*W+b];
    for (d = 1; d <= PAIRS; d = d + 1) begin
      wins = ~(ALL >> d);  // of equal keys, the earlier word
      for (b = 0; b < KEY; b = b + 1) begin
        own   = planes[b*N +: N];
        other = turned(own, d);
        wins  = (own & ~other) | (wins & (own | ~other));
      end
      for (i = 0; i < N && CHAINED != 0; i = i + 1)
        wins[i] = i + d < N ? words[(i+d)%N*W +: KEY] < words[i*W +: KEY]
                            : words[(i+d)%N*W +: KEY] <= words[i*W +: KEY];
      half_d[(d-1)*N +: N] = wins;
    end
  end
  {=top=}_pipe #(.W(PAIRS*N), .CUTS(CUTS % 2)) u_cut_pairs (.clk(clk), .d(half_d), .q(half));

  always @* begin
    ahead = 0;
    for (e = 1; e <= PAIRS; e = e + 1) begin
      ahead[(N-e)*N +: N] = turned(~half[(e-1)*N +: N], N - e);
      ahead[e*N +: N]     = half[(e-1)*N +: N];
    end
  end

  // Each level adds the upper half of the rows to the lower. Plane c says: more than c so far.
  genvar l;
  generate
    for (l = 0; l < LEVELS; l = l + 1) begin : g_count
      localparam HALF = N << (LEVELS - 1 - l);
      localparam IN   = (1 << l) < KEEP ? 1 << l : KEEP;
      localparam OUT  = 2 * IN < KEEP ? 2 * IN : KEEP;
      wire [IN*2*HALF-1:0] terms;
      reg  [OUT*HALF-1:0]  more;
      integer u, v;

      if (l == 0) begin : g_first
        assign terms = ahead;
      end else begin : g_next
        assign terms = g_count[l-1].more;
      end
      always @* begin
        more = 0;
        for (u = 0; u < IN; u = u + 1)
          more[u*HALF +: HALF] = terms[2*u*HALF +: HALF] | terms[(2*u+1)*HALF +: HALF];
        for (u = 0; u < IN; u = u + 1)
          for (v = 0; v < IN && u + v + 1 < OUT; v = v + 1)
            more[(u+v+1)*HALF +: HALF] = more[(u+v+1)*HALF +: HALF]
                                       | (terms[2*u*HALF +: HALF] & terms[(2*v+1)*HALF +: HALF]);
      end
    end
  endgenerate

  wire [(KEEP+1)*N-1:0] at_least = {g_count[LEVELS-1].more, ALL};
  always @*
    for (k = 0; k < KEEP; k = k + 1)
      places_d[k*N +: N] = at_least[k*N +: N] & ~at_least[(k+1)*N +: N];
  {=top=}_pipe #(.W(KEEP*N), .CUTS((CUTS >> 1) % 2))
    u_cut_places (.clk(clk), .d(places_d), .q(places));

  {=top=}_pipe #(.W(N*W), .CUTS(CUTS)) u_wait (.clk(clk), .d(words), .q(words_late));
  {=top=}_mux_one_hot #(.W(W), .IN(N), .OUT(KEEP))
    u_pick (.words(words_late), .pointers(places), .result(result));
endmodule
