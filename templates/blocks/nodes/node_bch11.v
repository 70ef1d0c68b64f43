// BCH(15,11) in bits 1 to 15, with bit 1 repeated in bit 0. The stronger copy decides that bit
// (bit 1, if they are equal); then one error is corrected. It has one phase.
module {=top=}_node_bch11{% include "blocks/nodes/ordered_ports.v" %}
  // The syndrome of an error in bit i is digit i of LOCATOR.
  localparam [63:0] LOCATOR = {=crate::templates::locators()=};
  localparam [63:0] CHECKS  = {=crate::templates::checks(polar::graft::LOCATOR)=};

  wire [15:0]  hard = llr[(Q-1)*M +: M];
  wire [Q-2:0] copy0, copy1;
  wire [15:0]  word = {hard[15:2], copy0 > copy1 ? hard[0] : hard[1], 1'b0};
  wire [3:0]   syndrome;
  wire [15:1]  corrected;
  wire         unused_inputs = |{clk, llr, CUTS != UNARY};

  genvar i;
  generate
    for (i = 0; i < Q - 1; i = i + 1) begin : g_copies
      assign {copy1[i], copy0[i]} = llr[i*M +: 2];
    end
    for (i = 0; i < 4; i = i + 1) begin : g_syndrome
      assign syndrome[i] = ^(word & CHECKS[16*i +: 16]);
    end
    for (i = 1; i < 16; i = i + 1) begin : g_bit
      assign corrected[i] = word[i] ^ (syndrome == LOCATOR[4*i +: 4]);
    end
  endgenerate

  assign x = {corrected, corrected[1]} ^ (FLIPS != 0 ? hard : 0);
endmodule
