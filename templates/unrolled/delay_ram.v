// A delay line in RAM, for FPGAs: q is d, DEPTH cycles later. A reset moves the pointer, so it
// scrambles the words that are inside.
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
  localparam integer LAST = DEPTH - 2;

  reg [W-1:0] ring [0:LAST];
  reg [A-1:0] pointer_q;

  always @(posedge clk) begin
    pointer_q <= (!rst_n || pointer_q == LAST[A-1:0]) ? {A{1'b0}} : pointer_q + 1'b1;
    ring[pointer_q] <= d;
    q <= ring[pointer_q];
  end
endmodule
