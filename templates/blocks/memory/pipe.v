// The pipeline registers inside a node: one cycle of delay for each set bit of CUTS.
//
// A node works in numbered phases, and bit p of its CUTS puts a register after phase p. What has
// to wait for some of the phases goes through this module, with their bits of CUTS.
module {=top=}_pipe #(
  parameter W    = 1,  // bits a word
  parameter CUTS = 0   // a mask of phases
) (
  input  wire         clk,
  input  wire [W-1:0] d,
  output wire [W-1:0] q
);
  function integer ones(input integer cuts);
    integer cut;
    begin
      ones = 0;
      for (cut = 0; cut < 31; cut = cut + 1) ones = ones + (cuts >> cut) % 2;
    end
  endfunction

  {=top=}_delay #(.W(W), .DEPTH(ones(CUTS))) u_delay (.clk(clk), .d(d), .q(q));
endmodule
