// One path's 16 candidates at a grafted leaf, each a codeword above its cost, which saturates.
//
// Word w is the sum of the basis words that the bits of w name, and belongs to class w mod 16. Each
// class offers its cheapest, with the tie rule of {=top=}_bitplane_min.
//
// Phase 0 weighs each value of each block of four bits, and phase 1 inverts a block where that is
// allowed and cheaper. Phase 2 adds up the blocks. Then come the phases of the minimum, and one
// for the winners' bits.
module {=top=}_fork_graft #(
  parameter Q       = 2,   // bits of an LLR
  parameter K       = 5,   // words in the basis
  parameter [16*K-1:0] BASIS = 0,  // in locator order, the first lowest
  parameter INVERTS = 0,   // 1 if a codeword with a block inverted is a codeword too
  parameter COST    = 2,   // bits of a cost
  parameter CUTS    = 0    // registers after the phases
) (
  input  wire                    clk,
  input  wire [16*Q-1:0]         llr,
  output reg  [16*(16+COST)-1:0] result
);
  localparam COUNT = 1 << K, SUM = (Q - 1 > COST ? Q - 1 : COST) + 2;

  function [15:0] codeword(input integer index);
    integer row;
    begin
      codeword = 0;
      for (row = 0; row < K; row = row + 1)
        if ((index >> row) % 2 == 1) codeword = codeword ^ BASIS[16*row +: 16];
    end
  endfunction

  // The sum of four terms, saturated.
  function [COST-1:0] total(input [4*SUM-1:0] terms);
    reg [SUM-1:0] exact;
    begin
      exact = (terms[0 +: SUM] + terms[SUM +: SUM]) + (terms[2*SUM +: SUM] + terms[3*SUM +: SUM]);
      total = exact[COST-1:0] | {COST{|exact[SUM-1:COST]}};
    end
  endfunction

  wire [16*Q-1:0]       ordered;
  reg  [4*SUM-1:0]      bits;
  reg  [64*COST-1:0]    plain_d, parts_d;  // for each block, for each of its values
  reg  [63:0]           inverted_d;
  wire [64*COST-1:0]    plain;
  /* verilator lint_off UNUSED */  // in a small code, a block has not every value
  wire [64*COST-1:0]    parts;
  wire [63:0]           inverted;
  /* verilator lint_on UNUSED */
  wire [COUNT*COST-1:0] sums, costs;  // sums is word by word, and costs in planes
  reg  [COUNT*COST-1:0] costs_d;
  wire [COUNT-1:0]      cheapest;
  wire [16*COST-1:0]    least;
  wire [255:0]          located;
  wire [255:0]          winners;
  integer v, i, b, u, m, p, c, q;

  {=top=}_by_locator #(.PLANES(Q), .BACK(0)) u_order (.in(llr), .out(ordered));
  always @*
    for (v = 0; v < 64; v = v + 1) begin
      bits = 0;
      for (i = 0; i < 4; i = i + 1)
        for (b = 0; b < Q - 1; b = b + 1)
          bits[i*SUM+b] = ordered[16*b+v/16*4+i] & (ordered[16*(Q-1)+v/16*4+i] ^ v[i]);
      plain_d[v*COST +: COST] = total(bits);
    end
  {=top=}_pipe #(.W(64*COST), .CUTS(CUTS % 2))
    u_cut_plain (.clk(clk), .d(plain_d), .q(plain));

  always @*
    for (u = 0; u < 64; u = u + 1) begin
      inverted_d[u] = INVERTS != 0 && plain[(u^15)*COST +: COST] < plain[u*COST +: COST];
      parts_d[u*COST +: COST] = inverted_d[u] ? plain[(u^15)*COST +: COST] : plain[u*COST +: COST];
    end
  {=top=}_pipe #(.W(64*COST), .CUTS((CUTS >> 1) % 2))
    u_cut_parts (.clk(clk), .d(parts_d), .q(parts));
  {=top=}_pipe #(.W(64), .CUTS(CUTS >> 1)) u_wait (.clk(clk), .d(inverted_d), .q(inverted));

  genvar w, k;
  generate
    for (w = 0; w < COUNT; w = w + 1) begin : g_word
      localparam [15:0] WORD = codeword(w);
      wire [4*SUM-1:0] blocks;
      wire [15:0]      own, so_far;  // its bits; those of its class's winner, up to here

      for (k = 0; k < 4; k = k + 1) begin : g_block
        localparam integer PART = 16 * k + {28'd0, WORD[4*k +: 4]};
        assign blocks[k*SUM +: SUM] = {{(SUM-COST){1'b0}}, parts[PART*COST +: COST]};
        assign own[4*k +: 4]        = WORD[4*k +: 4] ^ {4{inverted[PART]}};
      end
      assign sums[w*COST +: COST] = total(blocks);

      if (w < 16) begin : g_first
        assign so_far = own & {16{cheapest[w]}};
      end else begin : g_next
        assign so_far = own & {16{cheapest[w]}} | g_word[w-16].so_far;
      end
      if (w >= COUNT - 16) begin : g_last
        assign located[w%16*16 +: 16] = so_far;
      end
    end
  endgenerate

  always @*
    for (m = 0; m < COUNT; m = m + 1)
      for (p = 0; p < COST; p = p + 1) costs_d[p*COUNT+m] = sums[m*COST+p];
  {=top=}_pipe #(.W(COUNT*COST), .CUTS((CUTS >> 2) % 2))
    u_cut_costs (.clk(clk), .d(costs_d), .q(costs));

  {=top=}_bitplane_min #(.M(COUNT), .B(COST), .GROUPS(16), .CUTS(CUTS >> 3)) u_min
    (.clk(clk), .magnitude(costs), .live({COUNT{1'b1}}), .weakest(cheapest), .least(least));
  {=top=}_by_locator #(.PLANES(16), .BACK(1)) u_back (.in(located), .out(winners));

  always @*
    for (c = 0; c < 16; c = c + 1) begin
      result[c*(16+COST)+COST +: 16] = winners[16*c +: 16];
      for (q = 0; q < COST; q = q + 1) result[c*(16+COST)+q] = least[16*q+c];
    end
endmodule
