 #(
  parameter M    = 16,  // code bits
  parameter Q    = 2,   // bits of an LLR
  parameter CUTS = 0    // bit p puts a register after phase p; each is a cycle of latency
) (
  input  wire           clk,
  input  wire [M*Q-1:0] llr,  // planes: see {=top=}_planes
  output wire [M-1:0]   x
);
