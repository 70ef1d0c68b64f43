// The encoder's first part: stores a frame's payload, and makes a block of it, with padding and CRC.
// It takes a cycle for four bits of the packet, and one for each bit of the block.
module {=top=}_nr_attach #(
  parameter BYTES = 1,  // bytes a beat: a power of two
  parameter KEEP_ENABLE = 0  // 1 reads tkeep
) (
  input  wire               clk,        // the clock
  input  wire               rst_n,      // synchronous, active low
  input  wire               start,      // begins a block; its sizes are steady until it is sent
  input  wire               opens,      // from here to remainder as in {=top=}_nr_sizer
  input  wire               downlink,   // PBCH or DCI
  input  wire               checks,     // short UCI
  input  wire [15:0]        a,          // the payload's length
  input  wire [9:0]         bits,       // the block's bits
  input  wire [9:0]         k,          // and with its CRC
  input  wire [10:0]        base,       // on the uplink, the place of its first bit
  input  wire [23:0]        remainder,  // what is added to the CRC
  input  wire [8*BYTES-1:0] tdata,      // payload bits, from bit 0 of byte 0
  input  wire [BYTES-1:0]   tkeep,      // which bytes count
  input  wire               tvalid,     // a beat is offered
  output wire               tready,     // it is taken
  input  wire               tlast,      // it ends a packet
  output wire               wrong,      // the packet had the wrong number of beats
  output reg                done,       // the block can be read
  input  wire               read,       // fetches a bit at this edge
  input  wire [9:0]         index,      // that one
  output wire               out         // the bit
);
  // Each polynomial without its top term, at the top of 24 bits.
  localparam [23:0] CRC24C = 24'h{=crate::templates::polynomial(polar::Crc::CRC24C)=}, CRC11 = 24'h{=crate::templates::polynomial(polar::Crc::CRC11)=}, CRC6 = 24'h{=crate::templates::polynomial(polar::Crc::CRC6)=};

  wire        quad_valid, trailer;
  wire [3:0]  quad, stored;
  reg  [8:0]  quads_q;
  reg  [10:0] place_q;
  reg  [9:0]  next_q, index_q;
  reg  [23:0] crc_q, offset_q;
  reg  [1:0]  lane_q, valid_q, is_check_q;
  reg         counts_q, is_payload_q, bit_q;

  wire        begins     = (start && !opens) || (quad_valid && trailer);
  wire [23:0] polynomial = downlink ? CRC24C : checks ? CRC6 : CRC11;

  always @(posedge clk) begin
    quads_q <= start ? 9'd0 : quads_q + {8'd0, quad_valid};
    {place_q, next_q}      <= {place_q + 1'b1, next_q + 1'b1};
    {lane_q, is_payload_q} <= {place_q[1:0], place_q < a[10:0]};
    {valid_q, is_check_q}  <= {valid_q[0], counts_q, is_check_q[0], next_q >= bits};
    counts_q <= counts_q && next_q + 1'b1 != k;
    bit_q    <= is_payload_q && stored[lane_q];
    done     <= valid_q == 2'b10;
    if (valid_q[1]) begin
      index_q <= index_q + 1'b1;
      crc_q   <= (crc_q << 1) ^ (polynomial & {24{!is_check_q[1] && crc_q[23] != bit_q}});
      if (is_check_q[1]) offset_q <= offset_q << 1;
    end
    if (begins) begin
      {counts_q, place_q}      <= {1'b1, downlink ? 11'd0 : base};
      {next_q, index_q, crc_q} <= 0;
      offset_q                 <= remainder;
    end
    if (!rst_n) {counts_q, valid_q, done} <= 0;
  end

  {=top=}_load_framer #(.BEAT(8*BYTES), .W(1), .BYTES(BYTES), .KEEP_ENABLE(KEEP_ENABLE)) u_framer (
    .clk(clk), .rst_n(rst_n), .start(start && opens), .count(a), .tdata(tdata), .tvalid(tvalid),
    .tready(tready), .tlast(tlast), .valid(quad_valid), .ready(1'b1), .quad(quad),
    .tkeep(tkeep), .trailer(trailer), .wrong(wrong)
  );
  {=top=}_ram #(.W(4), .A(9)) u_payload (
    .clk(clk), .write(quad_valid && !trailer), .write_address(quads_q), .write_data(quad),
    .read(1'b1), .read_address(place_q[10:2]), .read_data(stored)
  );
  {=top=}_ram #(.W(1), .A(10)) u_block (
    .clk(clk), .write(valid_q[1]), .write_address(index_q),
    .write_data(is_check_q[1] ? crc_q[23] ^ offset_q[23] : bit_q),
    .read(read), .read_address(index), .read_data(out)
  );
endmodule
