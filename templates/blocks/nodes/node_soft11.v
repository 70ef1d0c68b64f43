// The (16,11,4) extended Hamming code, decoded from soft values.
//
// If parity fails, the weakest bit flips. Eight pairs of flips then clear the syndrome, and the
// cheapest is taken; flipping the weakest bit back earns its magnitude. Of equal choices the first
// in bit-reversed locator order wins. The phases: a minimum's for the weakest bit, one for the
// syndrome, one for the costs, a minimum's for the cheapest pair, and one for the flips.
module {=top=}_node_soft11{% include "blocks/nodes/ports.v" %}
  localparam PHASES = (Q + 1) / 3;  // of the first minimum
  localparam FIRST  = CUTS % (1 << PHASES);
  localparam REST   = CUTS >> PHASES;
  localparam [63:0] CHECKS = 64'hff00_f0f0_cccc_aaaa;  // in locator order, lane i has syndrome i

  function [3:0] syndrome_of(input [15:0] bits);
    integer k;
    for (k = 0; k < 4; k = k + 1) syndrome_of[k] = ^(bits & CHECKS[16*k +: 16]);
  endfunction

  // Lane i of the result is lane i ^ s.
  function [15:0] partners(input [15:0] lanes, input [3:0] s);
    integer k;
    begin
      partners = lanes;
      for (k = 0; k < 4; k = k + 1)
        if (s[k]) partners = ((partners & CHECKS[16*k +: 16]) >> (1 << k))
                           | ((partners & ~CHECKS[16*k +: 16]) << (1 << k));
    end
  endfunction

  wire [16*Q-1:0]     ordered, cost_d, cost, pair_d, pair;
  reg  [16*Q-1:0]     partner_cost;
  wire [16*(Q-1)-1:0] magnitude;
  wire [15:0]         hard, weakest, even, even_late, cheapest, unused_signs;
  wire [3:0]          syndrome, syndrome_late;
  wire [Q-2:0]        unused_least;
  wire [Q-1:0]        unused_price;
  wire [15:0]         flip = weakest & {16{^hard}};
  wire [3:0]          syndrome_d = syndrome_of(hard) ^ {
    |(flip & CHECKS[63:48]), |(flip & CHECKS[47:32]),
    |(flip & CHECKS[31:16]), |(flip & CHECKS[15:0])
  };
  integer b;

  {=top=}_by_locator #(.PLANES(Q), .BACK(0)) u_order (.in(llr), .out(ordered));
  {=top=}_bitplane_min #(.M(16), .B(Q-1), .CUTS(FIRST)) u_weakest (
    .clk(clk), .magnitude(ordered[0 +: 16*(Q-1)]), .live(16'hffff),
    .weakest(weakest), .least(unused_least)
  );
  {=top=}_pipe #(.W(16*Q), .CUTS(FIRST))
    u_wait (.clk(clk), .d(ordered), .q({hard, magnitude}));

  {=top=}_to_twos #(.M(16), .Q(Q)) u_cost (.llr({flip, magnitude}), .twos(cost_d));
  {=top=}_pipe #(.W(16*Q+20), .CUTS(REST % 2))
    u_cut_syndrome (.clk(clk), .d({cost_d, hard ^ flip, syndrome_d}), .q({cost, even, syndrome}));

  // No pair costs less than zero, since a refund is the smallest magnitude of all.
  always @*
    for (b = 0; b < Q; b = b + 1) partner_cost[16*b +: 16] = partners(cost[16*b +: 16], syndrome);
  {=top=}_add #(.M(16), .Q(Q))
    u_pairs (.a(cost), .b(partner_cost), .carry(16'd0), .sum({unused_signs, pair_d}));
  {=top=}_pipe #(.W(16*Q), .CUTS((REST >> 1) % 2))
    u_cut_pairs (.clk(clk), .d(pair_d), .q(pair));

  {=top=}_bitplane_min #(.M(16), .B(Q), .CUTS(REST >> 2)) u_cheapest (
    .clk(clk), .magnitude(pair), .live(16'hffff), .weakest(cheapest), .least(unused_price)
  );
  {=top=}_pipe #(.W(20), .CUTS(REST >> 1))
    u_wait_pairs (.clk(clk), .d({even, syndrome}), .q({even_late, syndrome_late}));

  {=top=}_by_locator #(.PLANES(1), .BACK(1))
    u_back (.in(even_late ^ cheapest ^ partners(cheapest, syndrome_late)), .out(x));
endmodule
