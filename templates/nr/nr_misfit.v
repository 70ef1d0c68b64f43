// The metric of the status: the share of a block's magnitudes that oppose the decoded word, in
// 256ths, and at most 255. A block whose LLRs are all 0 has 255. It takes up to 21 cycles.
//
// Two things oppose a word. One is its path's cost, which is brought back to the scale of the
// input. The other is copies of a bit that cancel each other, of which half oppose any word. So the
// share is
//
//   (cost * 2^shift + (heard - summed) / 2) / heard.
module {=top=}_nr_misfit #(
  parameter SW = 17,  // bits of a path's cost
  parameter T  = 20,  // bits of a total of magnitudes; at least SW

  {=crate::widths::parameters("SHIFT METRIC")=}
) (
  input  wire              clk,     // the clock
  input  wire              start,   // the inputs below are steady from now on
  input  wire [SW-1:0]     cost,    // all that the path has cost
  input  wire [SHIFT-1:0]  shift,   // the low bits that the LLRs dropped: at most 9
  input  wire [T-1:0]      heard,   // the total of the magnitudes as they came
  input  wire [T-1:0]      summed,  // that total once the copies were added up
  output wire [METRIC-1:0] share    // the share
);
  localparam [1:0] DOUBLE = 0;  // doubles the cost, shift + 1 times
  localparam [1:0] ADD    = 1;  // adds what the copies lost
  localparam [1:0] DIVIDE = 2;  // divides by twice what was heard, a bit a cycle
  localparam [1:0] DONE   = 3;

  localparam [SHIFT-1:0] FRACTION = METRIC;  // bits of the quotient after the point

  reg [1:0]        state_q;
  reg [SHIFT-1:0]  left_q;     // the cycles that are left in this state, less one
  reg [T-1:0]      lost_q;     // heard - summed
  reg [T+1:0]      rest_q;     // twice the magnitudes that oppose, and then what is left to divide
  reg [FRACTION:0] quotient_q;
  reg              is_over_q;  // the doubled cost does not fit

  // One adder either adds what was lost, or subtracts twice what was heard.
  wire         adds    = state_q == ADD;
  wire [T+2:0] term    = adds ? {3'b000, lost_q} : ~{2'b00, heard, 1'b0};
  wire [T+2:0] sum     = {1'b0, rest_q} + term + {{(T+2){1'b0}}, !adds};
  wire         goes_in = state_q == DIVIDE && !sum[T+2];

  always @(posedge clk) lost_q <= heard - summed;

  always @(posedge clk)
    if (start) begin
      state_q <= DOUBLE;
      left_q  <= shift;
    end else if (adds) begin
      state_q <= DIVIDE;
      left_q  <= FRACTION;
    end else begin
      if (left_q == 0 && state_q == DOUBLE) state_q <= ADD;
      if (left_q == 0 && state_q == DIVIDE) state_q <= DONE;
      left_q <= left_q - 1'b1;
    end

  always @(posedge clk)
    if (start) rest_q <= {{(T+2-SW){1'b0}}, cost};
    else if (adds) rest_q <= sum[T+1:0];
    else rest_q <= (goes_in ? sum[T+1:0] : rest_q) << 1;

  always @(posedge clk)
    if (start) is_over_q <= 1'b0;
    else if (state_q == DOUBLE && rest_q[T]) is_over_q <= 1'b1;

  always @(posedge clk) if (state_q == DIVIDE) quotient_q <= {quotient_q[FRACTION-1:0], goes_in};

  assign share = quotient_q[FRACTION-1:0] | {FRACTION{is_over_q || quotient_q[FRACTION]}};
endmodule
