// Holds the frame, and reads the root's LLR pairs from it: lane i of chunk c pairs LLR c*P + i with
// the one N/2 further on. Reading is combinational, and gives zeros unless a bit of root is set.
module {=top=}_channel #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 9,   // log2(lanes)
  parameter Q  = 5    // bits of an LLR
) (
  input  wire                  clk,
  input  wire                  load,
  input  wire [(Q<<NL)-1:0]    in_llr,
  input  wire [NL:5]           root,  // a bit for log2(N)
  input  wire [NL-PL-1:0]      chunk,
  output wire [(2*Q<<PL)-1:0]  pairs
);
  localparam W = Q << PL;  // bits of a chunk

  reg [(Q<<NL)-1:0] frame_q;

  always @(posedge clk) if (load) frame_q <= in_llr;

  genvar n;
  generate
    for (n = 5; n <= NL; n = n + 1) begin : g_length
      localparam HALF = Q << (n - 1);  // bits of half a frame
      reg  [2*W-1:0] own;
      wire [2*W-1:0] words;
      if (HALF <= W) begin : g_short
        wire unused_chunk = |chunk;
        always @* begin
          own = 0;
          if (root[n]) {own[W +: HALF], own[0 +: HALF]} = frame_q[0 +: 2*HALF];
        end
      end else begin : g_chunked
        integer c;
        always @* begin
          own = 0;
          for (c = 0; c < HALF / W; c = c + 1)
            if (root[n] && chunk == c[NL-PL-1:0])
              own = own | {frame_q[HALF+c*W +: W], frame_q[c*W +: W]};
        end
      end
      if (n == 5) begin : g_first
        assign words = own;
      end else begin : g_next
        assign words = own | g_length[n-1].words;
      end
    end
  endgenerate

  {=top=}_planes #(.M(2<<PL), .Q(Q)) u_planes (.words(g_length[NL].words), .llr(pairs));
endmodule
