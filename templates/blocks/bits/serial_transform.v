// The polar transform of a word that comes a bit at a time, from its last position down to 0. In that
// order each stage finds the bit that it adds in a shift register. A bit comes out three cycles after
// it went in, and a word's bits must come in consecutive cycles.
module {=top=}_serial_transform #(
  parameter NL = 10  // log2 of the longest word
) (
  input  wire          clk,       // the clock
  input  wire [NL-1:0] stages,    // bit s turns on the stage with step 2^s: N - 1, or 0 for none
  input  wire [NL-1:0] position,  // that of the bit
  input  wire          in,        // the bit
  output wire          out        // the result at the position of three cycles ago
);
  reg [NL-1:0] adds_q, adds_later_q;
  reg          in_q, middle_q, out_q;

  genvar s;
  generate
    for (s = 0; s < NL; s = s + 1) begin : g_stage
      reg  [(1<<s)-1:0] line_q;
      wire              own, sum, oldest;
      wire [(1<<s)-1:0] line_d;
      if (s == 0) begin : g_first
        assign own = in_q;
      end else if (s == NL / 2) begin : g_cut
        assign own = middle_q;
      end else begin : g_next
        assign own = g_stage[s-1].sum;
      end
      assign {oldest, line_d} = {line_q, own};
      assign sum = own ^ (oldest && (s < NL / 2 ? adds_q[s] : adds_later_q[s]));
      always @(posedge clk) line_q <= line_d;
    end
  endgenerate

  always @(posedge clk) begin
    {in_q, adds_q}           <= {in, stages & ~position};
    {middle_q, adds_later_q} <= {g_stage[NL/2-1].sum, adds_q};
    out_q                    <= g_stage[NL-1].sum;
  end

  assign out = out_q;
endmodule
