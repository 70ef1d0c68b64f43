// Runs the steps of {=top=}_list_walker. It holds the channel's LLRs, each path's LLRs and
// partial sums, and the pointers through which paths share them.
//
// If the paths work at once, a step's result comes a cycle after go, and its penalties three cycles
// after. If they take turns, a step first takes a cycle to find its pointers and one to read the
// RAM, and the lanes have a register. The result then comes four cycles after go, and the penalty
// six.
module {=top=}_list_datapath #(
  parameter NL = 10,          // log2(N_MAX)
  parameter PL = 4,           // log2(P)
  parameter CB = 5,           // bits of a chunk's number
  parameter L  = 2,           // paths
  parameter G  = L,           // paths at once: 1 or L
  parameter LB = 1,           // bits of a path's number
  parameter QC = 6,           // bits of a channel LLR
  parameter Q  = 6,           // bits of any other LLR
  parameter W  = 8,           // the widest leaf
  parameter PW = Q + PL - 1,  // bits of a penalty

  {=crate::widths::parameters("SIZE")=}
) (
  input  wire clk,  // the clock

  // The channel's LLRs, as in {=top=}_list_channel.
  input  wire            write_bank,  // the frame that is written
  input  wire [3:0]      load_write,  // which of four neighbours are stored
  input  wire            load_upper,  // they are in the upper half
  input  wire [NL-4:0]   load_quad,   // their position in that half, divided by four
  input  wire [4*QC-1:0] load_llrs,   // the LLRs
  input  wire            read_bank,   // the frame that is decoded

  // A step, as in {=top=}_list_walker.
  input  wire            start,        // a frame starts
  input  wire            go,           // the step has a turn in this cycle
  input  wire [LB-1:0]   turn,         // the path whose turn it is
  input  wire            ends,         // this is the last cycle of its operation
  input  wire [LB-1:0]   live,         // the paths that there are, less one
  input  wire [NL-2:0]   mask,         // the size of its operation's result, less one
  input  wire [CB-1:0]   chunk,        // which P of those LLRs it makes
  input  wire            last_chunk,   // they are the last
  input  wire            from_root,    // its operands are the channel's LLRs
  input  wire            first,        // it belongs to a leaf's first operation
  input  wire            is_g,         // it is a g
  input  wire [NL-2:0]   adds,         // the levels with the last leaf in a right child
  input  wire [NL-2:0]   zeros,        // the levels with the last leaf in a left child
  input  wire [SIZE-1:0] before_mask,  // the last leaf's size, less one

  input  wire [L*W-1:0]   words,      // each path's word at the last leaf
  input  wire [L*LB-1:0]  ancestors,  // the path that each was before that leaf
  output wire [G*W*Q-1:0] llrs,       // the first W lanes of each path's result, on planes
  output wire [G*PW-1:0]  penalties   // what a frozen left child costs each path
);
  localparam P    = 1 << PL;
  localparam LEAD = G < L ? 1 : 0;  // with turns, each of the two lookups takes a cycle

  // What the memories need to know of a step.
  {%- let step = crate::record::Record::new("STEP", "
    go           1     it has a turn
    turn         LB    the path
    mask         NL-1  its operation's size
    chunk        CB    its chunk
    from_root    1     it reads the channel
    first        1     its operation is a first
    is_g         1     it is a g
    adds         NL-1  for the partial sums
    zeros        NL-1  for the partial sums
    before_mask  4     for the partial sums
  ") %}
  {=step.layout()=}

  wire [STEP_BITS-1:0] issued;  // as the walker gives it
  wire [STEP_BITS-1:0] next;    // once it has its pointers
  wire [STEP_BITS-1:0] own;     // once it has its operands

  {=step.pack("issued", "*")=}

  {=top=}_delay #(.W(STEP_BITS), .DEPTH(LEAD)) u_next (.clk(clk), .d(issued), .q(next));
  {=top=}_delay #(.W(STEP_BITS), .DEPTH(LEAD)) u_own (.clk(clk), .d(next), .q(own));

  {=step.unpack_only("mask chunk", "next_*", "next")=}

  {=step.unpack("own_*", "own")=}

  wire [G*LB-1:0]        sources;
  wire [(NL-1)*G*LB-1:0] owners;
  wire [P*Q-1:0]         channel_low, channel_high;
  wire [G*P-1:0]         left;

  {=top=}_list_pointers #(.NL(NL), .L(L), .G(G), .LB(LB)) u_pointers (
    .clk        (clk),
    .start      (start),
    .go         (go),
    .turn       (turn),
    .live       (live),
    .last_chunk (last_chunk),
    .ends       (ends),
    .mask       (mask),
    .first      (first),
    .ancestors  (ancestors),
    .sources    (sources),
    .owners     (owners)
  );

  {=top=}_list_channel #(.NL(NL), .PL(PL), .CB(CB), .QC(QC), .Q(Q)) u_channel (
    .clk        (clk),
    .write_bank (write_bank),
    .write      (load_write),
    .upper      (load_upper),
    .quad       (load_quad),
    .llrs       (load_llrs),
    .read_bank  (read_bank),
    .chunk      (own_chunk),
    .low        (channel_low),
    .high       (channel_high)
  );

  {=top=}_list_sums #(.NL(NL), .PL(PL), .CB(CB), .L(L), .G(G), .LB(LB), .W(W)) u_sums (
    .clk         (clk),
    .go          (own_go),
    .turn        (own_turn),
    .mask        (own_mask),
    .chunk       (own_chunk),
    .first       (own_first),
    .adds        (own_adds),
    .zeros       (own_zeros),
    .before_mask (own_before_mask),
    .words       (words),
    .owners      (owners),
    .left        (left)
  );

  {=top=}_list_llrs #(.NL(NL), .PL(PL), .CB(CB), .L(L), .G(G), .LB(LB), .Q(Q), .W(W)) u_llrs (
    .clk          (clk),
    .go           (own_go),
    .turn         (own_turn),
    .mask         (own_mask),
    .chunk        (own_chunk),
    .from_root    (own_from_root),
    .first        (own_first),
    .is_g         (own_is_g),
    .next_mask    (next_mask),
    .next_chunk   (next_chunk),
    .sources      (sources),
    .channel_low  (channel_low),
    .channel_high (channel_high),
    .left         (left),
    .leaf         (llrs),
    .penalties    (penalties)
  );
endmodule
