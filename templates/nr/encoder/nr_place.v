// The encoder's second part: puts a block's bits at the positions that are not frozen, through the
// input interleaver on the downlink, and works out the parity-check bits. It goes up the positions,
// and takes a cycle for eight of them, and one more for each that is not frozen.
module {=top=}_nr_place #(
  {=crate::widths::parameters("NL PLACE SPAN OCTET INDEX")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block, as from {=top=}_nr_attach. Its sizes are steady until done.
  input  wire             valid,        // it may be placed
  input  wire             downlink,     // it goes through the input interleaver
  input  wire [PLACE-1:0] base,         // if so, K - 164
  input  wire [SPAN-1:0]  span,         // and this, as in {=top=}_nr_pattern
  output wire             block_read,   // fetches a bit of it at this edge
  output wire [NL-1:0]    block_index,  // that bit's index
  input  wire             block_bit,    // the bit

  // Its frozen set, as from {=top=}_nr_frozen.
  input  wire             set_valid,  // eight positions are offered
  output wire             set_ready,  // they are taken
  input  wire             set_last,   // they are the last
  input  wire [INDEX-1:0] set_octet,  // the first of them, divided by eight
  input  wire [OCTET-1:0] info,       // those that are not frozen
  input  wire [OCTET-1:0] parity,     // those that are parity-check bits

  // Its word u. Eight positions may be written several times, and the last time counts.
  output reg              write,  // eight positions are here
  output reg  [INDEX-1:0] octet,  // the first of them, divided by eight
  output reg  [OCTET-1:0] bits,   // their bits
  output wire             done    // this is the last write
);
  {=crate::widths::locals("ENTRY CRC RING")=}

  reg active_q;  // a block is being placed

  always @(posedge clk) active_q <= rst_n && (active_q ? !done : valid);

  // The block's bits are fetched ahead in four stages: the interleaver's entry, the index, the RAM,
  // and the bit. An entry whose index is negative belongs only to longer blocks.
  reg  [NL-1:0]    next_q;
  reg  [1:0]       filled_q;  // the first two stages hold something
  reg  [NL:0]      index_q;
  reg              is_read_q, has_bit_q, bit_q;
  wire [ENTRY-1:0] entry;
  wire [CRC-1:0]   unused_share;

  {=top=}_nr_pattern u_pattern (
    .clk   (clk),
    .span  (span),
    .read  (block_read),
    .index (next_q[ENTRY-1:0]),
    .entry (entry),
    .share (unused_share)
  );

  always @(posedge clk) begin
    if (block_read) begin
      next_q    <= next_q + 1'b1;
      filled_q  <= {filled_q[0], 1'b1};
      index_q   <= downlink ? base + {{(PLACE-ENTRY){1'b0}}, entry} : {1'b0, next_q - 1'b1};
      is_read_q <= filled_q[1] && !index_q[NL];
      has_bit_q <= is_read_q;
      bit_q     <= block_bit;
    end
    if (!active_q) begin
      next_q    <= 0;
      filled_q  <= 0;
      is_read_q <= 1'b0;
      has_bit_q <= 1'b0;
    end
  end

  assign block_index = index_q[NL-1:0];

  // Eight positions are held, and the lowest that is still empty is filled in each step.
  reg            busy_q;    // some are
  reg [7:0]      empty_q;   // those
  reg [7:0]      parity_q;
  reg            last_q;
  reg [RING-1:0] sums_q;    // bit i is the sum for lanes i and i + 5

  wire [7:0] follows = {|empty_q[6:0], |empty_q[5:0], |empty_q[4:0], |empty_q[3:0],
                        |empty_q[2:0], |empty_q[1:0], empty_q[0], 1'b0};
  wire [7:0] lowest = empty_q & ~follows;  // one-hot
  wire [7:0] rest   = empty_q & follows;

  wire [RING-1:0] own_sum  = lowest[RING-1:0] | {2'b00, lowest[7:RING]};  // one-hot
  wire            is_check = |(lowest & parity_q);
  wire            step     = busy_q && has_bit_q;
  wire            takes    = set_valid && set_ready;

  // A step waits for the next bit even at a check. That bit always comes, since the uplink, which
  // alone has checks, skips no index.
  assign block_read = !has_bit_q || (busy_q && !is_check);
  assign set_ready  = active_q && !busy_q && !last_q;
  assign done       = last_q && !busy_q;

  // From one octet to the next the sums move round by 8 mod 5.
  always @(posedge clk) begin
    if (takes) begin
      write    <= 1'b1;
      octet    <= set_octet;
      bits     <= 0;
      busy_q   <= info != 0;
      empty_q  <= info;
      parity_q <= parity;
      last_q   <= set_last;
      sums_q   <= {sums_q[2:0], sums_q[RING-1:3]};
    end
    if (step) begin
      bits    <= bits | (lowest & (is_check ? {sums_q[2:0], sums_q} : {8{bit_q}}));
      busy_q  <= rest != 0;
      empty_q <= rest;
      sums_q  <= sums_q ^ (own_sum & {RING{bit_q && !is_check}});
    end
    if (!rst_n || done) begin
      write  <= 1'b0;
      busy_q <= 1'b0;
      last_q <= 1'b0;
      sums_q <= 0;
    end
  end
endmodule
