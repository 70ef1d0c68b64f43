// Each path's LLRs and its P PEs. A step reads its operands in the cycle of go, and in the next one
// computes and stores its result. A step that needs the result of the one before gets it forwarded.
//
// The two halves of a level lie in two RAMs, so that an f or a g reads one word of each. A level with
// m words a half has the addresses m to 2m - 1. Those of P LLRs or fewer have an address each, above.
//
// Once a module is inlined, the names in its functions seem to hide those of its parents.
/* verilator lint_off VARHIDDEN */
module {=top=}_list_llrs #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 4,   // log2(P)
  parameter CB = 5,   // bits of a chunk's number
  parameter L  = 2,   // paths
  parameter LB = 1,   // bits of a pointer
  parameter Q  = 6,   // bits of an LLR
  parameter W  = 8    // the widest leaf
) (
  input  wire                  clk,           // the clock
  input  wire                  go,            // a step, as in {=top=}_list_walker
  input  wire [NL-2:0]         mask,          // its size less one
  input  wire [CB-1:0]         chunk,         // its chunk
  input  wire                  from_root,     // it reads the channel
  input  wire                  first,         // it is of a leaf's first operation
  input  wire                  is_g,          // it is a g
  input  wire [L*LB-1:0]       sources,       // whose memory each path reads
  input  wire [(Q<<PL)-1:0]    channel_low,   // the channel's operands
  input  wire [(Q<<PL)-1:0]    channel_high,  // likewise
  input  wire [(L<<PL)-1:0]    left,          // a cycle after go: each path's left word
  output wire [L*W*Q-1:0]      leaf,          // then too: the first W lanes of each path's result
  output wire [L*(Q+PL-1)-1:0] penalties      // three cycles after go: what a frozen child costs
);
  localparam P = 1 << PL, BUS = P * Q, PW = Q + PL - 1;
  localparam NEAR = L > 4 ? 4 : L, NB = NEAR > 2 ? 2 : 1;  // the paths of one multiplexer
  localparam A = CB > 3 ? CB : 3;

  // The address of a chunk of a level, given the size of the level's halves.
  function [A:0] address(input [NL-1:0] half, input [CB-1:0] number);
    reg [A+PL+NL-1:0] size;
    integer j;
    begin
      size    = {{(A+PL){1'b0}}, half};
      address = {1'b0, size[PL +: A]} | {{(A+1-CB){1'b0}}, number};
      for (j = 0; j < PL; j = j + 1) if (size[j]) address = address | {1'b1, j[A-1:0]};
    end
  endfunction

  wire [NL-1:0]      size      = {mask, 1'b1} & ~{1'b0, mask};
  wire [A+PL+NL-1:0] long_size = {{(A+PL){1'b0}}, size};
  wire               is_wide   = |(size >> (PL + 1));
  wire               is_upper  = |(chunk & long_size[PL+1 +: CB]);
  wire               follows   = !first && !from_root;
  wire               unused_size = |long_size;
  wire [L*BUS-1:0]   stored_low, stored_high;
  wire [P-1:0]       lanes;
  reg  [P-1:0]       charged_q;  // the lanes of a frozen left child
  reg  [PL-1:0]      halves_q;   // half of the result's size, one-hot, if that is under P
  reg  [A:0]         write_address_q;
  reg                write_low_q, write_high_q, is_g_q;

  always @(posedge clk) begin
    write_address_q <= address(size >> 1, chunk);
    write_low_q     <= go && !size[0] && !is_upper;
    write_high_q    <= go && !size[0] && (is_upper || !is_wide);
    charged_q       <= go && is_g && !first ? lanes : {P{1'b0}};
    {halves_q, is_g_q} <= {size[PL:1], is_g};
  end

  genvar i, p, b, h, t;
  generate
    for (i = 0; i < P; i = i + 1) begin : g_lane
      assign lanes[i] = i == 0 || mask[i > 0 ? $clog2(i + 1) - 1 : 0];
    end
    for (p = 0; p < L; p = p + 1) begin : g_path
      reg  [2*BUS-1:0]   operands_q;
      reg  [BUS-1:0]     upper;
      reg  [P*(Q-1)-1:0] costs_q;  // a word a lane: its magnitude in f, if f is negative
      reg  [PW-1:0]      penalty_q;
      wire [LB-1:0]      source = sources[p*LB +: LB];
      wire [BUS-1:0]     result, f;
      integer j, lane, plane;

      for (b = 0; b < Q; b = b + 1) begin : g_plane
        assign leaf[(p*Q + b)*W +: W] = result[b*P +: W];
      end
      {=top=}_pe_chained #(.M(P), .Q(Q)) u_pes (
        .low(operands_q[0 +: BUS]), .high(operands_q[BUS +: BUS]), .is_g(is_g_q),
        .left(left[p*P +: P]), .result(result), .f(f)
      );

      // The upper half of a short result moves down to the first lanes.
      always @* begin
        upper = result;
        for (j = PL - 1; j >= 0; j = j - 1)
          if (halves_q[j])
            upper = (upper & {Q{{P{1'b1}} << (1 << j)}})
                  | ((result >> (1 << j)) & ~{Q{{P{1'b1}} << (1 << j)}});
      end

      {=top=}_lutram #(.W(BUS), .A(A+1)) u_low (
        .clk(clk), .write(write_low_q), .write_address(write_address_q), .write_data(result),
        .read_address(address(size, chunk)), .read_data(stored_low[p*BUS +: BUS])
      );
      {=top=}_lutram #(.W(BUS), .A(A+1)) u_high (
        .clk(clk), .write(write_high_q), .write_address(write_address_q), .write_data(upper),
        .read_address(address(size, chunk)), .read_data(stored_high[p*BUS +: BUS])
      );

      // An operand is forwarded, the channel's, or stored by one of the first or last four paths.
      for (h = 0; h < 2; h = h + 1) begin : g_half
        wire [L*BUS-1:0] stored    = h == 0 ? stored_low : stored_high;
        wire             forwarded = follows && (h == 0 ? !mask[PL-1] : !is_wide);
        wire [BUS-1:0]   fresh     = h == 0 ? result : upper;
        wire [BUS-1:0]   channel   = h == 0 ? channel_low : channel_high;
        wire [BUS-1:0]   near, operand;

        {=top=}_list_follow #(.W(BUS), .L(NEAR), .OUT(1))
          u_near (.words(stored[0 +: NEAR*BUS]), .pointers(source[NB-1:0]), .result(near));
        if (L > 4) begin : g_many
          wire [BUS-1:0] far;
          {=top=}_mux4 #(.W(BUS))
            u_far (.words(stored[4*BUS +: 4*BUS]), .select(source[1:0]), .result(far));
          {=top=}_mux4 #(.W(BUS)) u_operand (
            .words({fresh, channel, far, near}), .result(operand),
            .select({forwarded || from_root, forwarded || (!from_root && source[2])})
          );
        end else begin : g_few
          assign operand = forwarded ? fresh : from_root ? channel : near;
        end
        always @(posedge clk) operands_q[h*BUS +: BUS] <= operand;
      end

      for (t = 0; t <= PL; t = t + 1) begin : g_tree
        wire [(P>>t)*(Q-1+t)-1:0] sums;
        if (t == 0) begin : g_costs
          assign sums = costs_q;
        end else begin : g_sums
          {=top=}_add_halves #(.M(P>>t), .W(Q-2+t)) u_add (.words(g_tree[t-1].sums), .sums(sums));
        end
      end

      always @(posedge clk) begin
        for (lane = 0; lane < P; lane = lane + 1)
          for (plane = 0; plane < Q - 1; plane = plane + 1)
            if (!(charged_q[lane] && f[BUS-P+lane])) costs_q[lane*(Q-1)+plane] <= 1'b0;
            else costs_q[lane*(Q-1)+plane] <= f[plane*P+lane];
        penalty_q <= g_tree[PL].sums;
      end

      assign penalties[p*PW +: PW] = L > 1 ? penalty_q : {PW{1'b0}};
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
