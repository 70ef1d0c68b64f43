// The encoder's third part: reads a codeword in the order in which it is sent, a bit a cycle. A zero
// follows a frame's last block, and goes out if E is odd.
module {=top=}_nr_send #(
  parameter BYTES = 1  // bytes a beat
) (
  input  wire               clk,       // the clock
  input  wire               rst_n,     // synchronous, active low
  input  wire               start,     // the codeword can be read
  input  wire               illegal,   // the frame gives one zero, and a flag
  input  wire               opens,     // from here to side as in {=top=}_nr_sizer
  input  wire               closes,    // the block is its frame's last
  input  wire               downlink,  // PBCH or DCI
  input  wire [15:0]        count,     // the bits that the frame sends
  input  wire [13:0]        e,         // and the block
  input  wire [9:0]         mask,      // N - 1
  input  wire [9:0]         first,     // the first slot that is sent
  input  wire [7:0]         side,      // the side of the triangle
  output wire               read,      // fetches a bit of the codeword at this edge
  output reg  [9:0]         position,  // that one
  input  wire               in,        // the bit
  output wire               done,      // the block is sent
  output wire [8*BYTES-1:0] tdata,     // the beat on offer
  output wire               tvalid,    // there is one
  input  wire               tready,    // it is taken
  output wire               tlast,     // it ends a packet
  output wire               tuser      // on that beat: the frame was illegal
);
  wire        group_valid, group_last, unused_again;
  wire [3:0]  lanes;
  wire [39:0] slots;
  wire [9:0]  slot, moved;
  reg  [9:0]  slot_q;
  reg  [15:0] left_q;
  reg  [3:0]  ends_q;
  reg  [2:0]  valid_q;
  reg  [1:0]  lane_q;

  wire offers = (valid_q[2] || (ends_q[3] && closes)) && left_q != 0;

  assign done = read && ends_q[3];

  always @(posedge clk) begin
    if (read) begin
      lane_q  <= group_valid ? lane_q + 1'b1 : 2'd0;
      valid_q <= {valid_q[1:0], group_valid && lanes[lane_q]};
      ends_q  <= {ends_q[2:0], group_valid && group_last && &lane_q};
      {slot_q, position} <= {slot, moved};
      if (offers) left_q <= left_q - 1'b1;
    end
    if (start && opens) left_q <= illegal ? 16'd1 : count;
    if (!rst_n) {lane_q, valid_q, ends_q} <= 0;
  end

  {=top=}_load_order #(.NL(10), .EB(14)) u_order (
    .clk(clk), .rst_n(rst_n), .start(start), .mask(mask), .e(e), .first(first),
    .triangle(!downlink), .side(side), .run(!group_valid || (read && &lane_q)),
    .valid(group_valid), .last(group_last), .lanes(lanes), .slots(slots), .again(unused_again)
  );
  {=top=}_list_follow #(.W(10), .L(4), .OUT(1))
    u_slot (.words(slots), .pointers(lane_q), .result(slot));
  {=top=}_sub_block #(.NL(10)) u_position (.mask(mask), .slot(slot_q), .position(moved));
  {=top=}_bit_pack #(.BYTES(BYTES), .USER(1)) u_pack (
    .clk(clk), .rst_n(rst_n), .valid(offers), .ready(read), .in(in && valid_q[2] && !illegal),
    .last(left_q == 1), .user(illegal), .tdata(tdata), .tvalid(tvalid), .tready(tready),
    .tlast(tlast), .tuser(tuser)
  );
endmodule
