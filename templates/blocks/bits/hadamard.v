// Maximum-likelihood decoding of a union of cosets of the Reed-Muller code RM(1,4).
//
// A fast Hadamard transform of each coset correlates the LLRs with all of its words, and the
// largest magnitude wins; of equal ones, the first in bit-reversed order of 16*coset + row.
// Phases 0 to 3 are the butterflies; then come those of {=top=}_bitplane_min.
module {=top=}_hadamard #(
  parameter                 Q       = 2,  // bits of an LLR
  parameter                 COSETS  = 1,  // 1 or 4
  parameter [16*COSETS-1:0] LEADERS = 0,  // a word of each coset, in locator order
  parameter                 CUTS    = 0   // registers after the phases
) (
  input  wire            clk,
  input  wire [16*Q-1:0] llr,
  output wire [15:0]     x
);
  localparam M = 16 * COSETS;
  localparam [63:0] LOCATOR = {=crate::templates::locators()=};  // a digit for each code bit

  // The lanes whose word has a 1 at this locator.
  function [M-1:0] lanes_with(input [3:0] locator);
    integer lane;
    for (lane = 0; lane < M; lane = lane + 1)
      lanes_with[lane] = LEADERS[lane / 16 * 16 + {28'd0, locator}] ^ (^(lane[3:0] & locator));
  endfunction

  wire [16*Q-1:0]    ordered;
  reg  [M*Q-1:0]     copies;
  wire [M*Q-1:0]     twos;
  wire [M*(Q+4)-1:0] spectrum;
  wire [M-1:0]       negative, peak;
  wire [Q+1:0]       unused_least;
  integer b;

  {=top=}_by_locator #(.PLANES(Q), .BACK(0)) u_order (.in(llr), .out(ordered));
  always @* begin
    for (b = 0; b < Q; b = b + 1) copies[b*M +: M] = {COSETS{ordered[b*16 +: 16]}};
    copies[(Q-1)*M +: M] = copies[(Q-1)*M +: M] ^ LEADERS;
  end
  {=top=}_to_twos #(.M(M), .Q(Q)) u_twos (.llr(copies), .twos(twos));

  genvar p, i;
  generate
    for (p = 0; p < 4; p = p + 1) begin : g_butterfly
      localparam STEP = 1 << p;
      localparam BITS = Q + p;
      localparam [M-1:0] UPPER = {(M/STEP/2){{STEP{1'b1}}, {STEP{1'b0}}}};
      wire [M*BITS-1:0]     own;
      wire [M*(BITS+1)-1:0] sum_d, sum_q;
      wire [M*BITS-1:0]     partner = ((own & {BITS{UPPER}}) >> STEP)
                                    | ((own & {BITS{~UPPER}}) << STEP);
      if (p == 0) begin : g_first
        assign own = twos;
      end else begin : g_next
        assign own = g_butterfly[p-1].sum_q;
      end
      // The upper lane of each pair takes the difference.
      {=top=}_add #(.M(M), .Q(BITS))
        u_add (.a(partner), .b(own ^ {BITS{UPPER}}), .carry(UPPER), .sum(sum_d));
      {=top=}_pipe #(.W(M*(BITS+1)), .CUTS((CUTS >> p) % 2))
        u_cut (.clk(clk), .d(sum_d), .q(sum_q));
    end
    for (i = 0; i < 16; i = i + 1) begin : g_bit
      localparam [M-1:0] LANES = lanes_with(LOCATOR[4*i +: 4]);
      assign x[i] = |(peak & LANES) ^ |(peak & negative);
    end
  endgenerate

  {=top=}_from_twos #(.M(M), .Q(Q+4))
    u_magnitude (.twos(g_butterfly[3].sum_q), .llr(spectrum));
  {=top=}_pipe #(.W(M), .CUTS(CUTS >> 4))
    u_wait (.clk(clk), .d(spectrum[(Q+3)*M +: M]), .q(negative));

  // All correlations are even, or all odd, so the lowest plane decides nothing.
  wire unused_plane = |spectrum[M-1:0];
  {=top=}_bitplane_min #(.M(M), .B(Q+2), .CUTS(CUTS >> 4)) u_max (
    .clk(clk), .magnitude(~spectrum[M +: M*(Q+2)]), .live({M{1'b1}}),
    .weakest(peak), .least(unused_least)
  );
endmodule
