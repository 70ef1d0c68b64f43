// A polar decoder with a list of {=engine.paths=}, for any code with a mother length from 32 to {=engine.core.n_max=}. Each path
// has {=engine.core.lanes=} lanes. On an FPGA use the AXI4-Stream top instead, which keeps no frame in flip-flops.
//
// Write the words that `fpgen program` prints to addresses 0, 1, 2, ... while no frame is inside;
// they outlast a reset. A frame is taken at an edge with in_valid and in_ready high. Frames
// overlap, and each gives one cycle of out_valid, in order.
//
// LLR i is in_llr[i*{=engine.core.channel_bits=} +: {=engine.core.channel_bits=}], two's complement, and positive for bit 0; lanes from N on are
// ignored. Message bit j is at the code's j-th information position of out_u; all other bits are 0.
module {=top=} (
  input  wire        clk,        // the clock
  input  wire        rst_n,      // synchronous; clears only control state
  input  wire        cfg_we,     // writes a word of the program
  input  wire [{=engine.cfg_addr_bits() - 1=}:0] cfg_addr,   // its address
  input  wire [{=design::CFG_DATA_BITS - 1=}:0] cfg_data,   // the word
  input  wire        in_valid,   // a frame is offered
  output wire        in_ready,   // it is taken at this edge
  input  wire [{=engine.core.n_max * (engine.core.channel_bits as usize) - 1=}:0] in_llr,     // the mother code's LLRs
  output reg         out_valid,  // high for one cycle a frame
  output reg  [{=engine.core.n_max - 1=}:0] out_u,      // the message
  output reg         out_crc_ok  // its CRC holds, or it has none
);
  localparam NL = {=engine.core.n_max.ilog2()=};  // log2(N_MAX)
  localparam N  = 1 << NL;
  localparam Q  = {=engine.core.channel_bits=};  // bits of an LLR

  // The frame that was taken goes into the engine four LLRs a cycle.
  reg            full_q;   // there is one
  reg  [N*Q-1:0] frame_q;  // the next four are in its lowest bits
  reg  [NL-3:0]  quad_q;   // their position, divided by four
  wire [NL-1:0]  mask;     // the code's length, less one
  wire           load_room;
  wire [4*Q-1:0] load_llrs;

  wire          loads           = full_q && load_room;
  wire          load_upper      = |(quad_q & ~(mask[NL-1:2] >> 1));
  wire [NL-4:0] load_quad       = quad_q[NL-4:0] & mask[NL-1:3];
  wire          load_done       = loads && quad_q == mask[NL-1:2];
  wire          unused_low_bits = |mask[1:0];

  assign in_ready = !full_q;

  always @(posedge clk) begin
    full_q <= rst_n && (full_q ? !load_done : in_valid);
    if (!full_q) begin
      frame_q <= in_llr;
      quad_q  <= 0;
    end else if (load_room) begin
      frame_q <= frame_q >> 4 * Q;
      quad_q  <= quad_q + 1'b1;
    end
  end

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_lane
      {=top=}_from_twos #(.M(1), .Q(Q), .SATURATE(1))
        u_convert (.twos(frame_q[i*Q +: Q]), .llr(load_llrs[i*Q +: Q]));
    end
  endgenerate

  wire bit_valid, bit_value, bit_counts, out_done, out_holds, unused_wrong;

  {=top=}_list_programmed u_decoder (
    .clk        (clk),
    .rst_n      (rst_n),
    .cfg_we     (cfg_we),
    .cfg_addr   (cfg_addr),
    .cfg_data   (cfg_data),
    .mask       (mask),
    .load_room  (load_room),
    .load_write ({4{loads}}),
    .load_upper (load_upper),
    .load_quad  (load_quad),
    .load_llrs  (load_llrs),
    .load_done  (load_done),
    .load_wrong (1'b0),
    .out_room   (1'b1),
    .bit_valid  (bit_valid),
    .bit_value  (bit_value),
    .bit_counts (bit_counts),
    .out_done   (out_done),
    .out_holds  (out_holds),
    .out_wrong  (unused_wrong)
  );

  // The positions come from the last to the first, and are shifted in. The first to come clears the
  // rest.
  reg          shifts_q;
  wire [N-2:0] earlier = shifts_q ? out_u[N-2:0] : {(N-1){1'b0}};

  always @(posedge clk) begin
    shifts_q <= bit_valid;
    if (bit_valid) out_u <= {earlier, bit_value && bit_counts};
    out_valid  <= rst_n && out_done;
    out_crc_ok <= out_holds;
  end
endmodule
