// Copies a circular buffer into the engine, and undoes the sub-block interleaver on the way. It
// copies four LLRs a cycle, or one if the sub-blocks are shorter than four.
//
// A slot that was not sent gives 0, or the largest positive LLR if the code is shortened. A sum is
// divided by 2^shift, rounded with halves away from zero, and saturated.
//
// A name that ends in a number belongs to that stage of the pipeline.
module {=top=}_load_copier #(
  parameter NL = 10,  // log2(N_MAX)
  parameter Q  = 6,   // bits of an LLR
  parameter S  = 11,  // bits of a sum
  parameter T  = 20,  // bits of a total

  {=crate::widths::parameters("SHIFT")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block. Its sizes are steady until done.
  input  wire             valid,        // it may be copied
  input  wire [NL-1:0]    mask,         // N - 1
  input  wire [NL-1:0]    first,        // the first slot that was sent
  input  wire [NL:0]      limit,        // the slot after the last
  input  wire             shortened,    // the other slots hold zeros of the codeword
  input  wire             interleaved,  // 5G NR's sub-block interleaver was used
  input  wire [SHIFT-1:0] shift,        // the low bits that a sum drops

  // Its buffer.
  output wire [NL-3:0]  read_quad,  // the four slots to read
  input  wire [4*S-1:0] sums,       // a cycle later: what they hold

  // Its LLRs, as {=top=}_list_channel takes them.
  output reg  [3:0]     write,  // which of four neighbours are stored
  output reg            upper,  // they are in the upper half
  output reg  [NL-4:0]  quad,   // their position in that half, divided by four
  output reg  [4*Q-1:0] llrs,   // each a sign above a magnitude
  output wire [T-1:0]   total,  // with done: the magnitudes of the sums that were sent
  output wire           done    // the block is copied
);
  localparam [Q-2:0] LARGEST = {(Q-1){1'b1}};  // the largest magnitude

  // Stage 0 counts the slots. The 32 sub-blocks are shorter than four if N is at most 64.
  reg          single_q;  // one slot is copied a cycle
  reg          busy_q;    // a block is being copied
  reg          valid_0;
  reg [NL-1:0] slot_0;

  wire [NL-1:0] stride    = {{(NL-3){1'b0}}, !single_q, 1'b0, single_q};
  wire [NL-1:0] in_stride = {{(NL-2){1'b0}}, {2{!single_q}}};
  wire          ends      = &(slot_0 | ~mask | in_stride);

  assign read_quad = slot_0[NL-1:2];

  always @(posedge clk) begin
    single_q <= interleaved && mask >> 6 == 0;
    busy_q   <= rst_n && (busy_q ? !done : valid);
    valid_0  <= rst_n && (busy_q ? valid_0 && !ends : valid);
    slot_0   <= busy_q ? slot_0 + stride : {NL{1'b0}};
  end

  // Bit i of each belongs to stage i.
  reg [3:1] valid_q;  // it has a slot
  reg [5:1] ends_q;   // that is the block's last

  assign done = ends_q[5];

  always @(posedge clk)
    if (!rst_n) begin
      valid_q <= 0;
      ends_q  <= 0;
    end else begin
      valid_q <= {valid_q[2:1], valid_0};
      ends_q  <= {ends_q[4:1], valid_0 && ends};
    end

  // Stage 1 compares the quad with those that hold the first slot and the limit, while the RAM is
  // read.
  reg [NL-1:0] slot_1;
  reg          below_first_1, at_first_1, below_limit_1, at_limit_1;

  always @(posedge clk) begin
    slot_1        <= slot_0;
    below_first_1 <= read_quad < first[NL-1:2];
    at_first_1    <= read_quad == first[NL-1:2];
    below_limit_1 <= {1'b0, read_quad} < limit[NL:2];
    at_limit_1    <= {1'b0, read_quad} == limit[NL:2];
  end

  // Stage 2 has the slot's position in the codeword, the four sums, and which of them were sent.
  wire [NL-1:0]  deinterleaved;
  reg  [NL-1:0]  position_2;
  reg  [1:0]     lane_2;
  reg  [4*S-1:0] sums_2;
  reg  [3:0]     sent_2;

  wire [3:0] before_first = ~(4'b1111 << first[1:0]);
  wire [3:0] before_limit = ~(4'b1111 << limit[1:0]);

  {=top=}_sub_block #(.NL(NL))
    u_position (.mask(mask), .slot(slot_1), .position(deinterleaved));

  always @(posedge clk) begin
    position_2 <= interleaved ? deinterleaved : slot_1;
    lane_2     <= slot_1[1:0];
    sums_2     <= sums;
    sent_2 <= ~({4{below_first_1}} | ({4{at_first_1}} & before_first))
            & ({4{below_limit_1}} | ({4{at_limit_1}} & before_limit));
  end

  // A quad counts once in the total, even if it is read for each of its slots.
  {=top=}_load_total #(.W(S), .T(T)) u_total (
    .clk     (clk),
    .clear   (!busy_q),
    .lanes   (sent_2 & {4{valid_q[2] && lane_2 == 0}}),
    .numbers (sums_2),
    .total   (total)
  );

  // Stage 3 has each sum's magnitude, with half of 2^shift added for the rounding.
  reg  [S-1:0]   half_q;
  reg  [NL-1:0]  position_3;
  reg  [1:0]     lane_3;
  reg  [3:0]     sent_3;
  wire [4*Q-1:0] rounded;

  always @(posedge clk) half_q <= ({{(S-1){1'b0}}, 1'b1} << shift) >> 1;

  always @(posedge clk) begin
    position_3 <= position_2;
    lane_3     <= lane_2;
    sent_3     <= sent_2;
  end

  genvar l;
  generate
    for (l = 0; l < 4; l = l + 1) begin : g_lane
      wire [S-1:0] sum = sums_2[l*S +: S];
      reg          sign_3;
      reg  [S-1:0] magnitude_3;

      always @(posedge clk) begin
        sign_3      <= sum[S-1];
        magnitude_3 <= (sum ^ {S{sum[S-1]}}) + half_q + {{(S-1){1'b0}}, sum[S-1]};
      end

      wire [S-1:0] scaled    = magnitude_3 >> shift;
      wire [Q-2:0] saturated = scaled[S-1:Q-1] != 0 ? LARGEST : scaled[Q-2:0];

      assign rounded[l*Q +: Q] = sent_3[l] ? {sign_3 && scaled != 0, saturated}
                                           : {1'b0, LARGEST & {(Q-1){shortened}}};
    end
  endgenerate

  // Stage 4 writes the LLRs. A single one goes to all four lanes, of which one is stored.
  wire [Q-1:0] single;

  {=top=}_mux #(.W(Q), .IN(4)) u_single (.words(rounded), .selects(lane_3), .result(single));

  always @(posedge clk) begin
    write <= !valid_q[3] ? 4'b0000 : single_q ? 4'b0001 << position_3[1:0] : 4'b1111;
    upper <= |(position_3 & ~(mask >> 1));
    quad  <= position_3[NL-2:2] & mask[NL-1:3];
    llrs  <= single_q ? {4{single}} : rounded;
  end
endmodule
