// Cuts a packet into quads of four elements, and always gives as many as its frame should have. A
// packet that is too short is filled up with zeros, and one that is too long is consumed to its
// end.
//
// After the quads comes one trailer. It says whether {=top=}_axis_framing found the packet
// wrong. So what follows this module only ever meets whole frames.
module {=top=}_load_quads #(
  parameter BEAT        = 1,     // elements a beat: a power of two
  parameter W           = 1,     // bits of an element
  parameter BYTES       = BEAT,  // bytes a beat
  parameter KEEP_ENABLE = 0,     // 1 reads tkeep

  {=crate::widths::parameters("LENGTH")=}
) (
  input  wire              clk,    // the clock
  input  wire              rst_n,  // synchronous, active low
  input  wire              start,  // a frame begins; only after the trailer of the one before
  input  wire [LENGTH-1:0] count,  // its elements; at least 1

  // The packet.
  input  wire [BEAT*W-1:0] tdata,   // the beat on offer, the first element lowest
  input  wire [BYTES-1:0]  tkeep,   // which of its bytes count
  input  wire              tvalid,  // there is one
  output wire              tready,  // it is taken
  input  wire              tlast,   // it ends a packet

  // The quads.
  output reg            valid,    // a quad or the trailer is offered
  input  wire           ready,    // it is taken
  output reg  [4*W-1:0] quad,     // the quad, the first element lowest
  output reg            trailer,  // it is the trailer
  output reg            wrong     // from the trailer until start: the packet was wrong
);
  // A step takes one part of a beat that is wider than a quad, or makes one part of a quad from a
  // beat that is narrower.
  localparam STEP  = BEAT < 4 ? BEAT : 4;             // elements a step
  localparam PARTS = BEAT < 4 ? 4 / BEAT : BEAT / 4;  // steps for a whole beat or quad
  localparam PB    = PARTS > 1 ? $clog2(PARTS) : 1;   // bits of a part's number

  localparam integer      IN_BEAT   = BEAT - 1;  // masks a place within a beat
  localparam [LENGTH-1:0] ONE_STEP  = STEP[LENGTH-1:0];
  localparam [LENGTH-1:0] TWO_STEPS = 2 * ONE_STEP;

  localparam [1:0] IDLE  = 0;  // waits for start
  localparam [1:0] DATA  = 1;  // gives the frame's quads
  localparam [1:0] DRAIN = 2;  // consumes the rest of the packet, and gives the trailer

  reg [1:0]        state_q;
  reg [LENGTH-1:0] left_q;       // the elements that are left, with this step's
  reg [LENGTH-1:0] last_byte_q;  // the place of the frame's last byte in its beat
  reg [PB-1:0]     part_q;
  reg              final_q;      // this step has the frame's last element
  reg              wants_q;      // this step reads the packet, and is no filling

  wire lacking, skipping, error, unused_restart, unused_complete;

  wire free      = !valid || ready;
  wire last_part = PARTS == 1 || &part_q;
  wire ends_beat = BEAT <= 4 || last_part || final_q;
  wire ends_quad = BEAT >= 4 || last_part;
  wire step      = state_q == DATA && free && (tvalid || !wants_q);
  wire closes    = state_q == DRAIN && !skipping && free;
  wire beat      = tvalid && tready;

  assign tready = rst_n && (state_q == DATA ? free && wants_q && ends_beat
                                            : state_q == DRAIN && skipping);

  {=top=}_axis_keep #(.BYTES(BYTES), .ENABLE(KEEP_ENABLE)) u_keep (
    .tkeep      (tkeep),
    .final_beat (final_q),
    .last_byte  (last_byte_q),
    .lacking    (lacking)
  );

  {=top=}_axis_framing u_framing (
    .clk        (clk),
    .rst_n      (rst_n),
    .beat       (beat),
    .tlast      (tlast),
    .final_beat (final_q),
    .lacking    (lacking),
    .skipping   (skipping),
    .restart    (unused_restart),
    .complete   (unused_complete),
    .error      (error)
  );

  always @(posedge clk)
    if (!rst_n) state_q <= IDLE;
    else if (start) state_q <= DATA;
    else if (closes) state_q <= IDLE;
    else if (step && final_q && ends_quad) state_q <= DRAIN;

  // Counts the frame's elements.
  always @(posedge clk)
    if (start) begin
      left_q      <= count;
      last_byte_q <= ((count - 1'b1) & IN_BEAT[LENGTH-1:0]) >> $clog2(BEAT / BYTES);
      part_q      <= 0;
      final_q     <= count <= ONE_STEP;
    end else if (step) begin
      left_q  <= left_q - ONE_STEP;
      part_q  <= part_q + 1'b1;
      final_q <= final_q || left_q <= TWO_STEPS;
    end

  // Follows the packet.
  always @(posedge clk)
    if (start) begin
      wants_q <= 1'b1;
      wrong   <= 1'b0;
    end else begin
      if (beat && (tlast || final_q)) wants_q <= 1'b0;
      if (error) wrong <= 1'b1;
    end

  // Each step shifts its part into the quad from above.
  wire [STEP*W-1:0]     part;
  wire [(STEP+4)*W-1:0] joined        = {part & {(STEP*W){wants_q}}, quad};
  wire                  unused_oldest = |joined[STEP*W-1:0];

  {=top=}_mux #(.W(STEP*W), .IN(BEAT/STEP), .SB(PB))
    u_part (.words(tdata), .selects(part_q), .result(part));

  always @(posedge clk) begin
    if (ready) valid <= 1'b0;
    if (step) begin
      valid   <= ends_quad;
      quad    <= joined[STEP*W +: 4*W];
      trailer <= 1'b0;
    end
    if (closes) begin
      valid   <= 1'b1;
      trailer <= 1'b1;
    end
    if (!rst_n) valid <= 1'b0;
  end
endmodule
