// The paths' LLRs, and the lanes that work on them. A step reads its operands in the cycle of go.
//
// Paths that work at once have a RAM each, and reach each other's through a crossbar. They store their
// result in the next cycle, and a step that needs it at once gets it forwarded. Paths that take turns share
// a block RAM, in which a path is the upper bits of an address. They store their result two cycles after go.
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
  parameter G  = L,   // paths at once: 1 or L
  parameter LB = 1,   // bits of a pointer
  parameter Q  = 6,   // bits of an LLR
  parameter W  = 8    // the widest leaf
) (
  input  wire                  clk,           // the clock
  input  wire                  go,            // a step, as in {=top=}_list_walker
  input  wire [LB-1:0]         turn,          // whose turn it is
  input  wire [NL-2:0]         mask,          // its size less one
  input  wire [CB-1:0]         chunk,         // its chunk
  input  wire                  from_root,     // it reads the channel
  input  wire                  first,         // it is of a leaf's first operation
  input  wire                  is_g,          // it is a g
  input  wire [NL-2:0]         next_mask,     // with turns: the mask of the next cycle
  input  wire [CB-1:0]         next_chunk,    // and its chunk
  input  wire [G*LB-1:0]       sources,       // whose memory each path reads; with turns, in the next cycle
  input  wire [(Q<<PL)-1:0]    channel_low,   // the channel's operands
  input  wire [(Q<<PL)-1:0]    channel_high,  // likewise
  input  wire [(G<<PL)-1:0]    left,          // a cycle after go: each path's left word
  output wire [G*W*Q-1:0]      leaf,          // as it is stored: the first W lanes of each path's result
  output wire [G*(Q+PL-1)-1:0] penalties      // later: what a frozen child costs, as in {=top=}_list_lanes
);
  localparam P = 1 << PL, BUS = P * Q, PW = Q + PL - 1, CUT = G < L ? 1 : 0;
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
  wire               unused_size = |long_size;
  wire [2*G*BUS-1:0] stored;  // the lower halves, and then the upper
  wire [P-1:0]       lanes;
  wire [A+LB:0]      write_address;
  wire [1:0]         writes;  // of each half
  reg  [P-1:0]       charged_q;
  reg  [PL-1:0]      halves_q;
  reg                is_g_q;

  always @(posedge clk) begin
    charged_q <= go && is_g && !first ? lanes : {P{1'b0}};
    {halves_q, is_g_q} <= {size[PL:1], is_g};
  end

  {=top=}_delay #(.W(A+LB+3), .DEPTH(1+CUT)) u_writes (
    .clk(clk), .d({turn, address(size >> 1, chunk), {2{go && !size[0]}} & {is_upper || !is_wide, !is_upper}}),
    .q({write_address, writes})
  );

  genvar i, p, b, h;
  generate
    for (i = 0; i < P; i = i + 1) begin : g_lane
      assign lanes[i] = i == 0 || mask[i > 0 ? $clog2(i + 1) - 1 : 0];
    end
    for (p = 0; p < G; p = p + 1) begin : g_path
      reg  [2*BUS-1:0] operands_q;
      wire [2*BUS-1:0] results;
      wire [LB-1:0]    source = sources[p*LB +: LB];

      for (b = 0; b < Q; b = b + 1) begin : g_plane
        assign leaf[(p*Q + b)*W +: W] = results[b*P +: W];
      end
      {=top=}_list_lanes #(.PL(PL), .Q(Q), .CUT(CUT)) u_lanes (
        .clk(clk), .low(operands_q[0 +: BUS]), .high(operands_q[BUS +: BUS]), .is_g(is_g_q),
        .left(left[p*P +: P]), .charged(charged_q), .halves(halves_q), .result(results[0 +: BUS]),
        .upper(results[BUS +: BUS]), .penalty(penalties[p*PW +: PW])
      );

      for (h = 0; h < 2; h = h + 1) begin : g_half
        wire [BUS-1:0] fresh   = results[h*BUS +: BUS];
        wire [BUS-1:0] channel = h == 0 ? channel_low : channel_high;
        wire [BUS-1:0] operand;

        always @(posedge clk) operands_q[h*BUS +: BUS] <= operand;

        if (G < L) begin : g_turns
          {=top=}_ram #(.W(BUS), .A(A+LB+1)) u_words (
            .clk(clk), .write(writes[h]), .write_address(write_address), .write_data(fresh), .read(1'b1),
            .read_address({source, address({next_mask, 1'b1} & ~{1'b0, next_mask}, next_chunk)}),
            .read_data(stored[h*BUS +: BUS])
          );
          assign operand = from_root ? channel : stored[h*BUS +: BUS];
        end else begin : g_at_once
          // An operand is forwarded, the channel's, or stored by one of the first or last four paths.
          wire           forwarded = !first && !from_root && (h == 0 ? !mask[PL-1] : !is_wide);
          wire           unused_turns = |{next_mask, next_chunk, write_address};
          wire [BUS-1:0] near;

          {=top=}_lutram #(.W(BUS), .A(A+1)) u_words (
            .clk(clk), .write(writes[h]), .write_address(write_address[A:0]), .write_data(fresh),
            .read_address(address(size, chunk)), .read_data(stored[(h*L+p)*BUS +: BUS])
          );
          {=top=}_list_follow #(.W(BUS), .L(NEAR), .OUT(1))
            u_near (.words(stored[h*L*BUS +: NEAR*BUS]), .pointers(source[NB-1:0]), .result(near));
          if (L > 4) begin : g_many
            wire [BUS-1:0] far;
            {=top=}_mux4 #(.W(BUS))
              u_far (.words(stored[(h*L+4)*BUS +: 4*BUS]), .select(source[1:0]), .result(far));
            {=top=}_mux4 #(.W(BUS)) u_operand (
              .words({fresh, channel, far, near}), .result(operand),
              .select({forwarded || from_root, forwarded || (!from_root && source[2])})
            );
          end else begin : g_few
            assign operand = forwarded ? fresh : from_root ? channel : near;
          end
        end
      end
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
