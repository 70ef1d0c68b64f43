// The encoder's second part: from a block to its codeword. One pass up the positions places the bits,
// through the input interleaver and with the parity-check bits. One pass down transforms them.
module {=top=}_nr_codeword (
  input  wire        clk,          // the clock
  input  wire        rst_n,        // synchronous, active low
  input  wire        start,        // the block can be read
  input  wire        downlink,     // it has the input interleaver
  input  wire [10:0] base,         // if so, K - 164
  input  wire [9:0]  mask,         // N - 1
  output wire        block_read,   // fetches a bit of the block at this edge
  output wire [9:0]  block_index,  // that one
  input  wire        block_bit,    // the bit
  input  wire        set_valid,    // eight positions are offered, as by {=top=}_nr_frozen
  output wire        set_ready,    // they are taken
  input  wire        set_last,     // they are the last
  input  wire [6:0]  octet,        // the first of them, over eight
  input  wire [7:0]  info,         // those that are not frozen
  input  wire [7:0]  parity,       // those that are parity-check bits
  output wire        done,         // the codeword can be read
  input  wire        read,         // fetches a bit of it at this edge
  input  wire [9:0]  position,     // that one
  output wire        out           // the bit
);
  wire [7:0]  entry;
  wire [23:0] unused_share;
  wire        transformed;
  reg  [9:0]  next_q, down_q;
  reg  [10:0] index_q;
  reg  [4:0]  sums_q, writes_q;  // bit 0 of the sums is for the present position
  reg  [2:0]  lane_q;
  reg  [1:0]  filled_q;
  reg         has_bit_q, places_q, descends_q;

  wire wants = info[lane_q] && !parity[lane_q];
  wire step  = places_q && set_valid && (has_bit_q || !wants);
  wire own   = wants && block_bit;

  assign block_read  = !has_bit_q || (step && wants);
  assign block_index = index_q[9:0];
  assign set_ready   = step && &lane_q;
  assign done        = writes_q[4:3] == 2'b10;

  always @(posedge clk) begin
    if (block_read) begin
      {next_q, filled_q} <= {next_q + 1'b1, filled_q[0], 1'b1};
      index_q   <= downlink ? base + {3'd0, entry} : {1'b0, next_q - 1'b1};
      has_bit_q <= filled_q[1] && !index_q[10];
    end
    if (step) {lane_q, sums_q} <= {lane_q + 1'b1, sums_q[0] ^ own, sums_q[4:1]};
    down_q   <= places_q ? mask : down_q - 1'b1;
    writes_q <= {writes_q[3:0], descends_q};
    if (down_q == 0) descends_q <= 1'b0;
    if (set_ready && set_last) {places_q, descends_q} <= 2'b01;
    if (start) {places_q, next_q, filled_q, has_bit_q, lane_q, sums_q} <= {1'b1, 21'd0};
    if (!rst_n) {places_q, descends_q, writes_q} <= 0;
  end

  {=top=}_nr_pattern u_pattern (
    .clk(clk), .read(block_read), .index(next_q[7:0]), .entry({unused_share, entry})
  );
  {=top=}_ram #(.W(1), .A(10)) u_word (
    .clk(clk), .write(step || writes_q[3]),
    .write_address(places_q ? {octet, lane_q} : down_q + 10'd4),
    .write_data(places_q ? own || (parity[lane_q] && sums_q[0]) : transformed),
    .read(descends_q || read), .read_address(descends_q ? down_q : position), .read_data(out)
  );
  {=top=}_serial_transform #(.NL(10)) u_transform (
    .clk(clk), .stages(mask), .position(down_q + 1'b1), .in(out), .out(transformed)
  );
endmodule
