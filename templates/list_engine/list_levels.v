// The distributed RAM for one half of a path's LLRs, with the addresses of {=top=}_list_llrs.
// A word has P LLRs, on planes. It is written and read as in {=top=}_lutram.
//
// The addresses whose top bit is set belong to the short levels, which fill at most the first P/4
// lanes. The other lanes are not stored there, and read as anything. So their RAM is half as deep.
module {=top=}_list_levels #(
  parameter P = 16,  // lanes: a multiple of 4
  parameter Q = 6,   // bits of an LLR
  parameter A = 3    // bits of an address, without the top one
) (
  input  wire           clk,            // the clock
  input  wire           write,          // stores a word at this edge
  input  wire [A:0]     write_address,  // there
  input  wire [P*Q-1:0] write_data,     // the word
  input  wire [A:0]     read_address,   // where to look
  output wire [P*Q-1:0] read_data       // what is there
);
  localparam FIRST = P / 4;      // the lanes that every level may fill
  localparam OTHER = P - FIRST;  // the rest

  wire [FIRST*Q-1:0] first_in, first_out;
  wire [OTHER*Q-1:0] other_in, other_out;

  genvar b;
  generate
    if (P % 4 != 0) begin : g_check
      P_must_be_a_multiple_of_4 u_stop ();
    end

    for (b = 0; b < Q; b = b + 1) begin : g_plane
      assign first_in[b*FIRST +: FIRST] = write_data[b*P +: FIRST];
      assign other_in[b*OTHER +: OTHER] = write_data[b*P + FIRST +: OTHER];

      assign read_data[b*P +: P] = {other_out[b*OTHER +: OTHER], first_out[b*FIRST +: FIRST]};
    end
  endgenerate

  {=top=}_lutram #(.W(FIRST*Q), .A(A+1)) u_first (
    .clk           (clk),
    .write         (write),
    .write_address (write_address),
    .write_data    (first_in),
    .read_address  (read_address),
    .read_data     (first_out)
  );
  {=top=}_lutram #(.W(OTHER*Q), .A(A)) u_other (
    .clk           (clk),
    .write         (write && !write_address[A]),
    .write_address (write_address[A-1:0]),
    .write_data    (other_in),
    .read_address  (read_address[A-1:0]),
    .read_data     (other_out)
  );
endmodule
