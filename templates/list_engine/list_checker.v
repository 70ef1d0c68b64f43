// Checks the CRC of every path, behind the decoder, and chooses the winner.
//
// A record holds what one leaf decided. The checker takes a record's bits one a cycle. It adds each
// path's bit to that path's CRC, and gives bit and ancestor to {=top=}_list_traceback.
//
// A CRC is linear: each bit has a share, which it adds to the remainder if it is 1. A share closes
// if it is that of a check bit, and no later bit changes that bit of the remainder. Once every path
// has a 1 in a closed bit, the frame is hopeless.
//
// The winner is the first path whose CRC holds and whose metric is plausible, or else path 0. The
// metric counts because a strong message for another receiver can lie a few bits from a word that
// passes our CRC. That word stays in the list, but far behind the best path.
//
// If that message is weak, the word may still be plausible. The message itself then most often
// comes before it in the list, and is called a rival. Its remainder is 0 but for the bits of the
// address.
module {=top=}_list_checker #(
  parameter L       = 2,   // paths
  parameter LB      = 1,   // bits of a path's number
  parameter W       = 8,   // the most bits of a path in a record
  parameter X       = 6,   // bits of a plausible metric
  parameter SW      = 16,  // bits of all that a frame can cost
  parameter R       = 24,  // bits of a remainder
  parameter ADDRESS = 0,   // its low bits, to which the sender adds the receiver's address

  {=crate::widths::parameters("SIZE")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The frame.
  input  wire         frame_valid,  // a frame may start
  input  wire [R-1:0] remainder,    // what its remainders start at
  input  wire [R-1:0] ignored,      // the bits of them that need not end at 0
  output wire         start,        // it starts

  // Its records: one for each leaf, and one for its end.
  input  wire            record_valid,      // a record is offered
  output wire            record_ready,      // it is taken
  input  wire            record_closes,     // it is the frame's end, and no leaf
  input  wire [SIZE-1:0] record_last,       // how many bits each path has, less one
  input  wire [L*W-1:0]  record_bits,       // each path's bits, the first lowest
  input  wire [L*LB-1:0] record_ancestors,  // the path that each was before the leaf
  input  wire [L-1:0]    record_alive,      // at the end: which metrics are plausible
  input  wire [L*X-1:0]  record_metrics,    // at the end: those metrics
  input  wire [SW-1:0]   record_spent,      // at the end: what has been taken off all

  // Its bits.
  input  wire            share_valid,  // the next bit's share is offered
  output wire            share_ready,  // it is taken, and bits and ancestors count
  input  wire [R-1:0]    share,        // the share
  input  wire            closes,       // it closes
  output wire [L-1:0]    bits,         // each path's bit
  output reg  [L*LB-1:0] ancestors,    // the path that each was before this bit

  // Its verdict.
  output reg           hopeless,  // no path can pass any more
  output reg           finish,    // the frame is over, and the rest counts
  output reg  [LB-1:0] winner,    // the path that wins
  output reg           holds,     // it has passed
  output reg           rival,     // it has passed, and a rival comes before it
  output wire [R-1:0]  rest,      // its remainder
  output wire [SW-1:0] metric     // all that it has cost
);
  localparam [1:0] IDLE   = 0;  // waits for a frame
  localparam [1:0] RUN    = 1;  // takes its records
  localparam [1:0] TEST   = 2;  // tests the whole remainders, and the metrics
  localparam [1:0] CHOOSE = 3;  // finds the first path that passes both tests

  // The better the best path fits, the nearer to it another must be. A plausible metric is below
  // NEAR plus all that the best path has cost.
  localparam [X-1:0] NEAR = 1 << (X - 2);

  reg [1:0]      state_q;
  reg            held_q;   // a leaf's record is being worked through
  reg [SIZE-1:0] left_q;   // its bits after the present one
  reg [L*W-1:0]  words_q;  // each path's bits, the present one lowest

  wire step = held_q && share_valid;

  assign start        = state_q == IDLE && frame_valid && !finish;
  assign record_ready = state_q == RUN && !held_q;
  assign share_ready  = held_q;

  always @(posedge clk)
    if (!rst_n) state_q <= IDLE;
    else
      case (state_q)
        IDLE: if (start) state_q <= RUN;
        RUN: if (record_ready && record_valid && record_closes) state_q <= TEST;
        TEST: state_q <= CHOOSE;
        default: state_q <= IDLE;
      endcase

  // Stage 1 holds a record, and shifts its bits out.
  always @(posedge clk) begin
    if (!held_q) begin
      held_q  <= record_ready && record_valid && !record_closes;
      left_q  <= record_last;
      words_q <= record_bits;
    end else if (share_valid) begin
      held_q  <= left_q != 0;
      left_q  <= left_q - 1'b1;
      words_q <= words_q >> 1;
    end
    if (!rst_n) held_q <= 1'b0;
  end

  // Stage 2 adds each bit's share to the remainder of the path's ancestor, and stage 3 tests the
  // result.
  reg  [L*R-1:0] remainders_q;
  wire [L*R-1:0] inherited;
  reg  [R-1:0]   closed_q;  // the bits of the remainders that are final
  reg  [L-1:0]   passes_q;  // the paths that have no 1 in such a bit
  reg  [L-1:0]   intact_q;  // those that have none above the address
  reg  [LB-1:0]  best;      // the first path that passes and is plausible

  wire [R-1:0] tested = ~ignored & (closed_q | {R{state_q == TEST}});

  always @(posedge clk)
    if (!rst_n || state_q == IDLE) closed_q <= 0;
    else if (step && closes) closed_q <= closed_q | share;

  {=top=}_mux #(.W(R), .IN(L), .OUT(L))
    u_inherit (.words(remainders_q), .selects(ancestors), .result(inherited));

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      localparam [LB-1:0] OWN = p;

      assign bits[p] = words_q[p*W];

      // A leaf's forks count for its first bit only. At the end, path 0's multiplexer is borrowed
      // to fetch the winner's remainder.
      always @(posedge clk)
        if (p == 0 && state_q == CHOOSE) ancestors[p*LB +: LB] <= best;
        else if (step) ancestors[p*LB +: LB] <= OWN;
        else if (!held_q) ancestors[p*LB +: LB] <= record_ancestors[p*LB +: LB];

      always @(posedge clk)
        if (state_q == IDLE) remainders_q[p*R +: R] <= remainder;
        else if (step) remainders_q[p*R +: R] <= inherited[p*R +: R] ^ (share & {R{bits[p]}});

      always @(posedge clk) begin
        passes_q[p] <= state_q == IDLE || (remainders_q[p*R +: R] & tested) == 0;
        intact_q[p] <= remainders_q[p*R +: R] >> ADDRESS == 0;
      end
    end
  endgenerate

  // The metrics of the frame's last record, and which of them are plausible.
  reg [L-1:0]   alive_q;
  reg [L*X-1:0] metrics_q;
  reg [SW-1:0]  spent_q;
  wire fits_well = spent_q >> (X - 1) == 0;  // or else the bound is beyond any metric here
  integer path;

  always @(posedge clk)
    if (state_q == RUN) begin
      alive_q   <= record_alive;
      metrics_q <= record_metrics;
      spent_q   <= record_spent;
    end else if (state_q == TEST) begin
      for (path = 0; path < L; path = path + 1)
        if (fits_well && metrics_q[path*X +: X] >= NEAR + spent_q[X-1:0]) alive_q[path] <= 1'b0;
    end

  // Stage 4 gives the verdict.
  wire [X-1:0] behind;  // how far the winner is behind the best path
  reg          is_found, has_rival;
  integer at;

  always @* begin
    best      = 0;
    is_found  = 1'b0;
    has_rival = 1'b0;
    for (at = L - 1; at >= 0; at = at - 1)
      if (passes_q[at] && alive_q[at]) begin
        best      = at[LB-1:0];
        is_found  = 1'b1;
        has_rival = 1'b0;
      end else if (intact_q[at]) begin
        has_rival = is_found;
      end
  end

  always @(posedge clk) begin
    hopeless <= state_q == RUN && passes_q == 0;
    finish   <= rst_n && state_q == CHOOSE;
    holds    <= is_found;
    rival    <= has_rival;
    winner   <= best;
  end

  {=top=}_mux #(.W(X), .IN(L))
    u_behind (.words(metrics_q), .selects(winner), .result(behind));

  assign rest   = inherited[0 +: R];
  assign metric = spent_q + {{(SW-X){1'b0}}, behind & {X{holds}}};
endmodule
