// {=top=}_node_rpc on a unary bus. It has one phase for the minimum, and one for the vote.
module {=top=}_node_rpc_unary #(
  parameter M     = 16,  // code bits
  parameter Q     = 2,   // planes: see {=top=}_unary_compare
  parameter FLIPS = 0,   // 1 puts out only where the word differs from the signs
  parameter CUTS  = 0,   // 1 puts a register between the phases
  parameter [8*Q-1:0] VALUES = 16'h0301  // as in {=top=}_pe_g_unary
) (
  input  wire           clk,
  input  wire [M*Q-1:0] llr,
  output wire [M-1:0]   x
);
  localparam Q2 = 2 * {24'd0, VALUES[8*Q-1 -: 8]} + 1;  // planes of a sum of two votes

  wire [M-1:0]       hard, weakest;
  wire [3:0]         odd_d, odd;
  wire [4*(Q-1)-1:0] least;
  wire [2*Q2-1:0]    pairs;
  wire               common, unused_nonzero;

  {=top=}_group_parity #(.M(M), .GROUPS(4)) u_parity (.bits(llr[(Q-1)*M +: M]), .odd(odd_d));
  {=top=}_pipe #(.W(M+4), .CUTS(CUTS))
    u_wait (.clk(clk), .d({odd_d, llr[(Q-1)*M +: M]}), .q({odd, hard}));
  {=top=}_bitplane_min #(.M(M), .B(Q-1), .GROUPS(4), .UNARY(1), .CUTS(CUTS)) u_min (
    .clk(clk), .magnitude(llr[0 +: M*(Q-1)]), .live({M{1'b1}}), .weakest(weakest), .least(least)
  );
  {=top=}_unary_fold #(.M(2), .Q(Q), .QO(Q2), .VALUES(VALUES))
    u_pairs (.llr({odd, least}), .result(pairs));
  {=top=}_unary_fold #(.M(1), .Q(Q2), .QO(2))
    u_vote (.llr(pairs), .result({common, unused_nonzero}));

  assign x = (FLIPS != 0 ? 0 : hard) ^ (weakest & {(M/4){odd ^ {4{common}}}});
endmodule
