// A delay line in distributed RAM, for FPGAs whose LUTs cannot shift: q is d, DEPTH cycles later,
// from a register of its own. It has no reset, and takes words from the second edge after the FPGA
// is configured.
module {=top=}_delay_luts #(
  parameter W     = 1,  // bits a word
  parameter DEPTH = 3   // cycles, at least 3
) (
  input  wire         clk,
  input  wire [W-1:0] d,
  output wire [W-1:0] q
);
  // The line is a chain of equal parts, each a RAM and a register. Registers make up the rest.
  localparam WORDS = {=design::internal::Memory::LUT_WORDS=};  // of a RAM
  localparam SHARE = {=design::internal::Memory::LUT_SHARE=};  // the bits that share a counter
  localparam PARTS = (DEPTH + WORDS) / (WORDS + 1);
  localparam A     = $clog2(WORDS);

  localparam integer LAST = DEPTH / PARTS - 2;  // the highest word that is used

  wire [W-1:0] first, middle, last;

  {=top=}_reverse_lanes #(.W(W)) u_first (.in(d), .out(first));

  genvar low, p;
  generate
    for (low = 0; low < W; low = low + SHARE) begin : g_share
      localparam BITS = W - low < SHARE ? W - low : SHARE;
      reg [A-1:0] at_q;

      initial at_q = 0;
      always @(posedge clk) at_q <= at_q == LAST[A-1:0] ? {A{1'b0}} : at_q + 1'b1;

      // This is 1 from the first edge on. nextpnr would route a constant to all RAMs from one LUT,
      // which takes it longer than the rest of the design.
      reg writes_q;

      initial writes_q = 1'b0;
      (* keep *) always @(posedge clk) writes_q <= 1'b1;

      for (p = 0; p < PARTS; p = p + 1) begin : g_part
        (* ram_style = "distributed" *) reg [BITS-1:0] words [0:WORDS-1];
        wire [BITS-1:0] word;
        reg  [BITS-1:0] word_q;

        if (p == 0) begin : g_first
          assign word = first[low +: BITS];
        end else begin : g_next
          assign word = g_part[p-1].word_q;
        end

        always @(posedge clk) begin
          if (writes_q) words[at_q] <= word;
          word_q <= words[at_q];
        end
      end

      assign middle[low +: BITS] = g_part[PARTS-1].word_q;
    end

    if (DEPTH < 3) begin : g_check
      delay_luts_needs_a_depth_of_3_or_more u_stop ();
    end
  endgenerate

  {=top=}_delay #(.W(W), .DEPTH(DEPTH % PARTS)) u_rest (.clk(clk), .d(middle), .q(last));
  {=top=}_reverse_lanes #(.W(W)) u_last (.in(last), .out(q));
endmodule
