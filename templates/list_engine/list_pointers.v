// For each level and path, the path whose memory holds its LLRs and its left word. A fork so moves
// pointers and no data. They take up a leaf's forks at the end of the operation after it; until then
// the leaf's ancestors stand in front of them.
//
// Paths that work at once keep their pointers in registers, and get them in the cycle of go. Paths that
// take turns keep a row each in RAM, and get their source a cycle later and their owners two.
module {=top=}_list_pointers #(
  parameter NL = 10,  // log2(N_MAX)
  parameter L  = 2,   // paths
  parameter G  = L,   // paths at once: 1 or L
  parameter LB = 1    // bits of a pointer
) (
  input  wire                   clk,         // the clock
  input  wire                   start,       // a frame starts
  input  wire                   go,          // from here to first: a step, as in {=top=}_list_walker
  input  wire [LB-1:0]          turn,        // whose turn it is
  input  wire                   single,      // there is one path
  input  wire                   last_chunk,  // it is its operation's last
  input  wire                   ends,        // and this its last cycle
  input  wire [NL-2:0]          mask,        // its size less one, steady for a cycle before
  input  wire                   first,       // it is of a leaf's first operation
  input  wire [L*LB-1:0]        ancestors,   // each path's, before the last leaf
  output wire [G*LB-1:0]        sources,     // where each path finds the step's operands
  output wire [(NL-1)*G*LB-1:0] owners       // for each level, where it finds the left word
);
  localparam ROW = G * LB;

  wire [NL-1:0]     size = {mask, 1'b1} & ~{1'b0, mask};
  wire [NL-1:0]     own_size;
  wire [ROW-1:0]    own;
  wire [NL*ROW-1:0] present;
  reg  [NL*ROW-1:0] pointers_q, written;
  reg  [ROW-1:0]    parent;
  integer j;

  always @* begin
    parent = 0;
    for (j = 1; j < NL; j = j + 1) parent = parent | (pointers_q[j*ROW +: ROW] & {ROW{own_size[j-1]}});
    for (j = 0; j < NL; j = j + 1) written[j*ROW +: ROW] = own_size[j] ? own : present[j*ROW +: ROW];
  end

  genvar p, l;
  generate
    if (G == L) begin : g_at_once
      reg  [ROW-1:0] parent_q;
      wire [ROW-1:0] inherited;
      wire           unused_turns = |{start, go, turn, single, last_chunk};

      for (p = 0; p < L; p = p + 1) begin : g_path
        localparam [LB-1:0] OWN = p;
        assign own[p*LB +: LB] = OWN;
      end
      for (l = 0; l < NL; l = l + 1) begin : g_level
        {=top=}_list_follow #(.W(LB), .L(L)) u_follow (
          .words(pointers_q[l*ROW +: ROW]), .pointers(ancestors), .result(present[l*ROW +: ROW])
        );
      end
      {=top=}_list_follow #(.W(LB), .L(L))
        u_parent (.words(parent_q), .pointers(ancestors), .result(inherited));

      always @(posedge clk) begin
        parent_q <= parent;
        if (ends) pointers_q <= written;
      end

      assign {own_size, sources, owners} = {size, first ? inherited : own, present[(NL-1)*ROW-1:0]};
    end else begin : g_turns
      // Each operation writes its rows into the other bank.
      reg  [NL-1:0]         size_q;
      reg  [LB-1:0]         own_q;
      reg  [LB:0]           address_q;
      reg  [(NL-1)*ROW-1:0] owners_q;
      reg                   bank_q, writes_q, first_q;
      wire [LB-1:0]         ancestor;
      wire [NL*ROW-1:0]     row;

      {=top=}_list_follow #(.W(LB), .L(L), .OUT(1))
        u_ancestor (.words(ancestors), .pointers(turn), .result(ancestor));
      {=top=}_lutram #(.W(NL*ROW), .A(LB+1)) u_rows (
        .clk(clk), .write(writes_q), .write_address(address_q), .write_data(written),
        .read_address({bank_q, first ? ancestor : turn}), .read_data(row)
      );

      always @(posedge clk) begin
        {pointers_q, owners_q, size_q, first_q} <= {row, present[(NL-1)*ROW-1:0], size, first};
        {writes_q, address_q} <= {go && last_chunk, !bank_q, turn};
        own_q  <= single ? {LB{1'b0}} : turn;
        bank_q <= !start && bank_q != ends;
      end

      assign {own_size, own, present} = {size_q, own_q, pointers_q};
      assign {sources, owners}        = {first_q ? parent : own, owners_q};
    end
  endgenerate
endmodule
