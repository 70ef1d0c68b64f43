// BCH(15,7) in bits 1 to 15, with the overall parity in bit 0. If parity fails the weakest bit
// flips; then two errors are corrected. With more errors left, the word stays as it is.
// It has the phases of the minimum, one for the syndromes, and one for the correction.
module {=top=}_node_bch7{% include "blocks/nodes/ordered_ports.v" %}
  // Bit i is located by X = digit i of LOCATOR, in GF(16) with x^4 = x + 1.
  localparam [63:0] LOCATOR = {=crate::templates::locators()=};
  localparam [63:0] CHECKS1 = {=crate::templates::checks(polar::graft::LOCATOR)=};  // the sum of X
  localparam [63:0] CHECKS3 = {=crate::templates::checks(polar::graft::locator_cubes())=};  // the sum of X^3
  localparam [63:0] CUBE    = {=crate::templates::cubes()=};  // digit s is s^3

  function [3:0] times(input [3:0] a, input [3:0] b);
    integer k;
    begin
      times = 4'd0;
      for (k = 3; k >= 0; k = k - 1)
        times = {times[2:1], times[0] ^ times[3], times[3]} ^ (b[k] ? a : 4'd0);
    end
  endfunction

  // Digit s is s^2*X + s*X^2 + s^3: the S3 of two errors, one of them at X, whose S1 is s.
  function [63:0] pairs_with(input [3:0] locator);
    integer s;
    for (s = 0; s < 16; s = s + 1)
      pairs_with[4*s +: 4] = times(times(s[3:0], locator), s[3:0] ^ locator) ^ CUBE[4*s +: 4];
  endfunction

  localparam PHASES = UNARY != 0 ? 1 : (Q + 1) / 3;  // of the minimum
  localparam FIRST  = CUTS % (1 << PHASES);

  wire [15:0]  signs = llr[(Q-1)*M +: M];
  wire [15:0]  hard, weakest, even;
  wire [7:0]   of_signs_d, of_signs, of_flip;  // syndromes: S3 above S1
  wire [3:0]   s1, s3;
  wire         odd;
  wire [Q-2:0] unused_least;
  wire [15:0]  flip = weakest & {16{odd}};

  {=top=}_pipe #(.W(25), .CUTS(FIRST))
    u_wait (.clk(clk), .d({signs, ^signs, of_signs_d}), .q({hard, odd, of_signs}));
  {=top=}_bitplane_min #(.M(16), .B(Q-1), .UNARY(UNARY), .CUTS(FIRST)) u_min (
    .clk(clk), .magnitude(llr[0 +: M*(Q-1)]), .live(16'hffff),
    .weakest(weakest), .least(unused_least)
  );
  {=top=}_pipe #(.W(24), .CUTS(CUTS >> PHASES)) u_cut (
    .clk (clk),
    .d   ({(FLIPS != 0 ? 16'd0 : hard) ^ flip, of_signs ^ of_flip}),
    .q   ({even, s3, s1})
  );

  genvar i;
  generate
    // The signs' syndromes are ready before the flip, which is one bit and so needs only an OR.
    for (i = 0; i < 4; i = i + 1) begin : g_syndrome
      wire [15:0] check1 = CHECKS1[16*i +: 16];
      wire [15:0] check3 = CHECKS3[16*i +: 16];
      assign {of_signs_d[4+i], of_signs_d[i]} = {^(signs & check3), ^(signs & check1)};
      assign {of_flip[4+i], of_flip[i]}       = {|(flip & check3), |(flip & check1)};
    end
    for (i = 0; i < 16; i = i + 1) begin : g_bit
      localparam [63:0] PAIRS = pairs_with(LOCATOR[4*i +: 4]);
      assign x[i] = even[i] ^ (s1 != 4'd0 && s3 == PAIRS[{s1, 2'b00} +: 4]);
    end
  endgenerate
endmodule
