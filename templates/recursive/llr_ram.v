// The levels that have more LLRs than there are lanes, in two RAMs: one for the lower half of each
// level and one for the upper, so that a read gives pairs. A level with H chunks in each half lies
// at addresses H to 2H - 1. Reading is combinational, which suits an FPGA's distributed RAM, and
// gives zeros unless a bit of source is set.
module {=top=}_llr_ram #(
  parameter A = 1,   // levels, and address bits
  parameter P = 16,  // lanes
  parameter Q = 5    // bits of an LLR
) (
  input  wire             clk,     // the clock
  input  wire [A-1:0]     source,  // one-hot: the level to read, as its H; or 0
  input  wire [A-1:0]     fill,    // one-hot: the level to write, as its H; or 0
  input  wire [A-1:0]     chunk,   // which P pairs to read, and which P LLRs to write
  input  wire [P*Q-1:0]   llr,     // what is written
  output reg  [2*P*Q-1:0] pairs    // planes of P lower LLRs and P upper ones
);
  reg [P*Q-1:0] lower [1:(1<<A)-1];
  reg [P*Q-1:0] upper [1:(1<<A)-1];

  wire [P*Q-1:0] a = lower[source | chunk];
  wire [P*Q-1:0] b = upper[source | chunk];
  integer p;

  always @(posedge clk) begin
    if (|(fill & ~chunk)) lower[fill | chunk] <= llr;
    if (|(fill & chunk)) upper[chunk] <= llr;
  end

  always @*
    for (p = 0; p < Q; p = p + 1)
      pairs[2*p*P +: 2*P] = |source ? {b[p*P +: P], a[p*P +: P]} : {(2*P){1'b0}};
endmodule
