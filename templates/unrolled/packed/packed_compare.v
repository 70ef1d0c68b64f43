// Counts the steps that each magnitude reaches, which makes a packed bus. Combinational.
//
// A packed bus of M LLRs is QO planes of M bits. The top plane has the signs, and those below it
// the level, which is that count, in binary.
module {=top=}_packed_compare #(
  parameter M     = 1,  // lanes
  parameter Q     = 2,  // bits in
  parameter TWOS  = 0,  // 1 if those are two's complement, 0 if a sign and a magnitude
  parameter QO    = 2,  // planes out
  parameter COUNT = 1,  // steps
  parameter [8*COUNT-1:0] STEPS = 1  // a byte each, rising from the lowest, all from 1 up
) (
  input  wire [M*Q-1:0]  llr,  // planes: see {=top=}_planes
  output wire [M*QO-1:0] result
);
  localparam HALF = 1 << (Q - 1);

  function [2*HALF-1:0] compare_table(input integer plane);
    integer word, size, step, reached;
    for (word = 0; word < 2 * HALF; word = word + 1) begin
      size    = TWOS != 0 && word >= HALF ? 2 * HALF - word : word % HALF;
      reached = 0;
      for (step = 0; step < COUNT; step = step + 1)
        if (size >= {24'd0, STEPS[8*step +: 8]}) reached = reached + 1;
      compare_table[word] = (reached >> plane) % 2 == 1;
    end
  endfunction

  genvar b;
  generate
    for (b = 0; b < QO - 1; b = b + 1) begin : g_plane
      {=top=}_truth_table #(.M(M), .IN(Q), .TABLE(compare_table(b)))
        u_table (.bits(llr), .result(result[b*M +: M]));
    end
  endgenerate

  assign result[(QO-1)*M +: M] = llr[(Q-1)*M +: M];
endmodule
