// The decision module: every node type, on one leaf at a time. Combinational, except that a soft
// node has one register inside and so needs its LLRs for two cycles.
//
// The lanes form four interleaved groups, which share their circuits:
//   spc, spc2, rpc  one bit-plane minimum finds the weakest bit of each group; a small unit then
//                   says which groups flip theirs
//   rep, rep2, pcr  one tree of adders, tapped at one, two and four sums
//   spc, pcr        one four-lane SPC unit, on the minima or on the sums
// Lanes beyond the leaf must carry +0. Ties go as in the node modules.
module {=top=}_decision #(
  parameter WL   = 8,  // log2 of the widest rate1 leaf
  parameter SL   = 7,  // log2 of the widest spc, spc2 or rpc leaf
  parameter Q    = 5   // bits of an LLR
) (
  input  wire                   clk,        // the clock
  input  wire [{=crate::templates::LAST_KIND=}:0]            kind,       // the leaf's type, one-hot
  input  wire [WL:0]            size,       // its size, a power of two
  input  wire [(1<<WL)-1:0]     sign,       // its LLRs' signs
  input  wire [((Q-1)<<SL)-1:0] magnitude,  // their magnitudes, on planes
  output wire [(1<<WL)-1:0]     hard,       // what is known early in the cycle
  output wire [(1<<WL)-1:0]     late        // the rest: the leaf's word, repeated, is hard ^ late
);
{=crate::templates::kind_parameters(polar::Kind::ALL.as_slice(), "")=}
  localparam W = 1 << WL;
  localparam S = 1 << SL;

  // The first 16 lanes serve the narrow types.
  wire [16*Q-1:0] llr;
  {=top=}_lanes #(.FROM(S), .TO(16), .PLANES(Q))
    u_first (.in({sign[S-1:0], magnitude}), .out(llr));

  // The weakest bit and the parity of each group.
  wire [S-1:0]       live, weakest;
  wire [4*(Q-1)-1:0] least;
  wire [3:0]         odd;
  assign live[3:0] = 4'hf;
  genvar l;
  generate
    for (l = 2; l < SL; l = l + 1) begin : g_live
      assign live[1<<l +: 1<<l] = {(1<<l){|size[SL:l+1]}};
    end
  endgenerate
  {=top=}_bitplane_min #(.M(S), .B(Q-1), .GROUPS(4))
    u_min (.clk(clk), .magnitude(magnitude), .live(live), .weakest(weakest), .least(least));
  {=top=}_group_parity #(.M(S), .GROUPS(4)) u_parity (.bits(sign[S-1:0]), .odd(odd));

  // The REP adders.
  wire [16*Q-1:0]    twos;
  wire [4*(Q+2)-1:0] sums4, sum_llr;
  wire [2*(Q+3)-1:0] sums2;
  wire [Q+2:0]       unused_low_bits;
  wire               rep;
  {=top=}_to_twos #(.M(16), .Q(Q)) u_twos (.llr(llr), .twos(twos));
  {=top=}_fold_sum #(.M(16), .Q(Q), .GROUPS(4)) u_sum4 (.clk(clk), .twos(twos), .sums(sums4));
  {=top=}_fold_sum #(.M(4), .Q(Q+2), .GROUPS(2))
    u_sum2 (.clk(clk), .twos(sums4), .sums(sums2));
  {=top=}_fold_sum #(.M(2), .Q(Q+3))
    u_sum1 (.clk(clk), .twos(sums2), .sums({rep, unused_low_bits}));
  {=top=}_from_twos #(.M(4), .Q(Q+2)) u_magnitude (.twos(sums4), .llr(sum_llr));

  // The four groups as the lanes of a short code.
  wire [3:0] checked, checked2;
  wire       common;
  {=top=}_parity_check #(.M(4), .Q(Q+2))
    u_spc (.clk(clk), .llr(kind[PCR] ? sum_llr : {odd, 8'd0, least}), .x(checked));
  {=top=}_parity_check #(.M(4), .Q(Q), .GROUPS(2))
    u_spc2 (.clk(clk), .llr({odd, least}), .x(checked2));
  {=top=}_repetition #(.M(4), .Q(Q)) u_vote (.clk(clk), .llr({odd, least}), .decided(common));

  wire [3:0] flip = ({4{kind[SPC]}} & (odd ^ checked)) | ({4{kind[SPC2]}} & (odd ^ checked2))
                  | ({4{kind[RPC]}} & (odd ^ {4{common}}));
  wire [3:0] pattern = {4{kind[REP] & rep}} | ({4{kind[REP2]}} & {2{sums2[2*(Q+2) +: 2]}})
                     | ({4{kind[PCR]}} & checked);

  // The grafted nodes.
  wire [15:0] bch7, bch11;
  {=top=}_node_bch7 #(.Q(Q)) u_bch7 (.clk(clk), .llr(llr), .x(bch7));
  {=top=}_node_bch11 #(.Q(Q)) u_bch11 (.clk(clk), .llr(llr), .x(bch11));
  wire [15:0] bch_word = ({16{kind[BCH7]}} & bch7) | ({16{kind[BCH11]}} & bch11);
{%- if parts.soft_nodes %}

  wire [15:0] soft5, soft7, soft11;
  {=top=}_node_soft5 #(.Q(Q), .CUTS(1<<4)) u_soft5 (.clk(clk), .llr(llr), .x(soft5));
  {=top=}_node_soft7 #(.Q(Q), .CUTS(1<<4)) u_soft7 (.clk(clk), .llr(llr), .x(soft7));
  {=top=}_node_soft11 #(.Q(Q), .CUTS(2<<(Q+1)/3))
    u_soft11 (.clk(clk), .llr(llr), .x(soft11));
  wire [15:0] soft_word = ({16{kind[SOFT5]}} & soft5) | ({16{kind[SOFT7]}} & soft7)
                        | ({16{kind[SOFT11]}} & soft11);
  wire [15:0] grafted   = bch_word | soft_word;
{%- else %}

  // This core has no soft nodes.
  wire        unused_kinds = |{kind[SOFT5], kind[SOFT7], kind[SOFT11]};
  wire [15:0] grafted      = bch_word;
{%- endif %}

  // Signs and weakest bits are repeated while the small units still work.
  wire         from_signs = kind[RATE1] || kind[SPC] || kind[SPC2] || kind[RPC];
  wire         unused_rate0 = kind[RATE0];
  wire [S-1:0] flippable;
  {=top=}_periodic #(.L(WL))
    u_hard (.in(sign), .size(size & {(WL+1){from_signs}}), .out(hard));
  {=top=}_periodic #(.L(SL))
    u_weakest (.in(weakest), .size({size[SL:2], 2'b00} & {(SL+1){from_signs}}), .out(flippable));

  assign late = {(W/S){flippable & {(S/4){flip}}}} | {(W/16){grafted | {4{pattern}}}};
endmodule
