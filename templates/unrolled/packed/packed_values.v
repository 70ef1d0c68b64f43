// Replaces each LLR of a packed bus by its value in two's complement, for {=top=}_packed_add.
// Combinational.
(* keep_hierarchy = "yes" *)
module {=top=}_packed_values #(
  parameter M      = 1,  // lanes
  parameter Q      = 2,  // planes in: see {=top=}_packed_compare
  parameter W      = 2,  // bits of a word, up to 8
  parameter LEVELS = 2,  // the levels that occur
  parameter [8*LEVELS-1:0] VALUES = 16'h0100  // a byte for each, the lowest first
) (
  input  wire [M*Q-1:0] llr,
  output wire [M*W-1:0] result  // one word after the other
);
  localparam SIDE = 1 << (Q - 1);

  function [2*SIDE-1:0] value_table(input [2:0] place);
    reg [7:0] value;
    integer entry;
    for (entry = 0; entry < 2 * SIDE; entry = entry + 1) begin
      value = VALUES[8*(entry % SIDE < LEVELS ? entry % SIDE : LEVELS - 1) +: 8];
      if (entry >= SIDE) value = -value;
      value_table[entry] = value[place];
    end
  endfunction

  genvar i, b, p;
  generate
    for (i = 0; i < M; i = i + 1) begin : g_lane
      wire [Q-1:0] entry;

      for (p = 0; p < Q; p = p + 1) begin : g_plane
        assign entry[p] = llr[p*M+i];
      end
      for (b = 0; b < W; b = b + 1) begin : g_bit
        localparam [2*SIDE-1:0] TABLE = value_table(b);
        assign result[i*W+b] = TABLE[entry];
      end
    end

    if (W > 8) begin : g_check
      packed_values_needs_words_of_at_most_8_bits u_stop ();
    end
  endgenerate
endmodule
