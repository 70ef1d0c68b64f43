// 5G NR's reliability order as a ROM, from table 5.3.1.2-1 of TS 38.212. Address N + i has the i-th
// most reliable position below N, and where the sub-block interleaver moves that position's
// sub-block.
module {=top=}_nr_sequence #(
  {=crate::widths::parameters("NL SUB")=}
) (
  input  wire           clk,       // the clock
  input  wire [NL:0]    address,   // N + i
  output wire [NL-1:0]  position,  // a cycle later: the position
  output wire [SUB-1:0] block      // a cycle later: the top five bits of its slot
);
  {%- let row = crate::record::Record::new("ROW", "
    position  NL   in the codeword
    block     SUB  in the circular buffer
  ") %}
  {=row.layout()=}

  reg [ROW_BITS-1:0] row;

  {=row.drive("*", "row")=}

  always @(posedge clk)
    case (address)
{=crate::nr_tables::sequence_rom()=}
      default: row <= 0;
    endcase
endmodule
