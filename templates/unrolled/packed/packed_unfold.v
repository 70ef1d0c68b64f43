// Follows the notes of {=top=}_packed_fold back, from M groups to their lanes.
// If a group's bit of flips is 1, its weakest lane is inverted. Combinational.
(* keep_hierarchy = "yes" *)
module {=top=}_packed_unfold #(
  parameter M     = 1,  // groups
  parameter FOLDS = 1   // the folds that are undone; at least 1
) (
  input  wire [M-1:0]            flips,
  input  wire [(M<<FOLDS)-M-1:0] notes,  // the first fold's are highest
  input  wire [(M<<FOLDS)-1:0]   signs,  // zeros give the flips of the lanes
  output wire [(M<<FOLDS)-1:0]   result
);
  genvar f;
  generate
    for (f = 0; f < FOLDS; f = f + 1) begin : g_fold
      localparam HALF = M << f;
      wire [HALF-1:0]   pairs;
      wire [HALF-1:0]   upper_wins = notes[HALF-M +: HALF];
      wire [2*HALF-1:0] lanes      = {pairs & upper_wins, pairs & ~upper_wins};

      if (f == 0) begin : g_first
        assign pairs = flips;
      end else begin : g_next
        assign pairs = g_fold[f-1].lanes;
      end
    end

    if (FOLDS < 1) begin : g_check
      packed_unfold_needs_a_fold u_stop ();
    end
  endgenerate

  assign result = signs ^ g_fold[FOLDS-1].lanes;
endmodule
