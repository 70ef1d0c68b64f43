// 5G NR's input interleaver as a ROM, from table 5.3.1.1-1 of TS 38.212. Of a block of 164 bits, entry
// v is the bit whose share in CRC24C is x^(163 - v). A shorter block has the last of those bits.
module {=top=}_nr_pattern (
  input  wire        clk,    // the clock
  input  wire        read,   // fetches an entry at this edge
  input  wire [7:0]  index,  // its place in the table
  output reg  [31:0] entry   // the share above v
);
  always @(posedge clk)
    if (read)
      case (index)
{=crate::templates::pattern_rom()=}
        default: entry <= 32'h00000000;
      endcase
endmodule
