// For each level and path, the path whose memory holds its LLRs and its left word. A fork so moves
// pointers and no data. They take up a leaf's forks at the end of the operation after it; until then
// the leaf's ancestors stand in front of them.
module {=top=}_list_pointers #(
  parameter NL = 10,  // log2(N_MAX)
  parameter L  = 2,   // paths
  parameter LB = 1    // bits of a pointer
) (
  input  wire                   clk,        // the clock
  input  wire [NL-2:0]          mask,       // the step's size less one, steady for a cycle before
  input  wire                   first,      // it is of a leaf's first operation
  input  wire                   commit,     // it ends its operation
  input  wire [L*LB-1:0]        ancestors,  // each path's, before the last leaf
  output wire [L*LB-1:0]        sources,    // where each path finds the step's operands
  output wire [(NL-1)*L*LB-1:0] owners      // for each level, where it finds the left word
);
  localparam ROW = L * LB;

  wire [NL-1:0]     size = {mask, 1'b1} & ~{1'b0, mask};
  wire [ROW-1:0]    own, inherited;
  wire [NL*ROW-1:0] present;
  reg  [NL*ROW-1:0] pointers_q;
  reg  [ROW-1:0]    parent, parent_q;
  integer j;

  always @* begin
    parent = 0;
    for (j = 1; j < NL; j = j + 1) parent = parent | (pointers_q[j*ROW +: ROW] & {ROW{size[j-1]}});
  end

  genvar p, l;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      localparam [LB-1:0] OWN = p;
      assign own[p*LB +: LB] = OWN;
    end
    for (l = 0; l < NL; l = l + 1) begin : g_level
      {=top=}_list_follow #(.W(LB), .L(L)) u_follow (
        .words(pointers_q[l*ROW +: ROW]), .pointers(ancestors), .result(present[l*ROW +: ROW])
      );
      always @(posedge clk)
        if (commit) pointers_q[l*ROW +: ROW] <= size[l] ? own : present[l*ROW +: ROW];
    end
  endgenerate

  always @(posedge clk) parent_q <= parent;

  {=top=}_list_follow #(.W(LB), .L(L))
    u_parent (.words(parent_q), .pointers(ancestors), .result(inherited));

  assign sources = first ? inherited : own;
  assign owners  = present[(NL-1)*ROW-1:0];
endmodule
