// Turns two's-complement LLRs into the format of every bus inside the decoder. Combinational.
//
// A bus of M LLRs of Q bits is Q planes of M bits, one bit of every LLR in each. Plane b is
// llr[b*M +: M]. The top plane has the signs, and the others the magnitudes, least significant
// first. So one vector operation on planes is the same gate in M lanes.
//
// The most negative input counts as the negative limit.
module {=top=}_planes #(
  parameter M    = 2,  // LLRs: a power of two
  parameter Q    = 2,  // bits each
  parameter TWOS = 0   // 1 leaves them in two's complement
) (
  input  wire [M*Q-1:0] words,  // LLR i is words[i*Q +: Q]
  output wire [M*Q-1:0] llr
);
  // Tiles keep every loop short enough for the tools' default limits.
  localparam TILE = M < 64 ? M : 64;

  wire [M*Q-1:0] twos;

  genvar t, b;
  generate
    for (t = 0; t < M / TILE; t = t + 1) begin : g_tile
      wire [TILE*Q-1:0] tile;
      {=top=}_planes_tile #(.M(TILE), .Q(Q))
        u_tile (.words(words[t*TILE*Q +: TILE*Q]), .planes(tile));
      for (b = 0; b < Q; b = b + 1) begin : g_plane
        assign twos[b*M + t*TILE +: TILE] = tile[b*TILE +: TILE];
      end
    end
    if (TWOS != 0) begin : g_twos
      assign llr = twos;
    end else begin : g_convert
      {=top=}_from_twos #(.M(M), .Q(Q), .SATURATE(1)) u_convert (.twos(twos), .llr(llr));
    end
  endgenerate
endmodule
