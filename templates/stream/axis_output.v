// A queue of decoded frames, sent out beat by beat. A decoder cannot be stalled, so a frame
// reserves its place before it goes in, and the place is free again once its last beat is taken.
module {=top=}_axis_output #(
  parameter W     = 8,  // bits a beat
  parameter BEATS = 1,  // the most beats a frame
  parameter DEPTH = 2   // frames; at least 2
) (
  input  wire                       clk,        // the clock
  input  wire                       rst_n,      // synchronous, active low
  output wire                       room,       // a place can be reserved
  output wire                       empty,      // no place is reserved
  input  wire                       reserve,    // reserves one; only with room
  input  wire                       push,       // fills the oldest place that is reserved
  input  wire [W*BEATS-1:0]         frame,      // with these beats, the first lowest
  input  wire [$clog2(BEATS+1)-1:0] last_beat,  // the index of the frame's last beat
  output wire [W-1:0]               tdata,      // the beat on offer
  output wire                       tvalid,     // there is one
  input  wire                       tready,     // it is taken
  output wire                       tlast       // it is its frame's last
);
  localparam A = $clog2(DEPTH);
  localparam B = $clog2(BEATS + 1);
  localparam integer FULL = DEPTH, LAST = DEPTH - 1;

  reg [W*BEATS-1:0] frames [0:LAST];
  reg [B-1:0]       lasts  [0:LAST];
  reg [A-1:0]       write_q, read_q;
  reg [A:0]         reserved_q, stored_q;
  reg [B-1:0]       beat_q;

  wire [W*BEATS-1:0] head = frames[read_q];
  wire               pop  = tvalid && tready && tlast;

  assign room   = reserved_q != FULL[A:0];
  assign empty  = reserved_q == 0;
  assign tvalid = rst_n && stored_q != 0;
  assign tlast  = tvalid && beat_q == lasts[read_q];
  assign tdata  = head[beat_q*W +: W];

  always @(posedge clk) begin
    if (push) begin
      frames[write_q] <= frame;
      lasts[write_q]  <= last_beat;
      write_q <= write_q == LAST[A-1:0] ? {A{1'b0}} : write_q + 1'b1;
    end
    if (pop) read_q <= read_q == LAST[A-1:0] ? {A{1'b0}} : read_q + 1'b1;
    if (tvalid && tready) beat_q <= tlast ? {B{1'b0}} : beat_q + 1'b1;
    if (reserve != pop) reserved_q <= pop ? reserved_q - 1'b1 : reserved_q + 1'b1;
    if (push != pop) stored_q <= pop ? stored_q - 1'b1 : stored_q + 1'b1;
    if (!rst_n) begin
      write_q    <= 0;
      read_q     <= 0;
      reserved_q <= 0;
      stored_q   <= 0;
      beat_q     <= 0;
    end
  end

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (reserve && !room)
        $fatal(1, "ASSERTION in %m: a frame goes in without a place");
      if (push && stored_q >= reserved_q)
        $fatal(1, "ASSERTION in %m: a frame comes out without a place");
    end
`endif
endmodule
