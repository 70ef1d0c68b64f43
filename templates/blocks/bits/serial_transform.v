// The polar transform of a word that comes a bit at a time, from its last position down to 0.
//
// The stage with step 2^s adds bit i + 2^s to bit i, if bit s of i is 0. In this order that bit
// came 2^s cycles earlier, so the stage finds it at the end of a shift register. A bit comes out
// three cycles after it went in, and a word's bits must come in consecutive cycles. W words go
// through side by side.
module {=top=}_serial_transform #(
  parameter NL = 10,  // log2 of the longest word
  parameter W  = 1    // words
) (
  input  wire          clk,       // the clock
  input  wire [NL-1:0] stages,    // bit s turns on the stage with step 2^s: N - 1, or 0 for none
  input  wire [NL-1:0] position,  // the position of the bits
  input  wire [W-1:0]  in,        // each word's bit
  output reg  [W-1:0]  out        // the results at the position of three cycles ago
);
  localparam MIDDLE = NL / 2;  // there is a register before this stage

  reg [W-1:0]  in_q, middle_q;
  reg [NL-1:0] adds_q;         // which stages add something to the bits in in_q
  reg [NL-1:0] middle_adds_q;  // which stages add something to the bits in middle_q

  genvar s;
  generate
    for (s = 0; s < NL; s = s + 1) begin : g_stage
      localparam LINE = W << s;  // bits of its shift register

      reg  [LINE-1:0]   line_q;
      wire [W-1:0]      own;
      wire [LINE+W-1:0] line = {line_q, own};
      wire              adds = s < MIDDLE ? adds_q[s] : middle_adds_q[s];
      wire [W-1:0]      sum  = own ^ (line[LINE +: W] & {W{adds}});

      if (s == 0) begin : g_first
        assign own = in_q;
      end else if (s == MIDDLE) begin : g_cut
        assign own = middle_q;
      end else begin : g_next
        assign own = g_stage[s-1].sum;
      end

      always @(posedge clk) line_q <= line[LINE-1:0];
    end
  endgenerate

  always @(posedge clk) begin
    in_q   <= in;
    adds_q <= stages & ~position;
  end

  always @(posedge clk) begin
    middle_q      <= g_stage[MIDDLE-1].sum;
    middle_adds_q <= adds_q;
  end

  always @(posedge clk) out <= g_stage[NL-1].sum;
endmodule
