// Holds the frame, which is the root's level of the tree, and reads it for the PE array.
//
// With P lanes, lane i of chunk c gets LLR c*P + i and the one N/2 further on, each as a sign and a
// magnitude. Reading is combinational. Lanes beyond N/2 read zero, and so do all while root is 0,
// so that the reads of all stores can simply be ORed.
module {=top=}_channel #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 9,   // log2(lanes)
  parameter Q  = 5    // bits of an LLR
) (
  input  wire                 clk,     // the clock
  input  wire                 load,    // takes in_llr at this edge
  input  wire [(Q<<NL)-1:0]   in_llr,  // the frame, in two's complement
  input  wire [NL:5]          root,    // one-hot log2(N) to read, or 0
  input  wire [NL-PL-1:0]     chunk,   // which P pairs
  output wire [(2*Q<<PL)-1:0] pairs    // planes of P lower LLRs and P upper ones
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
