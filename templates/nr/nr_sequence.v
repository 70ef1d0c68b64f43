// 5G NR's reliability order as a ROM, from table 5.3.1.2-1 of TS 38.212. Address N + i has the i-th
// most reliable position below N, and above it the slot in which the sub-block interleaver sends it.
module {=top=}_nr_sequence (
  input  wire        clk,      // the clock
  input  wire [10:0] address,  // N + i
  output reg  [19:0] entry     // a cycle later: the slot above the position
);
  always @(posedge clk)
    case (address)
{=crate::templates::sequence_rom()=}
      default: entry <= 20'h00000;
    endcase
endmodule
