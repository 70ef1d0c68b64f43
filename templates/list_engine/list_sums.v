// The partial sums: the left word that each path's g needs, which is the codeword of the left
// sibling. It comes a cycle after go.
//
// Every g stores its left word, at its level. A g with a frozen left child has zeros for it. A
// leaf's first g puts its word together as it goes, from the last leaf's word and the stored words.
//
// A node's codeword is (l + r, r), for children with the codewords l and r. Follow the last leaf up
// to the left sibling. Where it lies in a right child, the word so far is repeated, and the word
// stored at that level is added to the lower half. Where it lies in a left child, the right one is
// frozen, and the upper half is 0. Level j has the nodes of size 2^j.
module {=top=}_list_sums #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 4,   // log2(P)
  parameter CB = 5,   // bits of a chunk's number
  parameter L  = 2,   // paths
  parameter G  = L,   // paths at once: 1 or L
  parameter LB = 1,   // bits of a path's number
  parameter W  = 8,   // the widest leaf

  {=crate::widths::parameters("SIZE")=}
) (
  input  wire clk,  // the clock

  // A step, as in {=top=}_list_walker.
  input  wire            go,           // it has a turn in this cycle
  input  wire [LB-1:0]   turn,         // the path whose turn it is
  input  wire [NL-2:0]   mask,         // the size of its operation's result, less one
  input  wire [CB-1:0]   chunk,        // which P of those LLRs it makes
  input  wire            first,        // it belongs to a leaf's first operation
  input  wire [NL-2:0]   adds,         // the levels with the last leaf in a right child
  input  wire [NL-2:0]   zeros,        // the levels with the last leaf in a left child
  input  wire [SIZE-1:0] before_mask,  // the last leaf's size, less one

  input  wire [L*W-1:0]         words,   // the last leaf's word on each path, zeros above it
  input  wire [(NL-1)*G*LB-1:0] owners,  // for each level, where each path finds the left word
  output reg  [(G<<PL)-1:0]     left     // each path's left word, for that chunk
);
  localparam P = 1 << PL;

  // The last leaf's word, repeated across the lanes.
  wire [G*W-1:0] own_words;
  reg  [G*P-1:0] repeated;
  integer at, step;

  {=top=}_mux #(.W(G*W), .IN(L/G), .SB(LB))
    u_words (.words(words), .selects(turn), .result(own_words));

  always @* begin
    repeated = 0;
    for (at = 0; at < G; at = at + 1) repeated[at*P +: W] = own_words[at*W +: W];
    // A copy moves up by each power of two that is no less than the leaf's size.
    for (step = 0; step < PL; step = step + 1)
      if ((1 << step) >= W || !before_mask[step%4]) repeated = repeated | (repeated << (1 << step));
  end

  // Where the word in `left` is to be stored.
  reg  [NL-2:0] stores_q;  // one-hot: the level
  reg  [CB-1:0] chunk_q;
  reg  [LB-1:0] turn_q;
  wire          unused_without_ram = |{chunk_q, turn_q};

  always @(posedge clk) begin
    stores_q <= go ? {mask[NL-3:0], 1'b1} & ~mask : {(NL-1){1'b0}};
    chunk_q  <= chunk;
    turn_q   <= turn;
  end

  // The stored words are added up from the highest level down.
  genvar t, p;
  generate
    for (t = 0; t < NL - 1; t = t + 1) begin : g_level
      localparam J = NL - 2 - t;           // the level
      localparam S = J < PL ? 1 << J : P;  // the bits of its word that one chunk needs

      wire [G*S-1:0] stored;  // the word in each path's memory
      wire [G*S-1:0] own;     // the word that belongs to each path
      wire [G*P-1:0] terms;   // what this level adds
      wire [G*P-1:0] sum;     // what it and all levels above add
      wire [P-1:0]   upper;   // the lanes that lie under a right child at this level
      wire [P-1:0]   above;   // the lanes that no higher level has set to 0

      wire [P-1:0] live  = above & ~(upper & {P{zeros[J]}});
      wire [P-1:0] added = above & ~upper & {P{adds[J]}};

      if (t == 0) begin : g_top
        assign above = {P{1'b1}};
        assign sum   = terms;
      end else begin : g_below
        assign above = g_level[t-1].live;
        assign sum   = g_level[t-1].sum ^ terms;
      end

      if (J < PL) begin : g_lanes
        assign upper = {(P/S/2){{S{1'b1}}, {S{1'b0}}}};
      end else begin : g_chunks
        assign upper = {P{chunk[J-PL]}};
      end

      for (p = 0; p < G; p = p + 1) begin : g_path
        if (G == L && J <= PL) begin : g_register
          reg [S-1:0] word_q;

          always @(posedge clk) if (stores_q[J]) word_q <= left[p*P +: S];

          assign stored[p*S +: S] = word_q;
        end else begin : g_ram
          // An address is the chunk. If the paths take turns, the path is below it.
          localparam PATH_BITS = G == L ? 0 : LB;
          localparam A         = PATH_BITS + (J > PL ? J - PL : 0);

          wire [LB-1:0]    owner         = owners[(J*G+p)*LB +: LB];
          wire [CB+LB-1:0] write_address = {chunk_q, turn_q} >> (LB - PATH_BITS);
          wire [CB+LB-1:0] read_address  = {chunk, owner} >> (LB - PATH_BITS);
          wire             unused_bits   = |{write_address, read_address};

          {=top=}_lutram #(.W(S), .A(A)) u_words (
            .clk           (clk),
            .write         (stores_q[J]),
            .write_address (write_address[A-1:0]),
            .write_data    (left[p*P +: S]),
            .read_address  (read_address[A-1:0]),
            .read_data     (stored[p*S +: S])
          );
        end

        assign terms[p*P +: P] = {(P/S){own[p*S +: S]}} & added;
      end

      if (G == L) begin : g_at_once
        {=top=}_mux #(.W(S), .IN(L), .OUT(L))
          u_own (.words(stored), .selects(owners[J*L*LB +: L*LB]), .result(own));
      end else begin : g_turns
        assign own = stored;
      end
    end
  endgenerate

  wire [G*P-1:0] combined = g_level[NL-2].sum ^ (repeated & {G{g_level[NL-2].live}});

  always @(posedge clk) left <= first ? combined : {(G*P){1'b0}};
endmodule
