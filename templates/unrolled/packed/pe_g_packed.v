// M g PEs on packed buses: lane i gets LLR M + i plus LLR i, or minus it where the left child
// decided 1. Level l counts as value l, and the result's level is the number of steps that the
// exact magnitude reaches. A zero keeps the sign of LLR M + i. Combinational.
module {=top=}_pe_g_packed #(
  parameter M      = 1,  // LLRs out
  parameter Q      = 2,  // planes in, up to 5: see {=top=}_packed_compare
  parameter QO     = 2,  // planes out; 1 gives only the signs
  parameter LEVELS = 2,  // the levels that occur
  parameter COUNT  = 1,  // the steps of the result
  parameter SPLIT  = 0,  // 1 looks up sum and difference apart, for LUTs that cannot hold both
  parameter [8*LEVELS-1:0] VALUES = 16'h0301,             // a byte each, rising from the lowest
  parameter [8*(COUNT>0 ? COUNT : 1)-1:0] STEPS = 8'd3  // likewise
) (
  input  wire [2*M*Q-1:0] llr,
  input  wire [M-1:0]     left,  // the left child's word
  output wire [M*QO-1:0]  result
);
  localparam SIDE = 1 << (Q - 1), PAIRS = SIDE * SIDE;

  function integer value_of(input integer level);
    value_of = {24'd0, VALUES[8*(level < LEVELS ? level : LEVELS - 1) +: 8]};
  endfunction

  // A plane of the level of the difference, and above that of the sum. Plane -1: LLR i is the
  // larger.
  function [2*PAIRS-1:0] g_table(input integer plane);
    integer entry, first, second, size, step, reached;
    for (entry = 0; entry < 2 * PAIRS; entry = entry + 1) begin
      first   = value_of(entry % SIDE);
      second  = value_of(entry / SIDE % SIDE);
      size    = entry >= PAIRS ? first + second : first > second ? first - second : second - first;
      reached = 0;
      for (step = 0; step < COUNT; step = step + 1)
        if (size >= {24'd0, STEPS[8*step +: 8]}) reached = reached + 1;
      g_table[entry] = plane < 0 ? first > second : (reached >> plane) % 2 == 1;
    end
  endfunction

  localparam [2*PAIRS-1:0] LARGER = g_table(-1);
  localparam [PAIRS-1:0]   FIRST  = LARGER[PAIRS-1:0];

{% include "unrolled/packed/pairs.v" %}

  wire [M-1:0] sign = llr[(2*Q-1)*M +: M];
  wire [M-1:0] same = ~(llr[2*(Q-1)*M +: M] ^ sign ^ left);

  genvar b;
  generate
    for (b = 0; b < QO - 1; b = b + 1) begin : g_plane
      localparam [2*PAIRS-1:0] BOTH = g_table(b);

      if (SPLIT == 0) begin : g_whole
        {=top=}_truth_table #(.M(M), .IN(2*Q-1), .TABLE(BOTH))
          u_table (.bits({same, pairs}), .result(result[b*M +: M]));
      end else begin : g_split
        wire [M-1:0] difference, sum;

        {=top=}_truth_table #(.M(M), .IN(2*Q-2), .TABLE(BOTH[0 +: PAIRS]))
          u_difference (.bits(pairs), .result(difference));
        {=top=}_truth_table #(.M(M), .IN(2*Q-2), .TABLE(BOTH[PAIRS +: PAIRS]))
          u_sum (.bits(pairs), .result(sum));

        assign result[b*M +: M] = (sum & same) | (difference & ~same);
      end
    end

    // LLR i turns the sign if it is opposed and larger. With few levels that is one table.
    if (Q <= 3 && SPLIT == 0) begin : g_sign
      {=top=}_truth_table #(
        .M     (M),
        .IN    (2*Q),
        .TABLE ({{PAIRS{1'b1}}, ~FIRST, {PAIRS{1'b0}}, FIRST})
      ) u_sign (
        .bits   ({sign, same, pairs}),
        .result (result[(QO-1)*M +: M])
      );
    end else begin : g_larger
      wire [M-1:0] first_wins;
      {=top=}_truth_table #(.M(M), .IN(2*Q-2), .TABLE(FIRST))
        u_larger (.bits(pairs), .result(first_wins));
      assign result[(QO-1)*M +: M] = sign ^ (first_wins & ~same);
    end
  endgenerate
endmodule
