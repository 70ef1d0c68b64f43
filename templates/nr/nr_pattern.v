// 5G NR's input interleaver as a ROM, from table 5.3.1.1-1 of TS 38.212.
//
// An entry v names bit v of a block of 164 bits. A shorter block has only the last K of those. With
// each entry comes that bit's share in CRC24C, which is x^(163 - v) modulo the polynomial.
module {=top=}_nr_pattern (
  input  wire        clk,    // the clock
  input  wire        read,   // fetches a row at this edge
  input  wire [7:0]  index,  // its place in the table
  output wire [7:0]  entry,  // its entry
  output wire [23:0] share   // the share of that bit
);
  {%- let row = crate::record::Record::new("ROW", "
    entry  8   the bit
    share  24  its share
  ") %}
  {=row.layout()=}

  reg [ROW_BITS-1:0] row;

  {=row.drive("*", "row")=}

  always @(posedge clk)
    if (read)
      case (index)
{=crate::templates::pattern_rom()=}
        default: row <= 0;
      endcase
endmodule
