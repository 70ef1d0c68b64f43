// Puts the bits that {=top=}_list_traceback finds at their places in the payload, and sends it once
// the frame's last block is out. Padding and CRCs land outside it, or where the next block overwrites
// them.
module {=top=}_nr_payload #(
  parameter BYTES = 1  // bytes a beat
) (
  input  wire               clk,         // the clock
  input  wire               rst_n,       // synchronous, active low
  input  wire               downlink,    // the block's sizes, as in {=top=}_nr_sizer
  input  wire [10:0]        base,        // a bit's place, less its index or its pattern's entry
  input  wire [9:0]         k,           // its bits with their CRC
  input  wire [10:0]        a,           // the payload's length
  input  wire               closes,      // it is its frame's last
  input  wire               illegal,     // the frame's word or length is
  input  wire               holds,       // the block passed its checks
  input  wire [7:0]         tag,         // the user's
  input  wire [15:0]        rnti,        // what its CRC implies
  input  wire [7:0]         misfit,      // with done: its metric
  output wire [9:0]         last_index,  // from here to done as in the traceback
  output wire               room,        // the block may come out
  input  wire [9:0]         index,       // the index that is read
  output wire               skip,        // two cycles later: it has no bit
  input  wire               valid,       // three cycles later: its bit is here
  input  wire               in,          // that bit
  input  wire               done,        // the block is out
  output wire [8*BYTES-1:0] tdata,       // the beat on offer
  output wire               tvalid,      // there is one
  input  wire               tready,      // it is taken
  output wire               tlast,       // it ends a packet
  output wire [1:0]         tuser,       // on that beat: illegal, above the CRC's flag
  output wire [31:0]        status       // and the RNTI, the worst metric of its blocks, and the tag
);
  wire [7:0]  entry;
  wire [23:0] unused_share;
  reg  [9:0]  index_q;
  reg  [10:0] place_q, place_later_q;
  reg         held_q;  // the frame's blocks so far passed
  reg  [7:0]  worst_q;  // and their worst metric

  wire blank = illegal || (downlink && !holds);
  wire [7:0] worst = blank ? 8'hff : misfit > worst_q ? misfit : worst_q;

  assign last_index = !downlink ? k - 1'b1 : blank ? 10'd0 : 10'd163;
  assign skip       = downlink && place_q[10];

  always @(posedge clk) begin
    index_q       <= index;
    place_q       <= base + {1'b0, downlink ? {2'b00, entry} : index_q};
    place_later_q <= place_q;
    if (done) {held_q, worst_q} <= {holds, worst};
    if (!rst_n || (done && closes)) {held_q, worst_q} <= {1'b1, 8'd0};
  end

  {=top=}_nr_pattern u_pattern (.clk(clk), .read(1'b1), .index(index[7:0]), .entry({unused_share, entry}));
  {=top=}_message_out #(.A(11), .BYTES(BYTES), .USER(32+2)) u_out (
    .clk(clk), .rst_n(rst_n), .room(room), .write(valid), .place(place_later_q), .in(in),
    .push(done && closes), .last_place(illegal ? 11'd0 : a - 1'b1), .blank(blank),
    .user({blank ? 16'd0 : rnti, worst, tag, illegal, held_q && holds && !illegal}), .tdata(tdata), .tvalid(tvalid), .tready(tready),
    .tlast(tlast), .tuser({status, tuser})
  );
endmodule
