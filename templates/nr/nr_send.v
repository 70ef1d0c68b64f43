// The encoder's third part: reads a codeword in the order in which it is sent, a bit a cycle.
//
// A frame of two blocks with an odd E ends in a bit that belongs to neither. So a zero follows each
// frame's last block, and goes out if the frame still lacks a bit.
module {=top=}_nr_send #(
  parameter BYTES = 1  // bytes a beat
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block, with sizes as from {=top=}_nr_sizer.
  input  wire        start,     // its codeword can be read
  input  wire        illegal,   // the frame gives one zero, and a flag
  input  wire        opens,     // it is its frame's first
  input  wire        closes,    // it is its frame's last
  input  wire        downlink,  // PBCH or DCI
  input  wire [15:0] count,     // the bits that the frame sends
  input  wire [13:0] e,         // the bits that the block sends
  input  wire [9:0]  mask,      // N - 1
  input  wire [9:0]  first,     // the first slot that is sent
  input  wire [7:0]  side,      // the side of the triangle

  // Its codeword.
  output wire       read,      // fetches a bit at this edge, and moves all stages on
  output reg  [9:0] position,  // that bit's position
  input  wire       in,        // the bit
  output wire       done,      // the block is sent

  // The packet.
  output wire [8*BYTES-1:0] tdata,   // the beat on offer
  output wire               tvalid,  // there is one
  input  wire               tready,  // it is taken
  output wire               tlast,   // it ends a packet
  output wire               tuser    // on that beat: the frame was illegal
);
  localparam NL     = 10;  // bits of a position
  localparam E_BITS = 14;  // bits of a block's E

  // Stage 0 takes a cycle for each of a group's four lanes.
  wire            group_valid, group_last, unused_again;
  wire [3:0]      lanes;
  wire [4*NL-1:0] slots;
  wire [NL-1:0]   slot;
  reg  [1:0]      lane_q;

  {=top=}_load_order #(.NL(NL), .EB(E_BITS)) u_order (
    .clk      (clk),
    .rst_n    (rst_n),
    .start    (start),
    .mask     (mask),
    .e        (e),
    .first    (first),
    .triangle (!downlink),
    .side     (side),
    .run      (!group_valid || (read && &lane_q)),
    .valid    (group_valid),
    .last     (group_last),
    .lanes    (lanes),
    .slots    (slots),
    .again    (unused_again)
  );

  {=top=}_mux #(.W(NL), .IN(4)) u_slot (.words(slots), .selects(lane_q), .result(slot));

  always @(posedge clk)
    if (!rst_n) lane_q <= 0;
    else if (read) lane_q <= group_valid ? lane_q + 1'b1 : 2'd0;

  // Bit i of each belongs to stage i.
  reg [3:1] valid_q;  // it has a bit
  reg [4:1] ends_q;   // it has the block's last lane

  always @(posedge clk)
    if (!rst_n) begin
      valid_q <= 0;
      ends_q  <= 0;
    end else if (read) begin
      valid_q <= {valid_q[2:1], group_valid && lanes[lane_q]};
      ends_q  <= {ends_q[3:1], group_valid && group_last && &lane_q};
    end

  // Stage 1 has the slot, and stage 2 its position in the codeword.
  reg  [NL-1:0] slot_q;
  wire [NL-1:0] position_d;

  always @(posedge clk) if (read) slot_q <= slot;

  {=top=}_sub_block #(.NL(NL)) u_position (.mask(mask), .slot(slot_q), .position(position_d));

  always @(posedge clk) if (read) position <= position_d;

  // Stage 3 has the bit, and offers it. The zero comes a cycle behind the block's last lane.
  reg [15:0] left_q;  // the bits that the frame still lacks

  wire offers = (valid_q[3] || (ends_q[4] && closes)) && left_q != 0;

  assign done = read && ends_q[4];

  always @(posedge clk)
    if (start && opens) left_q <= illegal ? 16'd1 : count;
    else if (read && offers) left_q <= left_q - 1'b1;

  {=top=}_bit_pack #(.BYTES(BYTES), .USER(1)) u_pack (
    .clk    (clk),
    .rst_n  (rst_n),
    .valid  (offers),
    .ready  (read),
    .in     (in && valid_q[3] && !illegal),
    .last   (left_q == 1),
    .user   (illegal),
    .tdata  (tdata),
    .tvalid (tvalid),
    .tready (tready),
    .tlast  (tlast),
    .tuser  (tuser)
  );
endmodule
