// The encoder's second part: from a block to its codeword, in two passes over one RAM.
//
// The first pass goes up the positions. It puts the block's bits at those that are not frozen,
// through the input interleaver on the downlink, and works out the parity-check bits. The second
// pass goes down the positions, and transforms the word in place.
module {=top=}_nr_codeword (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block, as from {=top=}_nr_attach.
  input  wire        start,        // it can be read
  input  wire        downlink,     // it goes through the input interleaver
  input  wire [10:0] base,         // if so, K - 164
  input  wire [9:0]  mask,         // N - 1
  output wire        block_read,   // fetches a bit of it at this edge
  output wire [9:0]  block_index,  // that bit's index
  input  wire        block_bit,    // the bit

  // Its frozen set, as from {=top=}_nr_frozen.
  input  wire       set_valid,  // eight positions are offered
  output wire       set_ready,  // they are taken
  input  wire       set_last,   // they are the last
  input  wire [6:0] octet,      // the first of them, divided by eight
  input  wire [7:0] info,       // those that are not frozen
  input  wire [7:0] parity,     // those that are parity-check bits

  // Its codeword.
  output wire       done,      // it can be read
  input  wire       read,      // fetches a bit of it at this edge
  input  wire [9:0] position,  // that bit's position
  output wire       out        // the bit
);
  localparam NL   = 10;  // bits of a position
  localparam RING = 5;   // a parity-check bit sums the bits whose positions are the same mod 5
  localparam LATE = 4;   // cycles from reading a position to writing its transform

  // The block's bits are fetched ahead in three stages: the interleaver's entry, the index, and the
  // bit. An entry whose index is negative belongs only to longer blocks.
  reg  [NL-1:0] next_q;
  reg  [1:0]    filled_q;  // the first two stages hold something
  reg  [NL:0]   index_q;
  reg           has_bit_q;
  wire [7:0]    entry;
  wire [23:0]   unused_share;

  {=top=}_nr_pattern u_pattern (
    .clk   (clk),
    .read  (block_read),
    .index (next_q[7:0]),
    .entry (entry),
    .share (unused_share)
  );

  always @(posedge clk) begin
    if (block_read) begin
      next_q    <= next_q + 1'b1;
      filled_q  <= {filled_q[0], 1'b1};
      index_q   <= downlink ? base + {3'd0, entry} : {1'b0, next_q - 1'b1};
      has_bit_q <= filled_q[1] && !index_q[NL];
    end
    if (start) begin
      next_q    <= 0;
      filled_q  <= 0;
      has_bit_q <= 1'b0;
    end
  end

  assign block_index = index_q[NL-1:0];

  // The pass up takes a step for each position.
  reg            ascends_q;
  reg [2:0]      lane_q;  // the position among the eight on offer
  reg [RING-1:0] sums_q;  // bit 0 is the sum for that position

  wire wants_bit = info[lane_q] && !parity[lane_q];
  wire step      = ascends_q && set_valid && (has_bit_q || !wants_bit);
  wire own_bit   = wants_bit && block_bit;
  wire placed    = own_bit || (parity[lane_q] && sums_q[0]);
  wire is_at_top = set_ready && set_last;

  assign block_read = !has_bit_q || (step && wants_bit);
  assign set_ready  = step && &lane_q;

  always @(posedge clk) ascends_q <= rst_n && (start || (ascends_q && !is_at_top));

  always @(posedge clk)
    if (start) begin
      lane_q <= 0;
      sums_q <= 0;
    end else if (step) begin
      lane_q <= lane_q + 1'b1;
      sums_q <= {sums_q[0] ^ own_bit, sums_q[RING-1:1]};
    end

  // The pass down reads a position a cycle.
  reg             descends_q;
  reg  [NL-1:0]   down_q;
  reg  [LATE+1:1] reads_q;  // bit i: a position was read i cycles ago
  wire            transformed;

  always @(posedge clk) down_q <= ascends_q ? mask : down_q - 1'b1;

  always @(posedge clk)
    if (!rst_n) begin
      descends_q <= 1'b0;
      reads_q    <= 0;
    end else begin
      descends_q <= is_at_top || (descends_q && down_q != 0);
      reads_q    <= {reads_q[LATE:1], descends_q};
    end

  assign done = reads_q[LATE+1] && !reads_q[LATE];

  {=top=}_serial_transform #(.NL(NL)) u_transform (
    .clk      (clk),
    .stages   (mask),
    .position (down_q + 1'b1),
    .in       (out),
    .out      (transformed)
  );

  {=top=}_ram #(.W(1), .A(NL)) u_word (
    .clk           (clk),
    .write         (step || reads_q[LATE]),
    .write_address (ascends_q ? {octet, lane_q} : down_q + LATE[NL-1:0]),
    .write_data    (ascends_q ? placed : transformed),
    .read          (descends_q || read),
    .read_address  (descends_q ? down_q : position),
    .read_data     (out)
  );
endmodule
