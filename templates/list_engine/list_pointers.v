// For each path and level, a pointer to the path whose memory holds its LLRs and its left word at
// that level. When a path forks, its heirs copy its pointers, and no data moves.
//
// At the end of each operation a path takes over the pointers of its ancestor, and points to itself
// at the level that it has just written. So a leaf's forks reach the pointers only at the end of
// the first operation after that leaf. Until then a path looks through its ancestor's pointers.
//
// Paths that work at once keep their pointers in registers, and have both outputs in the cycle of
// go. Paths that take turns keep them in a RAM, with a row a path. They have their source a cycle
// after go, and their owners two cycles after.
module {=top=}_list_pointers #(
  parameter NL = 10,  // log2(N_MAX)
  parameter L  = 2,   // paths
  parameter G  = L,   // paths at once: 1 or L
  parameter LB = 1    // bits of a pointer
) (
  input  wire clk,    // the clock
  input  wire start,  // a frame starts

  // A step, as in {=top=}_list_walker.
  input  wire          go,          // it has a turn in this cycle
  input  wire [LB-1:0] turn,        // the path whose turn it is
  input  wire [LB-1:0] live,        // the paths that there are, less one
  input  wire          last_chunk,  // it is its operation's last step
  input  wire          ends,        // this is its operation's last cycle
  input  wire [NL-2:0] mask,        // its size less one; a first step has it a cycle early
  input  wire          first,       // it belongs to a leaf's first operation

  input  wire [L*LB-1:0]        ancestors,  // the path that each was before the last leaf
  output wire [G*LB-1:0]        sources,    // where each path finds the step's operands
  output wire [(NL-1)*G*LB-1:0] owners      // for each level, where each path finds the left word
);
  localparam LEVEL = G * LB;  // bits of one level's pointers

  wire [NL-1:0] size = {mask, 1'b1} & ~{1'b0, mask};  // one-hot: the level that the step writes

  reg  [NL*LEVEL-1:0] pointers_q;
  wire [NL-1:0]       own_size;   // size, in step with pointers_q
  wire [LEVEL-1:0]    own;        // each path's own number
  wire [NL*LEVEL-1:0] inherited;  // the pointers of each path's ancestor
  reg  [LEVEL-1:0]    parent;     // the pointers at the level that the step reads
  reg  [NL*LEVEL-1:0] written;    // the pointers once the operation has ended
  integer j;

  always @* begin
    parent = 0;
    for (j = 1; j < NL; j = j + 1)
      parent = parent | (pointers_q[j*LEVEL +: LEVEL] & {LEVEL{own_size[j-1]}});
    for (j = 0; j < NL; j = j + 1)
      written[j*LEVEL +: LEVEL] = own_size[j] ? own : inherited[j*LEVEL +: LEVEL];
  end

  genvar p, l;
  generate
    if (G == L) begin : g_at_once
      reg  [LEVEL-1:0] parent_q;
      wire [LEVEL-1:0] inherited_parent;
      wire             unused_for_turns = |{start, go, turn, live, last_chunk};

      for (p = 0; p < L; p = p + 1) begin : g_path
        localparam [LB-1:0] OWN = p;
        assign own[p*LB +: LB] = OWN;
      end

      for (l = 0; l < NL; l = l + 1) begin : g_level
        {=top=}_mux #(.W(LB), .IN(L), .OUT(L)) u_inherit (
          .words   (pointers_q[l*LEVEL +: LEVEL]),
          .selects (ancestors),
          .result  (inherited[l*LEVEL +: LEVEL])
        );
      end

      {=top=}_mux #(.W(LB), .IN(L), .OUT(L))
        u_parent (.words(parent_q), .selects(ancestors), .result(inherited_parent));

      always @(posedge clk) begin
        parent_q <= parent;
        if (ends) pointers_q <= written;
      end

      // Any later operation reads what the path itself has just written.
      assign sources  = first ? inherited_parent : own;
      assign owners   = inherited[(NL-1)*LEVEL-1:0];
      assign own_size = size;
    end else begin : g_turns
      // An operation reads the rows from one bank and writes them into the other, since a path that
      // has its turn later may still need the old row of its ancestor.
      reg                     bank_q;
      reg  [NL-1:0]           size_q;
      reg  [LB-1:0]           own_q;
      reg  [LB:0]             write_address_q;
      reg                     writes_q, first_q;
      reg  [(NL-1)*LEVEL-1:0] owners_q;
      wire [LB-1:0]           ancestor;
      wire [NL*LEVEL-1:0]     row;

      // A place that no path has filled yet has its turn at a leaf too. It copies a path that there
      // is, so that it reads nothing undefined.
      wire [LB-1:0] path = turn & live;

      always @(posedge clk) bank_q <= !start && bank_q != ends;

      {=top=}_mux #(.W(LB), .IN(L))
        u_ancestor (.words(ancestors), .selects(turn), .result(ancestor));
      {=top=}_lutram #(.W(NL*LEVEL), .A(LB+1)) u_rows (
        .clk           (clk),
        .write         (writes_q),
        .write_address (write_address_q),
        .write_data    (written),
        .read_address  ({bank_q, first ? ancestor : path}),
        .read_data     (row)
      );

      // Stage 1 reads the row.
      always @(posedge clk) begin
        pointers_q      <= row;
        size_q          <= size;
        first_q         <= first;
        own_q           <= path;
        writes_q        <= go && last_chunk;
        write_address_q <= {!bank_q, turn};
      end

      // Stage 2 passes it on to the partial sums.
      always @(posedge clk) owners_q <= pointers_q[(NL-1)*LEVEL-1:0];

      assign own       = own_q;
      assign own_size  = size_q;
      assign inherited = pointers_q;
      assign sources   = first_q ? parent : own;
      assign owners    = owners_q;
    end
  endgenerate
endmodule
