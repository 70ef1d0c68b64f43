// Two frames of channel LLRs, which all paths share. Up to four are written in a cycle. A read gives
// P of a frame's lower half, and the same P of its upper half; it is combinational.
module {=top=}_list_channel #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 4,   // log2(P)
  parameter CB = 5,   // bits of a chunk's number
  parameter QC = 6,   // bits of an LLR in
  parameter Q  = 6    // bits of an LLR out
) (
  input  wire               clk,         // the clock
  input  wire               write_bank,  // the frame that is written
  input  wire [3:0]         write,       // which of four neighbours are stored
  input  wire               upper,       // they are in the upper half
  input  wire [NL-4:0]      quad,        // their position in that half, over four
  input  wire [4*QC-1:0]    llrs,        // each a sign above a magnitude
  input  wire               read_bank,   // the frame that is read
  input  wire [CB-1:0]      chunk,       // which P
  output wire [(Q<<PL)-1:0] low,         // on planes
  output wire [(Q<<PL)-1:0] high         // likewise
);
  localparam P = 1 << PL;

  wire [CB+PL-3:0] at = {{(CB+PL-NL+1){1'b0}}, quad};
  wire [2*P*Q-1:0] both;

  assign {high, low} = both;

  genvar i, b;
  generate
    for (i = 0; i < 2 * P; i = i + 1) begin : g_lane
      localparam [PL:0] LANE = i;
      wire [QC-1:0] llr;
      {=top=}_lutram #(.W(QC), .A(CB+1)) u_words (
        .clk(clk), .write(write[i%4] && {upper, at[PL-3:0]} == LANE[PL:2]),
        .write_address({write_bank, at[PL-2 +: CB]}), .write_data(llrs[i%4*QC +: QC]),
        .read_address({read_bank, chunk}), .read_data(llr)
      );
      for (b = 0; b < Q; b = b + 1) begin : g_plane
        assign both[(i/P*Q + b)*P + i%P] = b == Q - 1 ? llr[QC-1] : b < QC - 1 && llr[b%QC];
      end
    end
  endgenerate
endmodule
