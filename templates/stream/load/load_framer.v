// Cuts a packet into quads of four elements, and always gives as many as its frame should have. Then
// comes one trailer, which says whether the packet had the wrong number of beats, or lacked a byte. A packet that is
// too short is filled up with zeros, and one that is too long is consumed to its end.
module {=top=}_load_framer #(
  parameter BEAT = 1,  // elements a beat: a power of two
  parameter W    = 1,  // bits of an element
  parameter BYTES = BEAT,  // bytes a beat
  parameter KEEP_ENABLE = 0  // 1 reads tkeep
) (
  input  wire              clk,      // the clock
  input  wire              rst_n,    // synchronous, active low
  input  wire              start,    // a frame begins; only after the trailer of the one before
  input  wire [15:0]       count,    // its elements; at least 1
  input  wire [BEAT*W-1:0] tdata,    // the beat on offer, the first element lowest
  input  wire [BYTES-1:0]  tkeep,    // which of its bytes count
  input  wire              tvalid,   // there is one
  output wire              tready,   // it is taken
  input  wire              tlast,    // it ends a packet
  output reg               valid,    // a quad or the trailer is offered
  input  wire              ready,    // it is taken
  output reg  [4*W-1:0]    quad,     // the quad, the first element lowest
  output reg               trailer,  // it is the trailer
  output reg               wrong     // with the trailer: the length was wrong
);
  // A step takes a part of a beat, or makes a part of a quad.
  localparam STEP = BEAT < 4 ? BEAT : 4, PARTS = BEAT < 4 ? 4 / BEAT : BEAT / 4;
  localparam PB = PARTS > 1 ? $clog2(PARTS) : 1;
  localparam integer IN_BEAT = BEAT - 1;  // masks a place within a beat
  localparam [15:0] ONE = STEP[15:0], TWO = 2 * ONE;
  localparam [1:0]  IDLE = 0, DATA = 1, DRAIN = 2;

  reg [1:0]    state_q;
  reg [15:0]   left_q, last_byte_q;
  reg [PB-1:0] part_q;
  reg          final_q;  // this step has the frame's last element
  reg          wants_q;  // this step reads the packet
  reg          ended_q;  // tlast has come

  wire              free      = !valid || ready;
  wire              last_part = PARTS == 1 || &part_q;
  wire              ends_beat = BEAT <= 4 || last_part || final_q;
  wire              ends_quad = BEAT >= 4 || last_part;
  wire              step      = state_q == DATA && free && (tvalid || !wants_q);
  wire              lacking;
  wire [STEP*W-1:0] part;
  wire [4*W-1:0]    quad_d;
  wire [STEP*W-1:0] unused_oldest;

  assign tready = rst_n && (state_q == DATA ? free && wants_q && ends_beat
                                            : state_q == DRAIN && !ended_q);
  assign {quad_d, unused_oldest} = {part & {(STEP*W){wants_q}}, quad};

  {=top=}_axis_keep #(.BYTES(BYTES), .ENABLE(KEEP_ENABLE))
    u_keep (.tkeep(tkeep), .final_beat(final_q), .last_byte(last_byte_q), .lacking(lacking));
  {=top=}_list_follow #(.W(STEP*W), .L(BEAT/STEP), .OUT(1), .LB(PB))
    u_part (.words(tdata), .pointers(part_q), .result(part));

  always @(posedge clk) begin
    if (ready) valid <= 1'b0;
    if (tvalid && tready) begin
      ended_q <= tlast;
      if (state_q == DATA && (tlast != final_q || lacking)) wrong <= 1'b1;
      if (tlast || final_q) wants_q <= 1'b0;
    end
    if (step) begin
      {valid, trailer, quad} <= {ends_quad, 1'b0, quad_d};
      {left_q, part_q}       <= {left_q - ONE, part_q + 1'b1};
      final_q                <= final_q || left_q <= TWO;
      if (final_q && ends_quad) state_q <= DRAIN;
    end
    if (state_q == DRAIN && ended_q && free) {state_q, valid, trailer} <= {IDLE, 2'b11};
    if (start) begin
      last_byte_q <= ((count - 1'b1) & IN_BEAT[15:0]) >> $clog2(BEAT / BYTES);
      {state_q, left_q, part_q}          <= {DATA, count, {PB{1'b0}}};
      {final_q, wants_q, ended_q, wrong} <= {count <= ONE, 3'b100};
    end
    if (!rst_n) {state_q, valid} <= 0;
  end
endmodule
