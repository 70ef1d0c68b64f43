// M PEs that each give what {=top=}_pe_f or {=top=}_pe_g would, without narrowing.
// Combinational. They are written as two adders a lane, which an FPGA puts on its carry chains.
module {=top=}_pe_chained #(
  parameter M = 1,  // lanes
  parameter Q = 2   // bits of an LLR: a sign above a magnitude
) (
  input  wire [M*Q-1:0] low,     // the first operands, on planes
  input  wire [M*Q-1:0] high,    // the second operands, on planes
  input  wire           is_g,    // the result is g, and not f
  input  wire [M-1:0]   left,    // the left child's word
  output reg  [M*Q-1:0] result,  // f or g, on planes
  output reg  [M*Q-1:0] f        // f in any case, on planes
);
  reg [Q-1:0] a, b, own_f, own_g;  // one lane's operands and results
  reg [Q-1:0] sum;                 // |a| + |b|, or |a| - |b| if they clash
  reg [Q-1:0] difference;          // |b| - |a|
  reg         clash;               // the two terms of g have opposite signs
  reg         a_wins;              // |a| is the larger
  integer i, p;

  always @*
    for (i = 0; i < M; i = i + 1) begin
      for (p = 0; p < Q; p = p + 1) begin
        a[p] = low[p*M+i];
        b[p] = high[p*M+i];
      end

      clash      = a[Q-1] ^ b[Q-1] ^ left[i];
      sum        = {1'b0, a[Q-2:0]} + {1'b0, b[Q-2:0] ^ {(Q-1){clash}}} + {{(Q-1){1'b0}}, clash};
      difference = {1'b0, b[Q-2:0]} - {1'b0, a[Q-2:0]};
      a_wins     = difference[Q-1];

      own_f[Q-1]   = a[Q-1] ^ b[Q-1];
      own_f[Q-2:0] = a_wins ? b[Q-2:0] : a[Q-2:0];
      own_g[Q-1]   = b[Q-1] ^ (clash && a_wins);
      own_g[Q-2:0] = clash && !a_wins ? difference[Q-2:0]
                                      : sum[Q-2:0] | {(Q-1){sum[Q-1] && !clash}};

      for (p = 0; p < Q; p = p + 1) begin
        result[p*M+i] = is_g ? own_g[p] : own_f[p];
        f[p*M+i]      = own_f[p];
      end
    end
endmodule
