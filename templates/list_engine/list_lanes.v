// One path's P PEs. They give a step's result, and what a frozen left child costs the path.
//
// The result is combinational, and the penalty comes two cycles later. CUT puts one more register into each.
module {=top=}_list_lanes #(
  parameter PL  = 4,  // log2(P)
  parameter Q   = 6,  // bits of an LLR
  parameter CUT = 0   // 0 or 1
) (
  input  wire               clk,      // the clock
  input  wire [(Q<<PL)-1:0] low,      // on planes: the first operands
  input  wire [(Q<<PL)-1:0] high,     // and the second
  input  wire               is_g,     // the step is a g
  input  wire [(1<<PL)-1:0] left,     // its left word
  input  wire [(1<<PL)-1:0] charged,  // the lanes of a frozen left child
  input  wire [PL-1:0]      halves,   // half of the result's size, one-hot, if that is under P
  output wire [(Q<<PL)-1:0] result,   // on planes
  output reg  [(Q<<PL)-1:0] upper,    // the same, with the upper half of a short one in the first lanes
  output reg  [Q+PL-2:0]    penalty   // the magnitudes of the negative f in the charged lanes
);
  localparam P = 1 << PL, BUS = P * Q;

  reg  [P*(Q-1)-1:0] costs_q;  // a word a lane
  wire [BUS-1:0]     fresh, f;
  wire [PL-1:0]      own_halves;
  integer j, lane, plane;

  {=top=}_pe_chained #(.M(P), .Q(Q))
    u_pes (.low(low), .high(high), .is_g(is_g), .left(left), .result(fresh), .f(f));
  {=top=}_delay #(.W(BUS+PL), .DEPTH(CUT)) u_cut (.clk(clk), .d({halves, fresh}), .q({own_halves, result}));

  always @* begin
    upper = result;
    for (j = PL - 1; j >= 0; j = j - 1)
      if (own_halves[j])
        upper = (upper & {Q{{P{1'b1}} << (1 << j)}})
              | ((result >> (1 << j)) & ~{Q{{P{1'b1}} << (1 << j)}});
  end

  genvar t;
  generate
    for (t = 0; t <= PL; t = t + 1) begin : g_tree
      localparam BITS = (P >> t) * (Q - 1 + t);
      wire [BITS-1:0] sums;
      if (t == 0) begin : g_costs
        assign sums = costs_q;
      end else begin : g_sums
        wire [BITS-1:0] added;
        {=top=}_add_halves #(.M(P>>t), .W(Q-2+t)) u_add (.words(g_tree[t-1].sums), .sums(added));
        {=top=}_delay #(.W(BITS), .DEPTH(t == PL / 2 ? CUT : 0)) u_cut (.clk(clk), .d(added), .q(sums));
      end
    end
  endgenerate

  always @(posedge clk) begin
    for (lane = 0; lane < P; lane = lane + 1)
      for (plane = 0; plane < Q - 1; plane = plane + 1)
        if (!(charged[lane] && f[BUS-P+lane])) costs_q[lane*(Q-1)+plane] <= 1'b0;
        else costs_q[lane*(Q-1)+plane] <= f[plane*P+lane];
    penalty <= g_tree[PL].sums;
  end
endmodule
