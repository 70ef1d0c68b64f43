// The parallel minimum: finds the smallest magnitude in each of GROUPS interleaved groups from its
// bit planes, with no magnitude comparator (algorithm 3 of Tong et al.).
//
// From the top plane down, the lanes that have a 1 drop out, unless all that are left have one.
// A phase settles up to three planes, by testing all their outcomes at once.
// The last phase shares its OR trees with the uniqueness circuit, which picks one of the lanes that
// tie: the first in bit-reversed order.
module {=top=}_bitplane_min #(
  parameter M      = 2,  // lanes
  parameter B      = 1,  // bits of a magnitude
  parameter GROUPS = 1,  // lane i belongs to group i mod GROUPS; fewer than M
  parameter UNARY  = 0,  // 1 if the planes are unary, in and out; then there is one phase
  parameter CUTS   = 0   // registers after the ceil(B/3) phases; weakest takes one more step
) (
  input  wire                clk,
  input  wire [M*B-1:0]      magnitude,  // planes
  input  wire [M-1:0]        live,       // the lanes that take part: one or more of each group
  output wire [M-1:0]        weakest,    // one lane of each group
  output wire [GROUPS*B-1:0] least       // planes: the magnitude of that lane
);
  localparam PHASES = UNARY != 0 ? 1 : (B + 2) / 3;
  localparam [GROUPS-1:0] ONE = 1;

  function [GROUPS-1:0] any(input [M-1:0] lanes);
    integer group;
    for (group = 0; group < GROUPS; group = group + 1)
      any[group] = |(lanes & {(M/GROUPS){ONE << group}});
  endfunction

  // The planes are shared out evenly among the phases. So many are left after one.
  function integer planes_after(input integer phase);
    integer later;
    begin
      planes_after = 0;
      for (later = phase + 1; later < PHASES; later = later + 1)
        planes_after = planes_after + (B + later) / PHASES;
    end
  endfunction

  genvar p, v;
  generate
    for (p = 0; p < PHASES; p = p + 1) begin : g_phase
      localparam PLANES = (B + p) / PHASES;
      localparam LOW    = planes_after(p);  // the lowest of them
      localparam VALUES = UNARY != 0 ? B + 1 : 1 << PLANES;
      localparam AFTER  = (CUTS % (1 << PHASES)) >> p;
      wire [M-1:0]             left;
      wire [PLANES*M-1:0]      planes;
      reg  [VALUES*M-1:0]      up_to;  // set t: the lanes left whose planes make at most t
      wire [VALUES*GROUPS-1:0] found;  // the groups that have a lane in each set
      reg  [PLANES*GROUPS-1:0] value;
      reg  [M-1:0]             fits;
      integer t, b, u, c;

      if (p == 0) begin : g_first
        assign left = live;
      end else begin : g_next
        assign left = g_phase[p-1].g_drop.left_q;
      end
      {=top=}_pipe #(.W(PLANES*M), .CUTS(CUTS % (1 << p)))
        u_planes (.clk(clk), .d(magnitude[LOW*M +: PLANES*M]), .q(planes));

      always @*
        for (t = 0; t < VALUES; t = t + 1) begin
          fits = {M{1'b1}};
          for (b = 0; b < PLANES; b = b + 1)
            if (UNARY == 0) fits = t[b] ? fits | ~planes[b*M +: M] : fits & ~planes[b*M +: M];
            else if (b == t) fits = ~planes[b*M +: M];
          up_to[t*M +: M] = left & fits;
        end

      // The least value is that of the first set found. The last set is never empty.
      always @* begin
        value = {PLANES{~found[(VALUES-2)*GROUPS +: GROUPS]}};
        for (u = 1; u < VALUES - 1; u = u + 1)
          for (c = 0; c < PLANES; c = c + 1)
            if (u[c]) value[c*GROUPS +: GROUPS] = value[c*GROUPS +: GROUPS]
                      | (found[u*GROUPS +: GROUPS] & ~found[(u-1)*GROUPS +: GROUPS]);
        if (UNARY != 0) value = ~found[0 +: PLANES*GROUPS];
      end
      {=top=}_pipe #(.W(PLANES*GROUPS), .CUTS(AFTER))
        u_least (.clk(clk), .d(value), .q(least[LOW*GROUPS +: PLANES*GROUPS]));

      if (LOW > 0) begin : g_drop
        reg  [M-1:0] left_d;
        wire [M-1:0] left_q;
        integer s;
        for (v = 0; v < VALUES; v = v + 1) begin : g_set
          assign found[v*GROUPS +: GROUPS] = v < VALUES - 1 ? any(up_to[v*M +: M]) : {GROUPS{1'b1}};
        end
        // A lane stays if it is in every set that has one.
        always @* begin
          left_d = left;
          for (s = 0; s < VALUES; s = s + 1)
            left_d = left_d & (up_to[s*M +: M] | {(M/GROUPS){~found[s*GROUPS +: GROUPS]}});
        end
        {=top=}_pipe #(.W(M), .CUTS(AFTER % 2)) u_cut (.clk(clk), .d(left_d), .q(left_q));
      end else begin : g_pick
        {=top=}_unique_one #(.M(M), .GROUPS(GROUPS), .SETS(VALUES), .CUT(AFTER))
          u_unique (.clk(clk), .sets(up_to), .found(found), .one(weakest));
      end
    end
  endgenerate
endmodule
