// The SPC unit: Wagner's rule in each of GROUPS interleaved groups. If the parity of the signs
// fails, the weakest bit flips. Ties and phases are those of {=top=}_bitplane_min.
module {=top=}_parity_check #(
  parameter M      = 4,  // lanes
  parameter Q      = 2,  // bits of an LLR
  parameter GROUPS = 1,  // lane i belongs to group i mod GROUPS
  parameter UNARY  = 0,  // 1 for a unary bus
  parameter FLIPS  = 0,  // 1 puts out only the bits that flip
  parameter CUTS   = 0   // registers after the phases of the minimum
) (
  input  wire           clk,
  input  wire [M*Q-1:0] llr,
  output wire [M-1:0]   x
);
  wire [M-1:0]            hard, weakest;
  wire [GROUPS-1:0]       odd_d, odd;
  wire [GROUPS*(Q-1)-1:0] unused_least;

  {=top=}_group_parity #(.M(M), .GROUPS(GROUPS))
    u_parity (.bits(llr[(Q-1)*M +: M]), .odd(odd_d));
  {=top=}_pipe #(.W(M+GROUPS), .CUTS(CUTS))
    u_wait (.clk(clk), .d({odd_d, llr[(Q-1)*M +: M]}), .q({odd, hard}));
  {=top=}_bitplane_min #(.M(M), .B(Q-1), .GROUPS(GROUPS), .UNARY(UNARY), .CUTS(CUTS)) u_min (
    .clk(clk), .magnitude(llr[0 +: M*(Q-1)]), .live({M{1'b1}}),
    .weakest(weakest), .least(unused_least)
  );

  assign x = (FLIPS != 0 ? 0 : hard) ^ (weakest & {(M/GROUPS){odd}});
endmodule
