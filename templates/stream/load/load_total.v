// Adds up the magnitudes of up to four numbers a cycle. They are in the total three cycles later.
//
// The magnitude of a negative number is its inverse plus 1. There are four adders, and each takes
// the 1 of one number as its carry.
module {=top=}_load_total #(
  parameter W = 6,  // bits of a number
  parameter T = 20  // bits of the total; more than W + 1
) (
  input  wire           clk,      // the clock
  input  wire           clear,    // the total starts at 0
  input  wire [3:0]     lanes,    // which numbers count
  input  wire [4*W-1:0] numbers,  // in two's complement
  output reg  [T-1:0]   total     // their magnitudes so far
);
  reg [4*W-1:0] inverted;  // each number that counts, inverted if it is negative
  reg [3:0]     carries;   // which of those are negative
  integer l;

  always @*
    for (l = 0; l < 4; l = l + 1) begin
      carries[l]         = lanes[l] && numbers[l*W+W-1];
      inverted[l*W +: W] = (numbers[l*W +: W] ^ {W{numbers[l*W+W-1]}}) & {W{lanes[l]}};
    end

  // Stage 1 adds them in pairs.
  reg [W-1:0] low_q, high_q;
  reg [3:2]   carries_q;

  always @(posedge clk) begin
    low_q     <= inverted[0 +: W] + inverted[W +: W] + {{(W-1){1'b0}}, carries[0]};
    high_q    <= inverted[2*W +: W] + inverted[3*W +: W] + {{(W-1){1'b0}}, carries[1]};
    carries_q <= carries[3:2];
  end

  // Stage 2 adds the pairs.
  reg [W:0] all_q;
  reg       last_carry_q;

  always @(posedge clk) begin
    all_q        <= {1'b0, low_q} + {1'b0, high_q} + {{W{1'b0}}, carries_q[2]};
    last_carry_q <= carries_q[3];
  end

  // Stage 3 adds that to the total.
  always @(posedge clk)
    if (clear) total <= 0;
    else total <= total + {{(T-W-1){1'b0}}, all_q} + {{(T-1){1'b0}}, last_carry_q};
endmodule
