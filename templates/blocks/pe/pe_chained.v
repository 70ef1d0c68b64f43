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
  output wire [M*Q-1:0] result,  // f or g, on planes
  output wire [M*Q-1:0] f        // f in any case, on planes
);
  // What a result's magnitude can be.
  localparam [1:0] LEAST      = 0;
  localparam [1:0] DIFFERENCE = 1;
  localparam [1:0] SUM        = 2;
  localparam [1:0] LARGEST    = 3;

  genvar i, p;
  generate
    for (i = 0; i < M; i = i + 1) begin : g_lane
      wire [Q-2:0] a, b, magnitude;
      wire         a_sign = low[(Q-1)*M+i];
      wire         b_sign = high[(Q-1)*M+i];
      wire         clash;  // the two terms of g have opposite signs
      wire [Q-1:0] sum;    // |a| + |b|, or |a| - |b| if they clash

      {=top=}_pe_sum #(.W(Q-1))
        u_sum (.a(a), .b(b), .signs({a_sign, b_sign, left[i]}), .subtracts(clash), .sum(sum));

      wire [Q-1:0] difference = {1'b0, b} - {1'b0, a};
      wire         a_wins     = difference[Q-1];
      wire [Q-2:0] least      = a_wins ? b : a;

      wire [1:0] choice = !is_g ? LEAST
                        : clash ? (a_wins ? SUM : DIFFERENCE)
                                : (sum[Q-1] ? LARGEST : SUM);

      {=top=}_mux4 #(.W(Q-1)) u_magnitude (
        .words  ({{(Q-1){1'b1}}, sum[Q-2:0], difference[Q-2:0], least}),
        .select (choice),
        .result (magnitude)
      );

      for (p = 0; p < Q - 1; p = p + 1) begin : g_plane
        assign a[p]          = low[p*M+i];
        assign b[p]          = high[p*M+i];
        assign f[p*M+i]      = least[p];
        assign result[p*M+i] = magnitude[p];
      end

      assign f[(Q-1)*M+i]      = a_sign ^ b_sign;
      assign result[(Q-1)*M+i] = is_g ? b_sign ^ (clash && a_wins) : a_sign ^ b_sign;
    end
  endgenerate
endmodule
