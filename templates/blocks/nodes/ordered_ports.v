 #(
  parameter M     = 16,  // code bits
  parameter Q     = 2,   // planes of an LLR
  parameter UNARY = 0,   // 1 if the planes are unary, and 0 if they are binary
  parameter FLIPS = 0,   // 1 puts out only where the word differs from the signs
  parameter CUTS  = 0    // bit p puts a register after phase p; each is a cycle of latency
) (
  input  wire           clk,
  input  wire [M*Q-1:0] llr,
  output wire [M-1:0]   x
);
