// Cuts each plane of a bus down to TO lanes, or fills it up with zeros. Wiring only.
module {=top=}_lanes #(
  parameter FROM   = 1,  // lanes in
  parameter TO     = 1,  // lanes out
  parameter PLANES = 1   // planes
) (
  input  wire [FROM*PLANES-1:0] in,   // planes of FROM lanes
  output reg  [TO*PLANES-1:0]   out   // planes of TO lanes
);
  localparam KEPT = FROM < TO ? FROM : TO;

  wire unused_lanes = |in;
  integer b;

  always @* begin
    out = 0;
    for (b = 0; b < PLANES; b = b + 1) out[b*TO +: KEPT] = in[b*FROM +: KEPT];
  end
endmodule
