// The program of a list engine, and the streams of leaves and shares that it gives.
//
// Address 0 has log2(N) in bits 3:0, then a bit each for shortened, interleaved and systematic, and in
// bits 9:7 the shift of a sum of copies. Addresses 1 to 4 have E, K, the first slot that is sent, and
// the slot after the last. From address 6 on each position has two words, with the halves of its CRC
// share. Bit 16 of the first says that the engine decides the position, and of the second that it is
// in the message. The instructions of {=top=}_list_walker follow. Address 0 must be written first.
module {=top=}_list_program #(
  parameter NL = 10  // log2(N_MAX)
) (
  input  wire          clk,          // the clock
  input  wire          cfg_we,       // writes a word of the program
  input  wire [NL+1:0] cfg_addr,     // its address
  input  wire [16:0]   cfg_data,     // the word
  output reg  [NL-1:0] mask,         // N - 1
  output reg           systematic,   // the message is in the codeword
  input  wire          walk_start,   // from here on as in {=top=}_list_engine
  output wire          leaf_valid,   // an instruction is offered
  input  wire          leaf_ready,   // it is taken
  output wire [16:0]   leaf,         // the instruction
  input  wire          check_start,  // the first share is wanted
  output reg           share_valid,  // a share is offered
  input  wire          share_ready,  // it is taken
  output reg  [31:0]   share,        // the share
  output reg  [NL-1:0] share_index,  // its position
  input  wire [NL-1:0] out_index,    // a position
  output reg           out_skip,     // two cycles later: the engine does not decide it
  output reg           out_message   // and: it is in the message
);
  localparam [NL+1:0] TABLE = 6;

  wire [NL+1:0] slot     = cfg_addr - TABLE;
  wire          in_table = !(|(slot[NL+1:1] & ~{1'b0, mask}));
  wire [1:0]    writes   = {2{cfg_we && in_table}} & {slot[0], !slot[0]};
  wire          run      = !share_valid || share_ready;
  wire [33:0]   words;
  wire [1:0]    flags;
  wire          unused_flag = words[33];
  reg  [NL-1:0] leaf_q, position_q;
  reg           has_leaf_q, has_words_q;

  assign leaf_valid = has_leaf_q && !walk_start;

  always @(posedge clk) begin
    if (cfg_we && cfg_addr == 0) {systematic, mask} <= {cfg_data[6], ~({NL{1'b1}} << cfg_data[3:0])};

    has_leaf_q <= !walk_start && !(has_leaf_q && leaf_ready);
    leaf_q     <= walk_start ? {NL{1'b0}} : leaf_q + {{(NL-1){1'b0}}, !has_leaf_q};

    if (run) begin
      {position_q, has_words_q} <= {position_q + 1'b1, 1'b1};
      {share_index, share}      <= {position_q - 1'b1, words[32:17], words[15:0]};
      share_valid               <= has_words_q && words[16];
    end
    if (check_start) {position_q, has_words_q, share_valid} <= 0;

    {out_message, out_skip} <= {flags[1], !flags[0]};
  end

  {=top=}_ram #(.W(17), .A(NL)) u_leaves (
    .clk(clk), .write(cfg_we && !in_table && cfg_addr >= TABLE),
    .write_address(slot[NL-1:0] & mask), .write_data(cfg_data),
    .read(!has_leaf_q), .read_address(leaf_q), .read_data(leaf)
  );

  genvar h;
  generate
    for (h = 0; h < 2; h = h + 1) begin : g_half
      {=top=}_ram #(.W(17), .A(NL)) u_shares (
        .clk(clk), .write(writes[h]), .write_address(slot[NL:1]), .write_data(cfg_data),
        .read(run), .read_address(position_q), .read_data(words[17*h +: 17])
      );
      {=top=}_ram #(.W(1), .A(NL)) u_flags (
        .clk(clk), .write(writes[h]), .write_address(slot[NL:1]), .write_data(cfg_data[16]),
        .read(1'b1), .read_address(out_index), .read_data(flags[h])
      );
    end
  endgenerate
endmodule
