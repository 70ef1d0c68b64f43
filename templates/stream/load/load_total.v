// Adds up the magnitudes of up to four numbers a cycle. They are in the total three cycles later.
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
  // A negative number is inverted, and its sign is some adder's carry.
  reg [4*W-1:0] inverted;
  reg [3:0]     signs;
  reg [W-1:0]   low_q, high_q;
  reg [W:0]     all_q;
  reg [2:0]     carries_q;
  integer l;

  always @*
    for (l = 0; l < 4; l = l + 1) begin
      signs[l] = lanes[l] && numbers[l*W+W-1];
      inverted[l*W +: W] = (numbers[l*W +: W] ^ {W{numbers[l*W+W-1]}}) & {W{lanes[l]}};
    end

  always @(posedge clk) begin
    low_q     <= inverted[0 +: W] + inverted[W +: W] + {{(W-1){1'b0}}, signs[0]};
    high_q    <= inverted[2*W +: W] + inverted[3*W +: W] + {{(W-1){1'b0}}, signs[1]};
    all_q     <= {1'b0, low_q} + {1'b0, high_q} + {{W{1'b0}}, carries_q[0]};
    carries_q <= {carries_q[1], signs[3:2]};
    total     <= clear ? {T{1'b0}} : total + {{(T-W-1){1'b0}}, all_q} + {{(T-1){1'b0}}, carries_q[2]};
  end
endmodule
