// The REP adders: the exact sum of each of GROUPS interleaved groups, in two's complement on
// planes. Each phase adds the upper half of the lanes to the lower.
module {=top=}_fold_sum #(
  parameter M      = 2,  // lanes
  parameter Q      = 2,  // bits of an input
  parameter GROUPS = 1,  // lane i belongs to group i mod GROUPS; fewer than M
  parameter CUTS   = 0   // registers after the log2(M/GROUPS) phases
) (
  input  wire                                   clk,
  input  wire [M*Q-1:0]                         twos,
  output wire [GROUPS*(Q+$clog2(M/GROUPS))-1:0] sums
);
  localparam PHASES = $clog2(M / GROUPS);

  genvar p;
  generate
    for (p = 0; p < PHASES; p = p + 1) begin : g_phase
      localparam HALF = M >> (p + 1);
      localparam BITS = Q + p;
      wire [2*HALF*BITS-1:0]   terms;
      reg  [HALF*BITS-1:0]     low, high;
      wire [HALF*(BITS+1)-1:0] sum_d, sum_q;
      wire [HALF-1:0]          no_carry = 0;
      integer b;

      if (p == 0) begin : g_first
        assign terms = twos;
      end else begin : g_next
        assign terms = g_phase[p-1].sum_q;
      end
      always @*
        for (b = 0; b < BITS; b = b + 1)
          {high[b*HALF +: HALF], low[b*HALF +: HALF]} = terms[2*b*HALF +: 2*HALF];

      {=top=}_add #(.M(HALF), .Q(BITS))
        u_add (.a(low), .b(high), .carry(no_carry), .sum(sum_d));
      {=top=}_pipe #(.W(HALF*(BITS+1)), .CUTS((CUTS >> p) % 2))
        u_cut (.clk(clk), .d(sum_d), .q(sum_q));
    end
  endgenerate

  assign sums = g_phase[PHASES-1].sum_q;
endmodule
