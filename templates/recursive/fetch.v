// The program memory, and the next leaf of the tree. Reading is combinational.
//
// Address 0 holds log2(N) in bits 3:0, and bit 7 is set for a systematic code. Address 1 is for the
// stream wrapper. The instructions follow, one for each leaf or segment from left to right:
//   bit 16 = 0: a leaf of 16 or more, with log2(size) in bits 7:4, and its type in bits 8 and 3:0
//   bit 16 = 1: a segment of 16, whose position i carries information if bit i is set. It is
//               decoded as the widest nodes that fit, of 8 or fewer.
module {=top=}_fetch #(
  parameter NL = 10  // log2(N_MAX)
) (
  input  wire          clk,       // the clock
  input  wire          cfg_we,    // writes a word of the program
  input  wire [NL-4:0] cfg_addr,  // its address
  input  wire [16:0]   cfg_data,  // the word
  input  wire [NL-5:0] pc,        // the instruction to read
  input  wire [3:0]    position,  // where in its segment the leaf starts
  output reg  [3:0]    length,    // log2(N)
  output reg           systematic,  // the message is in the codeword
  output reg  [4:0]    kind,      // the number of the leaf's type
  output reg  [3:0]    level      // log2 of the leaf's size
);
{=crate::templates::kind_parameters(polar::Kind::POLAR.as_slice(), "5")=}
  localparam A = NL - 3;
  localparam [A-1:0] HEADER = 0, FIRST = 2;  // the addresses of log2(N), and of the first leaf
  localparam [0:0]   MANY_TYPES = {=crate::templates::LAST_KIND=} > 15;  // whether bit 8 is in use

  reg  [16:0]  instructions [0:(1<<(NL-4))-1];
  wire [A-1:0] slot = cfg_addr - FIRST;
  wire [16:0]  word = instructions[pc];

  always @(posedge clk) begin
    if (cfg_we && cfg_addr == HEADER) {systematic, length} <= {cfg_data[7], cfg_data[3:0]};
    if (cfg_we && slot[A-1:NL-4] == 0) instructions[slot[NL-5:0]] <= cfg_data;
  end

  // The information bits of the 8, 4 and 2 positions around this one.
  wire [7:0] of8 = position[3] ? word[15:8] : word[7:0];
  wire [3:0] of4 = position[2] ? of8[7:4] : of8[3:0];
  wire [1:0] of2 = position[1] ? of4[3:2] : of4[1:0];

  // Later lines win: the widest pattern that starts here.
  always @* begin
    {level, kind} = {4'd0, of2[position[0]] ? RATE1 : RATE0};
    case ({position[0], of2})
      3'b0_00: {level, kind} = {4'd1, RATE0};
      3'b0_10: {level, kind} = {4'd1, REP};
      3'b0_11: {level, kind} = {4'd1, RATE1};
      default: ;
    endcase
    case ({position[1:0], of4})
      6'h0: {level, kind} = {4'd2, RATE0};
      6'h8: {level, kind} = {4'd2, REP};
      6'hc: {level, kind} = {4'd2, REP2};
      6'he: {level, kind} = {4'd2, SPC};
      6'hf: {level, kind} = {4'd2, RATE1};
      default: ;
    endcase
    case ({position[2:0], of8})
      11'h00: {level, kind} = {4'd3, RATE0};
      11'h80: {level, kind} = {4'd3, REP};
      11'hc0: {level, kind} = {4'd3, REP2};
      11'he0: {level, kind} = {4'd3, PCR};
      11'hf8: {level, kind} = {4'd3, RPC};
      11'hfc: {level, kind} = {4'd3, SPC2};
      11'hfe: {level, kind} = {4'd3, SPC};
      11'hff: {level, kind} = {4'd3, RATE1};
      default: ;
    endcase
    if (!word[16]) {level, kind} = {word[7:4], word[8] & MANY_TYPES, word[3:0]};
  end
endmodule
