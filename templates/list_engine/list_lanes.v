// One path's P PEs. They give a step's result, and what a frozen left child costs the path.
//
// A frozen child's bits are all 0, so it costs the magnitude of each of its LLRs that is negative.
// Those LLRs are the f of the same operands, which the PEs give beside the g.
//
// The result is combinational, and the penalty comes two cycles later. CUT adds a cycle to each.
// LLRs are on planes: bit b of lane i is at b*P + i.
module {=top=}_list_lanes #(
  parameter PL  = 4,  // log2(P)
  parameter Q   = 6,  // bits of an LLR
  parameter CUT = 0   // 0 or 1
) (
  input  wire               clk,      // the clock
  input  wire [(Q<<PL)-1:0] low,      // the first operands
  input  wire [(Q<<PL)-1:0] high,     // the second operands
  input  wire               is_g,     // the step is a g
  input  wire [(1<<PL)-1:0] left,     // its left word
  input  wire [(1<<PL)-1:0] charged,  // the lanes of a frozen left child
  input  wire [PL:0]        halves,   // as in {=top=}_list_upper
  output wire [(Q<<PL)-1:0] result,   // the step's LLRs
  output wire [(Q<<PL)-1:0] upper,    // as result, but starting at the upper half of a short one
  output reg  [Q+PL-2:0]    penalty   // the cost of the charged lanes
);
  localparam P   = 1 << PL;
  localparam BUS = P * Q;  // bits of P LLRs
  localparam M   = Q - 1;  // bits of a magnitude

  wire [BUS-1:0] fresh, f;
  wire [PL:0]    result_halves;

  {=top=}_pe_chained #(.M(P), .Q(Q)) u_pes (
    .low    (low),
    .high   (high),
    .is_g   (is_g),
    .left   (left),
    .result (fresh),
    .f      (f)
  );
  {=top=}_delay #(.W(BUS), .DEPTH(CUT)) u_result (.clk(clk), .d(fresh), .q(result));
  {=top=}_delay #(.W(PL+1), .DEPTH(CUT)) u_halves (.clk(clk), .d(halves), .q(result_halves));
  {=top=}_list_upper #(.PL(PL), .Q(Q))
    u_upper (.result(result), .halves(result_halves), .upper(upper));

  // Stage 1 of the penalty keeps the magnitude of each negative f in a charged lane.
  reg [P*M-1:0] costs_q;  // a word a lane
  integer lane, plane;

  always @(posedge clk)
    for (lane = 0; lane < P; lane = lane + 1)
      for (plane = 0; plane < M; plane = plane + 1)
        if (!(charged[lane] && f[M*P+lane])) costs_q[lane*M+plane] <= 1'b0;
        else costs_q[lane*M+plane] <= f[plane*P+lane];

  // Stage 2 adds them up in a tree. CUT puts a register into its middle.
  genvar t;
  generate
    for (t = 0; t <= PL; t = t + 1) begin : g_tree
      localparam            BITS = (P >> t) * (M + t);
      wire       [BITS-1:0] sums;

      if (t == 0) begin : g_costs
        assign sums = costs_q;
      end else begin : g_sums
        wire [BITS-1:0] added;

        {=top=}_add_halves #(.M(P>>t), .W(M+t-1))
          u_add (.words(g_tree[t-1].sums), .sums(added));
        {=top=}_delay #(.W(BITS), .DEPTH(t == PL / 2 ? CUT : 0))
          u_cut (.clk(clk), .d(added), .q(sums));
      end
    end
  endgenerate

  always @(posedge clk) penalty <= g_tree[PL].sums;
endmodule
