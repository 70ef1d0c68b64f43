// Two frames of channel LLRs, which all paths share. Up to four neighbours are written in a cycle.
// A read is combinational. It gives one chunk of P LLRs from a frame's lower half, and the same
// chunk from its upper half: the operands of a step at the root.
//
// The LLRs come out on planes: bit b of lane i is at b*P + i.
module {=top=}_list_channel #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 4,   // log2(P)
  parameter CB = 5,   // bits of a chunk's number
  parameter QC = 6,   // bits of an LLR in
  parameter Q  = 6    // bits of an LLR out; at least QC
) (
  input  wire               clk,         // the clock
  input  wire               write_bank,  // the frame that is written
  input  wire [3:0]         write,       // which of four neighbours are stored
  input  wire               upper,       // they are in the upper half
  input  wire [NL-4:0]      quad,        // their position in that half, divided by four
  input  wire [4*QC-1:0]    llrs,        // each a sign above a magnitude
  input  wire               read_bank,   // the frame that is read
  input  wire [CB-1:0]      chunk,       // the chunk that is read
  output wire [(Q<<PL)-1:0] low,         // that chunk of the lower half
  output wire [(Q<<PL)-1:0] high         // that chunk of the upper half
);
  localparam P         = 1 << PL;
  localparam QUAD_BITS = PL - 2;  // bits of a quad's place in its chunk

  wire [CB+QUAD_BITS-1:0] long_quad   = {{(CB+PL-NL+1){1'b0}}, quad};
  wire [CB-1:0]           write_chunk = long_quad[QUAD_BITS +: CB];
  wire [QUAD_BITS:0]      write_quad  = {upper, long_quad[QUAD_BITS-1:0]};

  // Each lane of each half has a RAM.
  genvar i, b;
  generate
    for (i = 0; i < 2 * P; i = i + 1) begin : g_lane
      localparam [PL:0]   LANE    = i;
      wire       [QC-1:0] llr;
      wire       [Q-1:0]  widened = {llr[QC-1], {(Q-1){1'b0}}} | {{(Q-QC+1){1'b0}}, llr[QC-2:0]};

      {=top=}_lutram #(.W(QC), .A(CB+1)) u_words (
        .clk           (clk),
        .write         (write[i%4] && write_quad == LANE[PL:2]),
        .write_address ({write_bank, write_chunk}),
        .write_data    (llrs[i%4*QC +: QC]),
        .read_address  ({read_bank, chunk}),
        .read_data     (llr)
      );

      for (b = 0; b < Q; b = b + 1) begin : g_plane
        if (i < P) begin : g_low
          assign low[b*P + i] = widened[b];
        end else begin : g_high
          assign high[b*P + i - P] = widened[b];
        end
      end
    end
  endgenerate
endmodule
