// Replaces each magnitude of a unary bus by a binary word: its value, for a node that adds, or a
// Gray code, to wait in fewer registers. The sign stays. Combinational.
module {=top=}_unary_encode #(
  parameter M  = 1,  // lanes
  parameter Q  = 2,  // planes in: see {=top=}_unary_compare
  parameter QO = 2,  // planes out, with the sign
  parameter [8*Q-1:0] WORDS = 16'h0100  // byte l is for a magnitude that reaches l steps
) (
  input  wire [M*Q-1:0]  llr,
  output reg  [M*QO-1:0] result
);
  localparam [8*Q+15:0] PADDED = {8'd0, WORDS, 8'd0};

  reg [M*(Q+1)-1:0] level;  // plane l: the magnitude reaches l steps
  reg [M-1:0]       start, ones;
  integer b, l;

  // A bit is 1 in runs of neighbouring levels, and a run is told by its two ends.
  always @* begin
    ones  = 0;
    start = 0;
    level = {start, llr[0 +: M*(Q-1)], ~start};
    for (b = 0; b < QO - 1; b = b + 1) begin
      ones = 0;
      for (l = 0; l < Q; l = l + 1) begin
        if (WORDS[8*l+b] && !PADDED[8*l+b]) start = level[l*M +: M];
        if (WORDS[8*l+b] && !PADDED[8*l+16+b]) ones = ones | (start & ~level[(l+1)*M +: M]);
      end
      result[b*M +: M] = ones;
    end
    result[(QO-1)*M +: M] = llr[(Q-1)*M +: M];
  end
endmodule
