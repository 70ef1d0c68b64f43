// A parity check on four sums in two's complement. If the parity of their signs fails, the weakest
// flips; of equal ones, the first of 0, 2, 1 and 3. No sum may be the most negative word.
//
// It has a phase for the magnitudes, one that compares all pairs of them, and one for the flip.
(* keep_hierarchy = "yes" *)
module {=top=}_packed_check #(
  parameter W    = 2,  // bits of a sum
  parameter CUTS = 0   // bit p puts a register after phase p
) (
  input  wire           clk,
  input  wire [4*W-1:0] words,
  output wire [3:0]     result
);
  wire [3:0]         signs_d, signs;
  wire [4*(W-1)-1:0] sizes_d, sizes;

  genvar i;
  generate
    if (W < 2 || CUTS > 3) begin : g_check
      W_must_be_at_least_2_and_CUTS_at_most_3 u_stop ();
    end

    for (i = 0; i < 4; i = i + 1) begin : g_sum
      wire [W-2:0] low = words[i*W +: W-1];

      assign signs_d[i]              = words[i*W+W-1];
      assign sizes_d[i*(W-1) +: W-1] = signs_d[i] ? -low : low;
    end
  endgenerate

  {=top=}_pipe #(.W(4*W), .CUTS(CUTS % 2))
    u_cut_sizes (.clk(clk), .d({signs_d, sizes_d}), .q({signs, sizes}));

  wire [W-2:0] size_0, size_1, size_2, size_3;

  assign {size_3, size_2, size_1, size_0} = sizes;

  // Whether the first of a pair loses to the second.
  wire [5:0] losses = {
    size_0 > size_2, size_0 > size_1, size_0 > size_3,
    size_2 > size_1, size_2 > size_3, size_1 > size_3
  };
  wire       loses_02, loses_01, loses_03, loses_21, loses_23, loses_13, odd;
  wire [3:0] hard;

  {=top=}_pipe #(.W(11), .CUTS((CUTS >> 1) % 2)) u_cut_losses (
    .clk (clk),
    .d   ({losses, ^signs, signs}),
    .q   ({loses_02, loses_01, loses_03, loses_21, loses_23, loses_13, odd, hard})
  );

  wire [3:0] weakest = {
    loses_03 && loses_23 && loses_13,
    loses_02 && !loses_21 && !loses_23,
    loses_01 && loses_21 && !loses_13,
    !loses_02 && !loses_01 && !loses_03
  };

  assign result = hard ^ (weakest & {4{odd}});
endmodule
