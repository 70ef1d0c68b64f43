// The partial sums for the g after a decision, in the cycle of that decision.
//
// They are the codeword of the subtree that the leaf completes. That is the leaf's word, repeated,
// plus a term from the left children that were finished earlier. The term is ready long before the
// decision, which thus passes one XOR.
module {=top=}_partial_sums #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 9    // log2(lanes)
) (
  input  wire               clk,      // the clock
  input  wire [NL-1:0]      size,     // the leaf's size
  input  wire [NL-1:0]      target,   // the size of the subtree that it completes
  input  wire [NL-1:0]      store,    // the same if this cycle is a g, else 0
  input  wire [NL-PL-1:0]   chunk,    // which P partial sums
  input  wire [(1<<PL)-1:0] x,        // the leaf's word, repeated
  output wire [(1<<PL)-1:0] earlier   // the term: the partial sums are x ^ earlier
);
  localparam P = 1 << PL;

  wire [P-1:0] sums = x ^ earlier;
  wire         unused_bits = |{size[NL-1], store[NL-1], chunk, sums};

  genvar l;
  generate
    for (l = 0; l < NL; l = l + 1) begin : g_level
      localparam M = 1 << l;
      wire [M-1:0] term;
      reg  [P-1:0] own;
      wire [P-1:0] selected;

      if (l == 0) begin : g_first
        assign term     = 1'b0;
        assign selected = own;
      end else begin : g_next
        reg  [M/2-1:0] left_q;  // the last left child of level l - 1
        wire [M/2-1:0] left = |size[l-1:0] ? left_q : {(M/2){1'b0}};
        if (M / 2 <= P) begin : g_whole
          always @(posedge clk) if (store[l-1]) left_q <= sums[M/2-1:0];
        end else begin : g_chunked
          integer c;
          always @(posedge clk)
            for (c = 0; c < M / 2 / P; c = c + 1)
              if (store[l-1] && chunk == c[NL-PL-1:0]) left_q[c*P +: P] <= sums;
        end
        assign term     = {g_level[l-1].term, g_level[l-1].term ^ left};
        assign selected = own | g_level[l-1].selected;
      end

      if (M <= P) begin : g_short
        always @* begin
          own = 0;
          if (target[l]) own[M-1:0] = term;
        end
      end else begin : g_long
        always @* own = target[l] ? term[{chunk[l-PL-1:0], {PL{1'b0}}} +: P] : {P{1'b0}};
      end
    end
  endgenerate

  assign earlier = g_level[NL-1].selected;
endmodule
