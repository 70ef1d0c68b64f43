// A delay line in flip-flops, for FPGAs: q is d, DEPTH cycles later. A tool would put it into
// shift-register LUTs, but LUTs are what this decoder is short of, and each comes with flip-flops
// that are idle.
module {=top=}_delay_flops #(
  parameter W     = 1,  // bits a word
  parameter DEPTH = 2   // cycles, at least 2
) (
  input  wire         clk,
  input  wire [W-1:0] d,
  output wire [W-1:0] q
);
  (* keep, shreg_extract = "no" *) reg [DEPTH*W-1:0] words_q;

  always @(posedge clk) words_q <= {words_q[(DEPTH-1)*W-1:0], d};

  assign q = words_q[(DEPTH-1)*W +: W];

  generate
    if (DEPTH < 2) begin : g_check
      delay_flops_needs_a_depth_of_2_or_more u_stop ();
    end
  endgenerate
endmodule
