// The parallel minimum: finds the smallest magnitude in each of GROUPS interleaved groups with no
// pairwise comparison (algorithm 3 of Tong et al.).
//
// From the top plane down, the lanes that have a 1 drop out, unless all that are left have one.
// A phase settles two planes, by testing the lower one for both outcomes of the upper. Then the
// uniqueness circuit picks one of the lanes that tie: the first in bit-reversed order.
module {=top=}_bitplane_min #(
  parameter M      = 2,  // lanes
  parameter B      = 1,  // bits of a magnitude
  parameter GROUPS = 1,  // lane i belongs to group i mod GROUPS; fewer than M
  parameter CUTS   = 0   // registers after the ceil(B/2) phases; the uniqueness circuit follows
) (
  input  wire                clk,
  input  wire [M*B-1:0]      magnitude,  // planes
  input  wire [M-1:0]        live,       // the lanes that take part
  output wire [M-1:0]        weakest,    // one lane of each group
  output wire [GROUPS*B-1:0] least       // planes: the magnitude of that lane
);
  localparam PHASES = (B + 1) / 2;
  localparam [GROUPS-1:0] ONE = 1;

  function [GROUPS-1:0] any(input [M-1:0] lanes);
    integer group;
    for (group = 0; group < GROUPS; group = group + 1)
      any[group] = |(lanes & {(M/GROUPS){ONE << group}});
  endfunction

  genvar p;
  generate
    for (p = 0; p < PHASES; p = p + 1) begin : g_phase
      localparam LOW    = 2 * (PHASES - 1 - p);  // the lower of the two planes
      localparam BEFORE = CUTS % (1 << p);
      localparam AFTER  = (CUTS % (1 << PHASES)) >> p;
      wire [M-1:0] left, high, low, left_q;

      wire [GROUPS-1:0] high_0 = any(left & ~high);
      wire [GROUPS-1:0] low_0  = any(left & ~high & ~low) | (~high_0 & any(left & ~low));
      wire [M-1:0] left_d = left & ~(high & {(M/GROUPS){high_0}}) & ~(low & {(M/GROUPS){low_0}});

      if (p == 0) begin : g_first
        assign left = live;
      end else begin : g_next
        assign left = g_phase[p-1].left_q;
      end
      if (LOW + 1 < B) begin : g_two
        {=top=}_pipe #(.W(2*M), .CUTS(BEFORE))
          u_planes (.clk(clk), .d(magnitude[LOW*M +: 2*M]), .q({high, low}));
        {=top=}_pipe #(.W(2*GROUPS), .CUTS(AFTER))
          u_least (.clk(clk), .d(~{high_0, low_0}), .q(least[LOW*GROUPS +: 2*GROUPS]));
      end else begin : g_one
        assign {high, low} = {{M{1'b0}}, magnitude[LOW*M +: M]};
        {=top=}_pipe #(.W(GROUPS), .CUTS(AFTER))
          u_least (.clk(clk), .d(~low_0), .q(least[LOW*GROUPS +: GROUPS]));
      end
      {=top=}_pipe #(.W(M), .CUTS(AFTER % 2)) u_cut (.clk(clk), .d(left_d), .q(left_q));
    end
  endgenerate

  {=top=}_unique_one #(.M(M), .GROUPS(GROUPS))
    u_unique (.many(g_phase[PHASES-1].left_q), .one(weakest));
endmodule
