// A delay line in RAM, for FPGAs: q is d, DEPTH cycles later, from a register of its own. A reset
// moves the pointers, so it scrambles the words that are inside.
module {=top=}_delay_ram #(
  parameter W     = 1,  // bits a word
  parameter DEPTH = 3   // cycles, at least 3
) (
  input  wire         clk,
  input  wire         rst_n,
  input  wire [W-1:0] d,
  output reg  [W-1:0] q
);
  localparam A = $clog2(DEPTH - 1);
  localparam integer AHEAD = DEPTH - 2;  // the reading itself and the register take a cycle each

  // No word is read in the cycle in which it is written.
  (* no_rw_check, ram_style = "block" *) reg [W-1:0] words [0:(1<<A)-1];
  reg [A-1:0] write_q, read_q;
  reg [W-1:0] word_q;

  always @(posedge clk) begin
    {write_q, read_q} <= rst_n ? {write_q + 1'b1, read_q + 1'b1} : {AHEAD[A-1:0], {A{1'b0}}};
    words[write_q] <= d;
    word_q <= words[read_q];
    q      <= word_q;
  end

  generate
    if (DEPTH < 3) begin : g_check
      delay_ram_needs_a_depth_of_3_or_more u_stop ();
    end
  endgenerate
endmodule
