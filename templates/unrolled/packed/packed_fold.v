// On the way to the weakest LLR of a group: folds a packed bus in half, FOLDS times. Combinational.
//
// A fold is an f: lane i gets the lower level of lanes i and HALF + i, and the product of their
// signs. It leaves a note for each pair, which is 1 if the upper lane is the weaker. So the lower
// lane wins a tie. {=top=}_packed_unfold follows the notes back.
(* keep_hierarchy = "yes" *)
module {=top=}_packed_fold #(
  parameter M     = 1,  // LLRs out
  parameter Q     = 2,  // planes: see {=top=}_packed_compare
  parameter FOLDS = 1   // at least 1
) (
  input  wire [(M<<FOLDS)*Q-1:0]     llr,
  output wire [(M<<FOLDS)-M+M*Q-1:0] result  // the notes, the first fold's highest; then the LLRs
);
  genvar f;
  generate
    for (f = 0; f < FOLDS; f = f + 1) begin : g_fold
      localparam HALF = M << (FOLDS - 1 - f);
      wire [2*HALF*Q-1:0] whole;
      reg  [HALF*Q-1:0]   folded;
      reg  [HALF-1:0]     lower, upper, lower_wins, upper_wins;
      integer p;

      if (f == 0) begin : g_first
        assign whole = llr;
      end else begin : g_next
        assign whole = g_fold[f-1].folded;
      end

      // The highest plane in which two levels differ says which is the weaker.
      always @* begin
        lower_wins = 0;
        upper_wins = 0;
        for (p = Q - 2; p >= 0; p = p - 1) begin
          lower = whole[2*p*HALF +: HALF] | upper_wins;
          upper = whole[(2*p+1)*HALF +: HALF] | lower_wins;
          folded[p*HALF +: HALF] = lower & upper;
          lower_wins = lower_wins | (upper & ~lower);
          upper_wins = upper_wins | (lower & ~upper);
        end
        folded[(Q-1)*HALF +: HALF] = whole[(2*Q-2)*HALF +: HALF] ^ whole[(2*Q-1)*HALF +: HALF];
      end

      assign result[M*Q+HALF-M +: HALF] = upper_wins;
    end

    if (FOLDS < 1 || Q < 2) begin : g_check
      packed_fold_needs_a_fold_and_a_magnitude u_stop ();
    end
  endgenerate

  assign result[0 +: M*Q] = g_fold[FOLDS-1].folded;
endmodule
