// Takes the leaves' records a bit a cycle, behind the decoder. It adds each path's bit to that path's
// CRC, and writes bit and ancestor into the trace. At the frame's end the first path whose CRC holds
// and whose metric is plausible wins, or else the first of all. A strong message for someone else lies a few
// bits from a word that passes, and that word stays in the list, but far behind the best.
//
// A CRC is linear: each bit has a share, which it adds to the remainder if it is 1. A share that closes
// is that of a check bit after which nothing changes that bit of the remainder. A frame is hopeless
// once every path has a 1 in such a bit.
module {=top=}_list_checker #(
  parameter L  = 2,  // paths
  parameter LB = 1,  // bits of a pointer
  parameter W  = 8,  // the most bits of a record
  parameter X  = 6,  // bits of a plausible metric
  parameter SW = 16, // bits of all that a frame can cost
  parameter R  = 24  // bits of a remainder
) (
  input  wire                clk,               // the clock
  input  wire                rst_n,             // synchronous, active low
  input  wire                frame_valid,       // a frame may start
  input  wire [R-1:0]        remainder,         // what its remainders start at; they must end at 0
  input  wire [R-1:0]        ignored,           // but for these bits
  output wire                start,             // it starts
  input  wire                record_valid,      // a record is offered
  output wire                record_ready,      // it is taken
  input  wire                record_end,        // it is the frame's end, and no leaf
  input  wire [3:0]          record_last,       // its bits, less one
  input  wire [L*W-1:0]      record_bits,       // each path's, the first lowest
  input  wire [L*LB-1:0]     record_ancestors,  // the path that each was before
  input  wire [L-1:0]        record_alive,      // at the end: which paths are plausible
  input  wire [L*X-1:0]      record_metrics,    // their metrics
  input  wire [SW-1:0]       record_spent,      // and what has been taken off all
  input  wire                share_valid,       // the next bit's share is offered
  output wire                share_ready,       // it is taken, and the entry counts
  input  wire [R-1:0]        share,             // the share
  input  wire                closes,            // it closes
  output wire [L*(LB+1)-1:0] entry,             // for each path, its ancestor above its bit
  output reg                 hopeless,          // no path can pass any more
  output reg                 finish,            // the frame is over
  output reg  [LB-1:0]       winner,            // the path that wins
  output reg                 holds,             // its CRC holds
  output wire [R-1:0]        rest,              // its remainder
  output wire [SW-1:0]       metric             // and its whole metric
);
  localparam [1:0] IDLE = 0, RUN = 1, TEST = 2, CHOOSE = 3;
  localparam [X-1:0] NEAR = 1 << (X - 2);

  reg  [1:0]      state_q;
  reg             held_q;
  reg  [3:0]      left_q;
  reg  [L*W-1:0]  bits_q;
  reg  [L*LB-1:0] ancestors_q;
  reg  [L*R-1:0]  remainders_q;
  reg  [R-1:0]    closed_q;
  reg  [L-1:0]    alive_q, passes_q;
  reg  [L*X-1:0]  metrics_q;
  reg  [SW-1:0]   spent_q;
  reg  [LB-1:0]   best;
  wire [X-1:0]    behind;
  wire [L*R-1:0]  inherited;
  wire            step = held_q && share_valid;
  integer path;

  assign start        = state_q == IDLE && frame_valid && !finish;
  assign record_ready = state_q == RUN && !held_q;
  assign share_ready  = held_q;
  assign rest         = inherited[0 +: R];
  assign metric       = spent_q + {{(SW-X){1'b0}}, behind & {X{holds}}};

  always @* begin
    best = 0;
    for (path = L - 1; path >= 0; path = path - 1) if (passes_q[path] && alive_q[path]) best = path[LB-1:0];
  end

  always @(posedge clk) begin
    if (!held_q) begin
      {left_q, bits_q} <= {record_last, record_bits};
      held_q <= record_ready && record_valid && !record_end;
    end else if (share_valid) begin
      {left_q, bits_q, held_q} <= {left_q - 1'b1, bits_q >> 1, left_q != 0};
      if (closes) closed_q <= closed_q | share;
    end
    case (state_q)
      IDLE: {state_q, closed_q} <= {start ? RUN : IDLE, {R{1'b0}}};
      RUN: begin
        {alive_q, metrics_q, spent_q} <= {record_alive, record_metrics, record_spent};
        if (record_ready && record_valid && record_end) state_q <= TEST;
      end
      TEST: begin
        // The better the best path fits, the nearer to it another must be.
        for (path = 0; path < L; path = path + 1)
          if (spent_q >> (X - 1) == 0 && metrics_q[path*X +: X] >= NEAR + spent_q[X-1:0]) alive_q[path] <= 1'b0;
        state_q <= CHOOSE;
      end
      default: state_q <= IDLE;
    endcase
    hopeless <= state_q == RUN && passes_q == 0;
    finish   <= state_q == CHOOSE;
    holds    <= |(passes_q & alive_q);
    winner   <= best;
    if (!rst_n) {state_q, held_q, finish, closed_q} <= 0;
  end

  {=top=}_list_follow #(.W(R), .L(L))
    u_follow (.words(remainders_q), .pointers(ancestors_q), .result(inherited));
  {=top=}_list_follow #(.W(X), .L(L), .OUT(1))
    u_behind (.words(metrics_q), .pointers(winner), .result(behind));

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      localparam [LB-1:0] OWN = p;
      assign entry[p*(LB+1) +: LB+1] = {ancestors_q[p*LB +: LB], bits_q[p*W]};
      always @(posedge clk) begin
        if (!held_q) ancestors_q[p*LB +: LB] <= record_ancestors[p*LB +: LB];
        if (step) ancestors_q[p*LB +: LB] <= OWN;
        if (p == 0 && state_q == CHOOSE) ancestors_q[p*LB +: LB] <= best;
        if (state_q == IDLE) remainders_q[p*R +: R] <= remainder;
        else if (step) remainders_q[p*R +: R] <= inherited[p*R +: R] ^ (share & {R{bits_q[p*W]}});
        passes_q[p] <= state_q == IDLE
                    || (remainders_q[p*R +: R] & ~ignored & (closed_q | {R{state_q == TEST}})) == 0;
      end
    end
  endgenerate
endmodule
