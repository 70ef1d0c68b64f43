// The partial sums: the left word that each path's g needs, a cycle after go.
//
// No word is ever combined ahead of time. Every g stores its left word, at its level. A first g puts
// its own together as it reads: the last leaf's word, repeated, plus the stored word of each level
// between, at the positions in the lower half of that level's branch. Any other g has zeros.
module {=top=}_list_sums #(
  parameter NL = 10,  // log2(N_MAX)
  parameter PL = 4,   // log2(P)
  parameter CB = 5,   // bits of a chunk's number
  parameter L  = 2,   // paths
  parameter G  = L,   // paths at once: 1 or L
  parameter LB = 1,   // bits of a pointer
  parameter W  = 8    // the widest leaf
) (
  input  wire                   clk,          // the clock
  input  wire                   go,           // a step, as in {=top=}_list_walker
  input  wire [LB-1:0]          turn,         // whose turn it is
  input  wire [NL-2:0]          mask,         // its size less one
  input  wire [CB-1:0]          chunk,        // its chunk
  input  wire                   first,        // it is of a leaf's first operation
  input  wire [NL-2:0]          adds,         // the levels whose left word counts
  input  wire [NL-2:0]          zeros,        // the levels whose right half is frozen
  input  wire [3:0]             before_mask,  // the last leaf's size less one
  input  wire [L*W-1:0]         words,        // its word on each path, with zeros above
  input  wire [(NL-1)*G*LB-1:0] owners,       // for each level, where each path finds the left word
  output reg  [(G<<PL)-1:0]     left          // each path's, for that chunk
);
  localparam P = 1 << PL;

  reg [NL-2:0]  stores_q;
  reg [CB-1:0]  chunk_q;
  reg [G*P-1:0] repeated;
  reg [LB-1:0]  turn_q;
  wire [G*W-1:0] own_words;
  wire           unused_place = |{chunk_q, turn_q};
  integer at, step;

  {=top=}_list_follow #(.W(G*W), .L(L/G), .OUT(1), .LB(LB))
    u_words (.words(words), .pointers(turn), .result(own_words));

  always @* begin
    repeated = 0;
    for (at = 0; at < G; at = at + 1) repeated[at*P +: W] = own_words[at*W +: W];
    for (step = 0; step < PL; step = step + 1)
      if (step > 3 || (1 << step) >= W || !before_mask[step%4])
        repeated = repeated | (repeated << (1 << step));
  end

  genvar t, p;
  generate
    for (t = 0; t < NL - 1; t = t + 1) begin : g_level
      localparam J = NL - 2 - t, S = J < PL ? 1 << J : P;
      wire [G*S-1:0] stored, own;
      wire [G*P-1:0] terms, sum;
      wire [P-1:0]   upper;  // the lanes in the upper half of this level's branch
      wire [P-1:0]   above;  // the lanes that no higher level has frozen
      wire [P-1:0]   live = above & ~(upper & {P{zeros[J]}});

      if (t == 0) begin : g_top
        assign {above, sum} = {{P{1'b1}}, terms};
      end else begin : g_below
        assign {above, sum} = {g_level[t-1].live, g_level[t-1].sum ^ terms};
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
          // An address is the chunk, above the path if they take turns.
          localparam PATH = G == L ? 0 : LB, A = PATH + (J > PL ? J - PL : 0);
          wire [CB+LB-1:0] write_address = {chunk_q, turn_q} >> (LB - PATH);
          wire [CB+LB-1:0] read_address  = {chunk, owners[(J*G+p)*LB +: LB]} >> (LB - PATH);
          wire             unused_bits   = |{write_address, read_address};
          {=top=}_lutram #(.W(S), .A(A)) u_words (
            .clk(clk), .write(stores_q[J]), .write_address(write_address[A-1:0]),
            .write_data(left[p*P +: S]), .read_address(read_address[A-1:0]), .read_data(stored[p*S +: S])
          );
        end
        assign terms[p*P +: P] = {(P/S){own[p*S +: S]}} & (above & ~upper & {P{adds[J]}});
      end
      if (G == L) begin : g_at_once
        {=top=}_list_follow #(.W(S), .L(L))
          u_follow (.words(stored), .pointers(owners[J*L*LB +: L*LB]), .result(own));
      end else begin : g_turns
        assign own = stored;
      end
    end
  endgenerate

  always @(posedge clk) begin
    stores_q <= go ? {mask[NL-3:0], 1'b1} & ~mask : {(NL-1){1'b0}};
    {chunk_q, turn_q} <= {chunk, turn};
    left     <= first ? g_level[NL-2].sum ^ (repeated & {G{g_level[NL-2].live}}) : {(G*P){1'b0}};
  end
endmodule
