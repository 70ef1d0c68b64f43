// How ill a word fits its block: the share of the block's magnitudes that oppose it, in 256ths, and at most
// 255. That is the path's metric at the block's own scale, and half of what its copies lost by cancelling
// each other, over all that was heard. Silence has 255. It takes up to 21 cycles.
module {=top=}_nr_misfit #(
  parameter SW = 17,  // bits of a metric
  parameter T  = 20   // bits of a total; at least SW
) (
  input  wire          clk,     // the clock
  input  wire          start,   // the inputs below are steady from now on
  input  wire [SW-1:0] metric,  // the path's
  input  wire [3:0]    shift,   // the low bits that the LLRs dropped: at most 9
  input  wire [T-1:0]  heard,   // the magnitudes as they came
  input  wire [T-1:0]  summed,  // and once the copies were added up
  output wire [7:0]    share    // the share
);
  localparam [1:0] DOUBLE = 0, ADD = 1, DIVIDE = 2, DONE = 3;

  reg [1:0]   state_q;
  reg [3:0]   left_q;
  reg [T-1:0] lost_q;
  reg [T+1:0] rest_q;      // twice the magnitudes that oppose, and then what is left to divide
  reg [8:0]   quotient_q;
  reg         is_over_q;

  wire [T+2:0] sum = {1'b0, rest_q} + (state_q == ADD ? {3'b000, lost_q} : {2'b11, ~heard, 1'b1})
                   + {{(T+2){1'b0}}, state_q != ADD};
  wire         takes = state_q == DIVIDE && !sum[T+2];

  assign share = quotient_q[7:0] | {8{is_over_q || quotient_q[8]}};

  always @(posedge clk) begin
    {lost_q, left_q} <= {heard - summed, left_q - 1'b1};
    rest_q <= state_q == ADD ? sum[T+1:0] : (takes ? sum[T+1:0] : rest_q) << 1;
    case (state_q)
      DOUBLE: {state_q, is_over_q} <= {left_q == 0 ? ADD : DOUBLE, is_over_q || rest_q[T]};
      ADD:    {state_q, left_q} <= {DIVIDE, 4'd8};
      DIVIDE: {state_q, quotient_q} <= {left_q == 0 ? DONE : DIVIDE, quotient_q[7:0], takes};
      default: ;
    endcase
    if (start) {state_q, left_q, is_over_q, rest_q} <= {DOUBLE, shift, {(T+3-SW){1'b0}}, metric};
  end
endmodule
