// Puts the bits that {=top=}_list_traceback finds at their places in the payload, and sends
// it once the frame's last block is out.
//
// Every bit is written, even padding and CRCs. Those land outside the payload, or where the next
// block overwrites them. On the downlink an index is a place in the input interleaver's table, and
// a shorter block skips some.
module {=top=}_nr_payload #(
  parameter BYTES = 1  // bytes a beat
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block, with sizes as from {=top=}_nr_sizer.
  input  wire        downlink,  // PBCH or DCI
  input  wire [10:0] base,      // a bit's place, less its index or its entry
  input  wire [9:0]  k,         // its bits with their CRC
  input  wire [10:0] a,         // the payload's length
  input  wire        closes,    // it is its frame's last
  input  wire        illegal,   // the frame's word or its length is wrong
  input  wire        holds,     // the block passed its checks
  input  wire [7:0]  tag,       // the user's tag
  input  wire [15:0] rnti,      // the RNTI that its CRC implies
  input  wire [7:0]  misfit,    // with done: its metric

  // Its bits.
  output wire [9:0] last_index,  // its highest index
  output wire       room,        // it may come out
  input  wire [9:0] index,       // the index that is read
  output wire       skip,        // two cycles later: that index has no bit
  input  wire       valid,       // three cycles later: its bit is here
  input  wire       in,          // that bit
  input  wire       done,        // the block is out

  // The packet.
  output wire [8*BYTES-1:0] tdata,   // the beat on offer
  output wire               tvalid,  // there is one
  input  wire               tready,  // it is taken
  output wire               tlast,   // it ends a packet
  output wire [1:0]         tuser,   // on that beat: the frame's flags
  output wire [31:0]        status   // on that beat: its status
);
  localparam PLACE = 11;  // bits of a place in the payload

  localparam [9:0] LAST_ENTRY = {=polar::nr::INPUT_PATTERN.len() - 1=};     // of the input interleaver
  localparam [7:0] WORST      = 8'hff;  // the metric of a frame that gives zeros

  // Zeros go out for such a frame. On the downlink its bits are then not even read.
  wire blank = illegal || (downlink && !holds);

  assign last_index = !downlink ? k - 1'b1 : blank ? 10'd0 : LAST_ENTRY;

  // Stage 1 looks the index up in the interleaver.
  reg  [9:0]  index_1;
  wire [7:0]  entry_1;
  wire [23:0] unused_share;

  always @(posedge clk) index_1 <= index;

  {=top=}_nr_pattern u_pattern (
    .clk   (clk),
    .read  (1'b1),
    .index (index[7:0]),
    .entry (entry_1),
    .share (unused_share)
  );

  // Stage 2 has the bit's place. A negative one is skipped.
  reg [PLACE-1:0] place_2;

  always @(posedge clk) place_2 <= base + {1'b0, downlink ? {2'b00, entry_1} : index_1};

  assign skip = downlink && place_2[PLACE-1];

  // Stage 3 meets the bit.
  reg [PLACE-1:0] place_3;

  always @(posedge clk) place_3 <= place_2;

  // The verdict on the frame's blocks so far.
  reg       held_q;   // all of them passed
  reg [7:0] worst_q;  // the worst of their metrics

  wire [7:0] worst = blank ? WORST : misfit > worst_q ? misfit : worst_q;

  always @(posedge clk)
    if (!rst_n || (done && closes)) begin
      held_q  <= 1'b1;
      worst_q <= 0;
    end else if (done) begin
      held_q  <= holds;
      worst_q <= worst;
    end

  // What comes with a packet's last beat. The two lowest fields are tuser, and the others the
  // status.
  {%- let verdict = crate::record::Record::new("VERDICT", "
    passed   1   every CRC holds
    illegal  1   the frame was wrong
    tag      8   the user's
    metric   8   that of the worse block
    rnti     16  that of a DCI that passes
  ") %}
  {=verdict.layout()=}

  wire        frame_passed  = held_q && holds && !illegal;
  wire        frame_illegal = illegal;
  wire [7:0]  frame_tag     = tag;
  wire [7:0]  frame_metric  = worst;
  wire [15:0] frame_rnti    = blank ? 16'd0 : rnti;

  wire [VERDICT_BITS-1:0] verdict, sent_verdict;

  {=verdict.pack("verdict", "frame_*")=}

  assign tuser  = sent_verdict[VERDICT_TAG-1:0];
  assign status = sent_verdict[VERDICT_BITS-1:VERDICT_TAG];

  {=top=}_message_out #(.A(PLACE), .BYTES(BYTES), .USER(VERDICT_BITS)) u_out (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (room),
    .write      (valid),
    .place      (place_3),
    .in         (in),
    .push       (done && closes),
    .last_place (illegal ? {PLACE{1'b0}} : a - 1'b1),
    .blank      (blank),
    .user       (verdict),
    .tdata      (tdata),
    .tvalid     (tvalid),
    .tready     (tready),
    .tlast      (tlast),
    .tuser      (sent_verdict)
  );
endmodule
