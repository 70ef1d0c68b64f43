// The encoder's last part: holds two codewords, and reads one in the order in which it is sent, up
// to four bits a cycle. Each of the four lanes has a copy of the codewords, so that it can read any
// position.
//
// A frame of two blocks with an odd E ends in a bit that belongs to neither. So zeros follow each
// frame's last block, and go out if the frame still lacks bits.
//
// A name that ends in a number belongs to that stage of the pipeline.
module {=top=}_nr_send #(
  parameter BYTES = 1,  // bytes a beat

  {=crate::widths::parameters("NL LENGTH E_BITS SIDE OCTET INDEX")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The codeword that is written, as from {=top=}_nr_transform.
  input  wire             write,        // eight positions are here
  input  wire             write_bank,   // which of the two codewords has them
  input  wire [INDEX-1:0] write_octet,  // the first of them, divided by eight
  input  wire [OCTET-1:0] write_bits,   // their bits

  // The block that is sent, with sizes as from {=top=}_nr_sizer. They are steady until done.
  input  wire              valid,      // it may be sent
  input  wire              read_bank,  // which of the two codewords it has
  input  wire              illegal,    // the frame gives one beat of zeros, and a flag
  input  wire              opens,      // it is its frame's first
  input  wire              closes,     // it is its frame's last
  input  wire              downlink,   // PBCH or DCI
  input  wire [LENGTH-1:0] count,      // the bits that the frame sends
  input  wire [E_BITS-1:0] e,          // the bits that the block sends
  input  wire [NL-1:0]     mask,       // N - 1
  input  wire [NL-1:0]     first,      // the first slot that is sent
  input  wire [SIDE-1:0]   side,       // the side of the triangle
  output wire              done,       // it is sent

  // The packet.
  output wire [8*BYTES-1:0] tdata,   // the beat on offer
  output wire               tvalid,  // there is one
  input  wire               tready,  // it is taken
  output wire               tlast,   // it ends a packet
  output wire               tuser    // on that beat: the frame was illegal
);
  {=crate::widths::locals("QUAD")=}

  reg  busy_q;  // a block is being sent
  wire start = valid && !busy_q;
  wire run;     // all stages move on

  always @(posedge clk) busy_q <= rst_n && (busy_q ? !done : valid);

  // Stage 0 has a group of slots.
  wire            valid_0, last_0, unused_again;
  wire [3:0]      lanes_0;
  wire [4*NL-1:0] slots_0;

  {=top=}_load_order #(.NL(NL), .EB(E_BITS)) u_order (
    .clk      (clk),
    .rst_n    (rst_n),
    .start    (start),
    .mask     (mask),
    .e        (e),
    .first    (first),
    .triangle (!downlink),
    .side     (side),
    .run      (run),
    .valid    (valid_0),
    .last     (last_0),
    .lanes    (lanes_0),
    .slots    (slots_0),
    .again    (unused_again)
  );

  // What goes along with a group.
  reg [3:0] lanes_1, lanes_2, lanes_3, lanes_4;
  reg [6:1] ends_q;  // bit i: stage i has the block's last group

  assign done = run && ends_q[6];

  always @(posedge clk)
    if (!rst_n) begin
      lanes_1 <= 0;
      lanes_2 <= 0;
      lanes_3 <= 0;
      lanes_4 <= 0;
      ends_q  <= 0;
    end else if (run) begin
      lanes_1 <= lanes_0 & {4{valid_0}};
      lanes_2 <= lanes_1;
      lanes_3 <= lanes_2;
      lanes_4 <= lanes_3;
      ends_q  <= {ends_q[5:1], valid_0 && last_0};
    end

  // In each lane, stage 1 has the position, stage 2 is the RAM, stage 3 is a register behind it,
  // and stage 4 has the bit.
  reg [3:0] bits_4;

  genvar l;
  generate
    for (l = 0; l < 4; l = l + 1) begin : g_lane
      wire [NL-1:0]    position_0;
      reg  [NL-1:0]    position_1;
      wire [OCTET-1:0] octet_2;
      reg  [OCTET-1:0] octet_3;
      reg  [2:0]       place_2, place_3;

      {=top=}_sub_block #(.NL(NL))
        u_position (.mask(mask), .slot(slots_0[l*NL +: NL]), .position(position_0));
      {=top=}_ram #(.W(OCTET), .A(INDEX+1)) u_codewords (
        .clk           (clk),
        .write         (write),
        .write_address ({write_bank, write_octet}),
        .write_data    (write_bits),
        .read          (run),
        .read_address  ({read_bank, position_1[NL-1:3]}),
        .read_data     (octet_2)
      );

      always @(posedge clk)
        if (run) begin
          position_1 <= position_0;
          place_2    <= position_1[2:0];
          place_3    <= place_2;
          octet_3    <= octet_2;
          bits_4[l]  <= lanes_3[l] && !illegal && octet_3[place_3];
        end
    end
  endgenerate

  // Stage 5 has the group's bits from bit 0 up, and how many they are. The lanes that count are
  // neighbours. Behind a frame's last group come four zeros.
  reg [3:0] bits_5;
  reg [2:0] width_5;

  wire [1:0] lead  = lanes_4[0] ? 2'd0 : lanes_4[1] ? 2'd1 : lanes_4[2] ? 2'd2 : 2'd3;
  wire [2:0] width = {2'd0, lanes_4[0]} + {2'd0, lanes_4[1]}
                   + {2'd0, lanes_4[2]} + {2'd0, lanes_4[3]};

  always @(posedge clk)
    if (!rst_n) begin
      width_5 <= 0;
    end else if (run) begin
      bits_5  <= bits_4 >> lead;
      width_5 <= ends_q[5] && closes ? 3'd4 : width;
    end

  // Stage 6 joins them to the bits that were left over, and has a quad whenever four are there.
  reg [2:0]        spare_q;    // the bits that were left over
  reg [1:0]        filled_q;   // how many
  reg              owes_q;     // the frame still lacks a quad
  reg [LENGTH-3:0] further_q;  // the quads that it lacks after that
  reg              valid_6, last_6, illegal_6;
  reg [QUAD-1:0]   quad_6;

  wire [6:0]        joined      = {4'd0, spare_q} | ({3'd0, bits_5} << filled_q);
  wire [2:0]        total       = {1'b0, filled_q} + width_5;
  wire              is_whole    = total[2];
  wire [LENGTH-1:0] last_place  = count - 1'b1;
  wire              unused_bits = |last_place[1:0];

  always @(posedge clk) begin
    if (run) begin
      valid_6   <= is_whole && owes_q;
      last_6    <= further_q == 0;
      illegal_6 <= illegal;
      quad_6    <= joined[3:0];
      if (width_5 != 0) begin
        spare_q  <= is_whole ? joined[6:4] : joined[2:0];
        filled_q <= total[1:0];
      end
      if (is_whole) begin
        owes_q    <= owes_q && further_q != 0;
        further_q <= further_q - 1'b1;
      end
    end
    if (start && opens) begin
      spare_q   <= 0;
      filled_q  <= 0;
      owes_q    <= 1'b1;
      further_q <= illegal ? {(LENGTH-2){1'b0}} : last_place[LENGTH-1:2];
    end
    if (!rst_n) begin
      valid_6 <= 1'b0;
      owes_q  <= 1'b0;
    end
  end

  {=top=}_bit_pack #(.STEP(QUAD), .BYTES(BYTES), .USER(1)) u_pack (
    .clk    (clk),
    .rst_n  (rst_n),
    .valid  (valid_6),
    .ready  (run),
    .in     (quad_6),
    .last   (last_6),
    .user   (illegal_6),
    .tdata  (tdata),
    .tvalid (tvalid),
    .tready (tready),
    .tlast  (tlast),
    .tuser  (tuser)
  );
endmodule
