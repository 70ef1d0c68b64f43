// Swaps each of M LLRs with its partner, which lies one step of 2^SHIFT above or below it.
// Combinational.
//
// With a pattern bit of 0, the partner differs in bit SHIFT alone. With 1 it is the neighbour on
// the other side, and an LLR that has none there, at either end of the range, stays. Either way the
// same swap again undoes it.
module {=top=}_retry_swap #(
  parameter M     = 1,  // LLRs
  parameter Q     = 3,  // bits of an LLR
  parameter SHIFT = 0   // log2 of the step; at most Q - 3
) (
  input  wire           enable,   // without it nothing moves
  input  wire [M-1:0]   pattern,  // a bit an LLR
  input  wire [M*Q-1:0] llr,      // in two's complement, one after the other
  output reg  [M*Q-1:0] result    // the partners, in the same form
);
  reg [Q-1:0] own, flips;
  integer i, b;

  // With a pattern bit of 1, the step goes up if bit SHIFT is 1, and down if it is 0. Its carry or
  // borrow so runs through the bits above that equal bit SHIFT. If it reaches a sign that differs
  // from that bit, it would leave the range.
  always @*
    for (i = 0; i < M; i = i + 1) begin
      own                 = llr[i*Q +: Q];
      flips               = 0;
      flips[SHIFT+1 +: 1] = pattern[i];
      for (b = SHIFT + 2; b < Q; b = b + 1) flips[b] = flips[b-1] && own[b-1] == own[SHIFT];
      flips[SHIFT]     = 1'b1;
      result[i*Q +: Q] = own ^ (flips & {Q{enable && !(flips[Q-1] && own[Q-1] != own[SHIFT])}});
    end

  generate
    if (SHIFT > Q - 3) begin : g_check
      retry_swap_needs_a_step_of_at_most_an_eighth_of_the_range u_stop ();
    end
  endgenerate
endmodule
