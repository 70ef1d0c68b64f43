// The encoder's first part: stores a frame's payload, and makes a block of it, with padding and
// CRC. It takes a cycle for four bits of the packet, and one for each bit of the block. A
// broadcast block is interleaved and scrambled on the way.
module {=top=}_nr_attach #(
  parameter BYTES       = 1,  // bytes a beat: a power of two
  parameter KEEP_ENABLE = 0,  // 1 reads tkeep

  {=crate::widths::parameters("NL LENGTH PLACE CRC SITE")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block, as from {=top=}_nr_sizer. Its sizes are steady from start to done.
  input  wire              start,      // it begins
  input  wire              opens,      // it is its frame's first
  input  wire              downlink,   // PBCH or DCI
  input  wire              checks,     // short UCI
  input  wire              broadcast,  // its payload is the broadcast block
  input  wire [SITE-1:0]   site,       // if so, as in {=top=}_nr_broadcast_key
  input  wire [LENGTH-1:0] a,          // the payload's length
  input  wire [NL-1:0]     bits,       // the block's bits, with padding
  input  wire [NL-1:0]     k,          // its bits with the CRC
  input  wire [PLACE-1:0]  base,       // on the uplink: the place of its first bit
  input  wire [CRC-1:0]    remainder,  // what is added to the CRC

  // The packet.
  input  wire [8*BYTES-1:0] tdata,   // payload bits, from bit 0 of byte 0
  input  wire [BYTES-1:0]   tkeep,   // which bytes count
  input  wire               tvalid,  // a beat is offered
  output wire               tready,  // it is taken
  input  wire               tlast,   // it ends a packet
  output wire               wrong,   // the packet had the wrong length

  // The block's bits.
  output wire          write,  // one is here
  output reg  [NL-1:0] index,  // its index
  output wire          out,    // the bit
  output reg           done    // all have been
);
  {=crate::widths::locals("BCH PHASE QUAD")=}

  // Each polynomial without its top term, at the top of a remainder.
  localparam [CRC-1:0] CRC24C = 24'h{=crate::templates::polynomial(polar::Crc::CRC24C)=};
  localparam [CRC-1:0] CRC11  = 24'h{=crate::templates::polynomial(polar::Crc::CRC11)=};
  localparam [CRC-1:0] CRC6   = 24'h{=crate::templates::polynomial(polar::Crc::CRC6)=};

{% include "nr/phase.v" %}

  // The payload is stored four bits a word.
  wire             quad_valid, trailer;
  wire [QUAD-1:0]  quad, stored;
  reg  [PLACE-3:0] quads_q;

  always @(posedge clk)
    if (start) quads_q <= 0;
    else quads_q <= quads_q + {{(PLACE-3){1'b0}}, quad_valid};

  {=top=}_load_quads #(
    .BEAT        (8*BYTES),
    .W           (1),
    .BYTES       (BYTES),
    .KEEP_ENABLE (KEEP_ENABLE)
  ) u_quads (
    .clk     (clk),
    .rst_n   (rst_n),
    .start   (start && opens),
    .count   (a),
    .tdata   (tdata),
    .tkeep   (tkeep),
    .tvalid  (tvalid),
    .tready  (tready),
    .tlast   (tlast),
    .valid   (quad_valid),
    .ready   (1'b1),
    .quad    (quad),
    .trailer (trailer),
    .wrong   (wrong)
  );

  // A broadcast block's phase. Both its bits lie in one quad.
  reg [PHASE-1:0] phase_q;

  always @(posedge clk)
    if (quad_valid && quads_q[BCH-2:0] == PHASE_HIGH[BCH:2])
      phase_q <= {quad[PHASE_HIGH[1:0]], quad[PHASE_LOW[1:0]]};

  // Stage 0 counts the block's K bits. A frame's first block waits until the payload is stored.
  reg             valid_0;
  reg [NL-1:0]    index_0;
  reg [PLACE-1:0] place_0;

  wire begins = (start && !opens) || (quad_valid && trailer);

  always @(posedge clk) begin
    if (begins) begin
      valid_0 <= 1'b1;
      index_0 <= 0;
      place_0 <= downlink ? {PLACE{1'b0}} : base;
    end else begin
      valid_0 <= valid_0 && index_0 + 1'b1 != k;
      index_0 <= index_0 + 1'b1;
      place_0 <= place_0 + 1'b1;
    end
    if (!rst_n) valid_0 <= 1'b0;
  end

  // Stage 1 knows where the bit is stored. A place outside the payload is padding.
  reg              valid_1, is_payload_1, is_check_1;
  reg  [PLACE-1:0] place_1;
  wire [BCH-1:0]   block_place;

  {=top=}_nr_broadcast_order u_order (.place(place_0[BCH-1:0]), .index(block_place));

  always @(posedge clk) begin
    valid_1      <= rst_n && valid_0;
    is_payload_1 <= place_0 < a[PLACE-1:0];
    is_check_1   <= index_0 >= bits;
    place_1      <= place_0;
    if (broadcast) place_1[BCH-1:0] <= block_place;
  end

  // Stage 2 reads the word that has the bit, and its key.
  reg       valid_2, is_payload_2, is_check_2;
  reg [1:0] lane_2;
  wire      key_2;

  {=top=}_ram #(.W(QUAD), .A(PLACE-2)) u_payload (
    .clk           (clk),
    .write         (quad_valid && !trailer),
    .write_address (quads_q),
    .write_data    (quad),
    .read          (1'b1),
    .read_address  (place_1[PLACE-1:2]),
    .read_data     (stored)
  );
  {=top=}_nr_broadcast_key u_key (
    .clk   (clk),
    .read  (1'b1),
    .used  (broadcast),
    .site  (site),
    .phase (phase_q),
    .index (place_1[BCH-1:0]),
    .key   (key_2)
  );

  always @(posedge clk) begin
    valid_2      <= rst_n && valid_1;
    is_payload_2 <= is_payload_1;
    is_check_2   <= is_check_1;
    lane_2       <= place_1[1:0];
  end

  // Stage 3 has the bit, and gives it out.
  reg valid_3, is_check_3, bit_3;

  always @(posedge clk) begin
    valid_3    <= rst_n && valid_2;
    is_check_3 <= is_check_2;
    bit_3      <= is_payload_2 && (stored[lane_2] ^ key_2);
  end

  // Stage 4 adds it to the CRC. After the last such bit the CRC is shifted out.
  reg [CRC-1:0] crc_q;
  reg [CRC-1:0] offset_q;  // what is added to it

  wire [CRC-1:0] polynomial = downlink ? CRC24C : checks ? CRC6 : CRC11;
  wire           feedback   = !is_check_3 && crc_q[CRC-1] != bit_3;

  assign write = valid_3;
  assign out   = is_check_3 ? crc_q[CRC-1] ^ offset_q[CRC-1] : bit_3;

  always @(posedge clk)
    if (begins) begin
      index    <= 0;
      crc_q    <= 0;
      offset_q <= remainder;
    end else if (valid_3) begin
      index <= index + 1'b1;
      crc_q <= (crc_q << 1) ^ (polynomial & {CRC{feedback}});
      if (is_check_3) offset_q <= offset_q << 1;
    end

  always @(posedge clk) done <= rst_n && valid_3 && !valid_2;
endmodule
