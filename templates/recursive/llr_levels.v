// Stores the levels of the tree that fit the lanes. Level l is the 2^l LLRs of the open subtree of
// that size, in registers.
//
// Reading is combinational, and gives zeros while source is 0. Lanes beyond a level's size read +0.
// Below level CL a cascade of f PEs goes on down to level 4, so one descent can write several
// levels at one edge: those from target down to lowest.
module {=top=}_llr_levels #(
  parameter PL = 9,  // log2(lanes)
  parameter CL = 7,  // the level at which the cascade starts
  parameter Q  = 5   // bits of an LLR
) (
  input  wire                 clk,     // the clock
  input  wire                 use_g,   // this step is a g, and not an f
  input  wire [PL:1]          source,  // one-hot: the level to read, or 0
  input  wire [PL:0]          target,  // one-hot: the level that the PE array yields
  input  wire [PL:0]          lowest,  // one-hot: the last level written
  input  wire [PL:0]          fill,    // all levels written at this edge
  input  wire [(Q<<PL)-1:0]   f,       // the PE array's f
  input  wire [(Q<<PL)-1:0]   g,       // and its g
  output wire [(2*Q<<PL)-1:0] pairs,   // planes of P lower LLRs and P upper ones
  output wire [(Q<<PL)-1:0]   newest   // what the lowest level gets
);
  localparam P = 1 << PL;

  wire unused_fill = fill[0];

  genvar i;
  generate
    // From level PL down to level 1.
    for (i = 0; i < PL; i = i + 1) begin : g_level
      localparam L = PL - i;
      localparam M = 1 << L;
      reg  [M*Q-1:0]   llr_q;
      wire [M*Q-1:0]   own_f, own_g, descended;
      wire [2*P*Q-1:0] own_pairs, pairs_so_far;
      wire [P*Q-1:0]   own_landed, landed_so_far;

      {=top=}_lanes #(.FROM(P), .TO(M), .PLANES(2*Q))
        u_own (.in({g, f}), .out({own_g, own_f}));
      if (L >= 4 && L < CL) begin : g_cascade
        wire [M*Q-1:0] cascaded;
        {=top=}_pe_f #(.M(M), .Q(Q), .QO(Q))
          u_f (.llr(g_level[i-1].descended), .result(cascaded));
        {=top=}_lanes #(.FROM(M), .TO(P), .PLANES(Q))
          u_landed (.in(lowest[L] && !target[L] ? cascaded : {(M*Q){1'b0}}), .out(own_landed));
        assign descended = target[L] ? own_f : cascaded;
      end else begin : g_direct
        assign own_landed = 0;
        assign descended  = own_f;
      end

      // g comes last, so all else is chosen before it.
      wire [M*Q-1:0] not_g = fill[L] ? descended : llr_q;
      always @(posedge clk) llr_q <= fill[L] && use_g ? own_g : not_g;

      // Each plane is a plane of lower LLRs and a plane of upper ones.
      {=top=}_lanes #(.FROM(M/2), .TO(P), .PLANES(2*Q))
        u_pairs (.in(llr_q & {Q{{M{source[L]}}}}), .out(own_pairs));
      if (i == 0) begin : g_first
        assign pairs_so_far  = own_pairs;
        assign landed_so_far = own_landed;
      end else begin : g_next
        assign pairs_so_far  = own_pairs | g_level[i-1].pairs_so_far;
        assign landed_so_far = own_landed | g_level[i-1].landed_so_far;
      end
    end
  endgenerate

  assign pairs  = g_level[PL-1].pairs_so_far;
  assign newest = use_g ? g : lowest == target ? f : g_level[PL-1].landed_so_far;
endmodule
