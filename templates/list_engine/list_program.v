// Stores the program of a list engine, and gives the engine its leaves and its CRC shares from it.
//
// A program has three parts. Address 0 must be written first, since N says where the second ends.
//
//   0       the code's modes, with the fields that {=top=}_list_header lists
//   1 to 4  E, K, the first slot that is sent, and the slot after the last
//   5       unused
//
//   6 on    two words for each position, with the lower and the upper 16 bits of its CRC share.
//           Bit 16 of the first says that the engine decides the position. Bit 16 of the second
//           says that the position is in the message. The CRC holds if the shares of the bits
//           that are 1 add up to the remainder in word 0, which is 1 for a CRC that starts at ones.
//
//   then    the instructions of {=top=}_list_walker
module {=top=}_list_program #(
  parameter NL = 10,           // log2(N_MAX)
  parameter IW = {=design::CFG_DATA_BITS=},           // bits of a word, and so of an instruction
  parameter R  = 2 * (IW - 1)  // bits of a share
) (
  input  wire          clk,         // the clock
  input  wire          cfg_we,      // writes a word of the program
  input  wire [NL+1:0] cfg_addr,    // its address
  input  wire [IW-1:0] cfg_data,    // the word
  output wire [NL-1:0] mask,        // N - 1
  output wire          systematic,  // the message is in the codeword
  output wire          remainder,   // what the CRC's remainder starts at

  // The leaves, from left to right.
  input  wire          walk_start,  // a frame's first leaf is wanted
  output wire          leaf_valid,  // an instruction is offered
  input  wire          leaf_ready,  // it is taken
  output wire [IW-1:0] leaf,        // the instruction

  // The shares of the positions that the engine decides, from left to right.
  input  wire          check_start,  // a frame's first share is wanted
  output reg           share_valid,  // a share is offered
  input  wire          share_ready,  // it is taken
  output reg  [R-1:0]  share,        // the share
  output reg  [NL-1:0] share_index,  // its position

  // The flags of any position.
  input  wire [NL-1:0] out_index,   // a position
  output reg           out_skip,    // two cycles later: the engine does not decide it
  output reg           out_message  // two cycles later: it is in the message
);
  localparam [NL+1:0] TABLE = 6;       // the address of the first share
  localparam          FLAG  = IW - 1;  // the bit of a word that holds a position's flag

  wire [NL+1:0] slot     = cfg_addr - TABLE;
  wire          in_table = !(|(slot[NL+1:1] & ~{1'b0, mask}));

  {=top=}_list_header #(.NL(NL), .IW(IW)) u_header (
    .clk        (clk),
    .write      (cfg_we && cfg_addr == 0),
    .cfg_data   (cfg_data),
    .mask       (mask),
    .systematic (systematic),
    .remainder  (remainder)
  );

  // The leaves. The next is read in the cycle after one is taken.
  reg [NL-1:0] leaf_address_q;
  reg          has_leaf_q;

  assign leaf_valid = has_leaf_q && !walk_start;

  always @(posedge clk)
    if (walk_start) begin
      has_leaf_q     <= 1'b0;
      leaf_address_q <= 0;
    end else begin
      has_leaf_q     <= !(has_leaf_q && leaf_ready);
      leaf_address_q <= leaf_address_q + {{(NL-1){1'b0}}, !has_leaf_q};
    end

  {=top=}_ram #(.W(IW), .A(NL)) u_leaves (
    .clk           (clk),
    .write         (cfg_we && !in_table && cfg_addr >= TABLE),
    .write_address (slot[NL-1:0] & mask),
    .write_data    (cfg_data),
    .read          (!has_leaf_q),
    .read_address  (leaf_address_q),
    .read_data     (leaf)
  );

  // The table. The flags have a second copy, which the way out reads.
  reg  [NL-1:0] position_q;
  reg           has_words_q;
  wire          run = !share_valid || share_ready;

  genvar h;
  generate
    for (h = 0; h < 2; h = h + 1) begin : g_half
      wire          write = cfg_we && in_table && slot[0] == h;
      wire [IW-1:0] word;
      wire          flag;

      {=top=}_ram #(.W(IW), .A(NL)) u_shares (
        .clk           (clk),
        .write         (write),
        .write_address (slot[NL:1]),
        .write_data    (cfg_data),
        .read          (run),
        .read_address  (position_q),
        .read_data     (word)
      );
      {=top=}_ram #(.W(1), .A(NL)) u_flags (
        .clk           (clk),
        .write         (write),
        .write_address (slot[NL:1]),
        .write_data    (cfg_data[FLAG]),
        .read          (1'b1),
        .read_address  (out_index),
        .read_data     (flag)
      );
    end
  endgenerate

  wire unused_flag = g_half[1].word[FLAG];

  // Stage 1 of the shares reads a position's two words.
  always @(posedge clk)
    if (check_start) begin
      position_q  <= 0;
      has_words_q <= 1'b0;
    end else if (run) begin
      position_q  <= position_q + 1'b1;
      has_words_q <= 1'b1;
    end

  // Stage 2 offers its share, if the engine decides the position.
  always @(posedge clk) begin
    if (run) begin
      share_valid <= has_words_q && g_half[0].word[FLAG];
      share       <= {g_half[1].word[FLAG-1:0], g_half[0].word[FLAG-1:0]};
      share_index <= position_q - 1'b1;
    end
    if (check_start) share_valid <= 1'b0;
  end

  always @(posedge clk) begin
    out_skip    <= !g_half[0].flag;
    out_message <= g_half[1].flag;
  end
endmodule
