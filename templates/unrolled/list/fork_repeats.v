// One path's candidates at a leaf that repeats a few bits, or none: every codeword, each as a bit
// for each group, above the exact sum of the magnitudes that it contradicts.
//
// It has the phases of {=top=}_fold_sum, and one that adds up the groups.
module {=top=}_fork_repeats #(
  parameter M      = 2,  // code bits
  parameter Q      = 2,  // bits of an LLR
  parameter GROUPS = 1,  // bit i belongs to group i mod GROUPS
  parameter COUNT  = 2,  // candidates; 1 for a rate0 leaf
  parameter [4*COUNT-1:0] WORDS = 8'h10,  // a digit each, the first lowest
  parameter CUTS   = 0   // registers after the phases
) (
  input  wire                                    clk,
  input  wire [M*Q-1:0]                          llr,
  output reg  [COUNT*(GROUPS+Q-1+$clog2(M))-1:0] result
);
  localparam COST = Q - 1 + $clog2(M), SUM = Q - 1 + $clog2(M / GROUPS);
  localparam BITS = COUNT > 1 ? 2 : 1;  // the values that a bit can have
  localparam [M-1:0] NONE = 0;

  wire [BITS*SUM*GROUPS-1:0] sums;  // for each of those, planes of what it costs each group
  reg  [COST-1:0]            cost, term;
  integer c, g, b;

  genvar v;
  generate
    for (v = 0; v < BITS; v = v + 1) begin : g_value
      wire [M-1:0]       clashes = v == 0 ? llr[(Q-1)*M +: M] : ~llr[(Q-1)*M +: M];
      wire [(Q-1)*M-1:0] costs   = llr[0 +: (Q-1)*M] & {(Q-1){clashes}};
      if (M > GROUPS) begin : g_fold
        wire [GROUPS-1:0] unused_signs;
        {=top=}_fold_sum #(.M(M), .Q(Q), .GROUPS(GROUPS), .CUTS(CUTS)) u_sum (
          .clk(clk), .twos({NONE, costs}), .sums({unused_signs, sums[v*SUM*GROUPS +: SUM*GROUPS]})
        );
      end else begin : g_single
        wire unused_clock = |{clk, NONE, CUTS != 0};
        assign sums[v*SUM*GROUPS +: SUM*GROUPS] = costs;
      end
    end
  endgenerate

  always @*
    for (c = 0; c < COUNT; c = c + 1) begin
      cost = 0;
      for (g = 0; g < GROUPS; g = g + 1) begin
        term = 0;
        for (b = 0; b < SUM; b = b + 1) term[b] = sums[((WORDS[4*c+g] ? SUM : 0) + b)*GROUPS+g];
        cost = cost + term;
      end
      result[c*(GROUPS+COST) +: GROUPS+COST] = {WORDS[4*c +: GROUPS], cost};
    end
endmodule
