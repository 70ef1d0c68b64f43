// {=top=}_node_pcr for 16 LLRs of small values on a unary bus, which needs no adder. It has
// two phases for the sums, one for their minimum, and one for the flip.
module {=top=}_node_pcr_unary #(
  parameter M    = 16,  // code bits: 16
  parameter Q    = 2,   // planes: see {=top=}_unary_compare
  parameter CUTS = 0,   // bit p puts a register after phase p
  parameter [8*Q-1:0] VALUES = 16'h0301  // as in {=top=}_pe_g_unary
) (
  input  wire           clk,
  input  wire [M*Q-1:0] llr,
  output wire [M-1:0]   x
);
  localparam TOP = {24'd0, VALUES[8*Q-1 -: 8]};
  localparam Q2 = 2 * TOP + 1, Q4 = 4 * TOP + 1;  // planes of a sum of two, and of four

  wire [8*Q2-1:0] pairs_d, pairs;
  wire [4*Q4-1:0] sums_d, sums;
  wire [3:0]      decided;

  {=top=}_unary_fold #(.M(8), .Q(Q), .QO(Q2), .VALUES(VALUES))
    u_pairs (.llr(llr), .result(pairs_d));
  {=top=}_pipe #(.W(8*Q2), .CUTS(CUTS % 2)) u_cut_pairs (.clk(clk), .d(pairs_d), .q(pairs));
  {=top=}_unary_fold #(.M(4), .Q(Q2), .QO(Q4)) u_sums (.llr(pairs), .result(sums_d));
  {=top=}_pipe #(.W(4*Q4), .CUTS((CUTS >> 1) % 2))
    u_cut_sums (.clk(clk), .d(sums_d), .q(sums));
  {=top=}_parity_check #(.M(4), .Q(Q4), .UNARY(1), .CUTS(CUTS >> 2))
    u_spc (.clk(clk), .llr(sums), .x(decided));

  assign x = {4{decided}};
endmodule
