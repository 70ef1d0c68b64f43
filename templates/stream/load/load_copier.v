// Copies a circular buffer into the engine, four LLRs a cycle; one where sub-blocks are shorter than
// that. A slot that was not sent gives 0, or the limit if the code is shortened. A sum is divided by
// 2^shift, rounded with halves away from zero, and saturated.
module {=top=}_load_copier #(
  parameter NL = 10,  // log2(N_MAX)
  parameter Q  = 6,   // bits of an LLR
  parameter S  = 11,  // bits of a sum
  parameter T  = 20   // bits of a total
) (
  input  wire           clk,          // the clock
  input  wire           rst_n,        // synchronous, active low
  input  wire           valid,        // a block may be copied; its sizes are steady until done
  input  wire [NL-1:0]  mask,         // N - 1
  input  wire [NL-1:0]  first,        // the first slot that was sent
  input  wire [NL:0]    limit,        // the slot after the last
  input  wire           shortened,    // the others hold zeros of the codeword
  input  wire           interleaved,  // 5G NR's sub-block interleaver was used
  input  wire [3:0]     shift,        // the low bits that a sum drops
  output wire [NL-3:0]  read_quad,    // the four slots to read
  input  wire [4*S-1:0] sums,         // a cycle later: what they hold
  output reg  [3:0]     write,        // LLRs, as in {=top=}_list_channel
  output reg            upper,        // in which half
  output reg  [NL-4:0]  quad,         // where
  output reg  [4*Q-1:0] llrs,         // the LLRs
  output wire [T-1:0]   total,        // with done: the magnitudes of the sums that were sent
  output wire           done          // the block is copied
);
  localparam [Q-2:0] LIMIT = {(Q-1){1'b1}};

  reg  [NL-1:0] slot_q, read_q, position_q, placed_q;
  reg  [2:0]    valid_q;
  reg  [4:0]    ends_q;
  reg           busy_q, reads_q, single_q;
  reg  [1:0]    lane_q, lane_later_q;
  wire [NL-1:0] position;
  wire [4*Q-1:0] rounded;
  wire [Q-1:0]   single;
  wire [4*S-1:0] own_sums;
  wire [3:0]     sent;
  wire          ends = &(slot_q | ~mask | {{(NL-2){1'b0}}, {2{!single_q}}});

  // A whole quad lies on one side of a bound, unless the bound is in it.
  reg below_first_q, at_first_q, below_limit_q, at_limit_q;

  assign read_quad = slot_q[NL-1:2];
  assign done      = ends_q[4];

  always @(posedge clk) begin
    single_q <= interleaved && mask >> 6 == 0;
    slot_q   <= busy_q ? slot_q + {{(NL-3){1'b0}}, !single_q, 1'b0, single_q} : {NL{1'b0}};
    busy_q   <= busy_q ? !done : valid;
    reads_q  <= busy_q ? reads_q && !ends : valid;
    valid_q  <= {valid_q[1:0], reads_q};
    ends_q   <= {ends_q[3:0], reads_q && ends};

    read_q <= slot_q;
    {below_first_q, at_first_q} <= {read_quad < first[NL-1:2], read_quad == first[NL-1:2]};
    {below_limit_q, at_limit_q} <= {{1'b0, read_quad} < limit[NL:2], {1'b0, read_quad} == limit[NL:2]};
    {position_q, lane_q}        <= {interleaved ? position : read_q, read_q[1:0]};
    {placed_q, lane_later_q}    <= {position_q, lane_q};

    write <= !valid_q[2] ? 4'b0000 : single_q ? 4'b0001 << placed_q[1:0] : 4'b1111;
    upper <= |(placed_q & ~(mask >> 1));
    quad  <= placed_q[NL-2:2] & mask[NL-1:3];
    llrs  <= single_q ? {4{single}} : rounded;
    if (!rst_n) {busy_q, reads_q, valid_q, ends_q} <= 0;
  end

  {=top=}_sub_block #(.NL(NL)) u_position (.mask(mask), .slot(read_q), .position(position));
  {=top=}_list_follow #(.W(Q), .L(4), .OUT(1))
    u_single (.words(rounded), .pointers(lane_later_q), .result(single));

  {=top=}_load_total #(.W(S), .T(T)) u_total (
    .clk(clk), .clear(!busy_q), .lanes(sent & {4{valid_q[1] && lane_q == 0}}), .numbers(own_sums), .total(total)
  );

  genvar l;
  generate
    for (l = 0; l < 4; l = l + 1) begin : g_lane
      localparam [3:0] LATER = 4'b1110 << l;  // the lanes after this one
      reg  [S-1:0] sum_q, bias_q, magnitude_q;
      reg          sent_q, sent_later_q, sign_q;
      wire [S-1:0] biased = (sum_q ^ {S{sum_q[S-1]}}) + bias_q + {{(S-1){1'b0}}, sum_q[S-1]};
      wire [S-1:0] scaled = magnitude_q >> shift;

      always @(posedge clk) begin
        bias_q <= ({{(S-1){1'b0}}, 1'b1} << shift) >> 1;
        sum_q  <= sums[l*S +: S];
        sent_q <= !(below_first_q || (at_first_q && LATER[first[1:0]]))
               && (below_limit_q || (at_limit_q && LATER[limit[1:0]]));
        {sent_later_q, sign_q, magnitude_q} <= {sent_q, sum_q[S-1], biased};
      end

      assign {sent[l], own_sums[l*S +: S]} = {sent_q, sum_q};
      assign rounded[l*Q +: Q] = !sent_later_q ? {1'b0, LIMIT & {(Q-1){shortened}}}
        : {sign_q && scaled != 0, scaled[S-1:Q-1] != 0 ? LIMIT : scaled[Q-2:0]};
    end
  endgenerate
endmodule
