// 5G NR's input interleaver as a ROM, from table 5.3.1.1-1 of TS 38.212.
//
// An entry v names bit v of a block of 164 bits. A shorter block has only the last K of those. With
// each entry comes that bit's share in CRC24C, which is x^(163 - v) modulo the polynomial.
//
// Each entry that a block lacks costs its reader a cycle. So the ROM also has the table without its
// lowest entries, in several lengths. Each of these is called a span.
module {=top=}_nr_pattern #(
  {=crate::widths::parameters("SPAN ENTRY CRC")=}
) (
  input  wire             clk,    // the clock
  input  wire [SPAN-1:0]  span,   // which table is read; 0 is the whole
  input  wire             read,   // fetches a row at this edge
  input  wire [ENTRY-1:0] index,  // its place in the span
  output wire [ENTRY-1:0] entry,  // its entry
  output wire [CRC-1:0]   share   // the share of that bit
);
  // A span's first row has zeros wherever one of its indices has a one.
  reg [ENTRY:0] first;

  always @*
    case (span)
{%- for span in crate::nr_tables::spans() %}
      {=loop.index0=}: first = {=span.first_row=};  // of {=span.length=} entries
{%- endfor %}
    endcase
{% let row = crate::record::Record::new("ROW", "
    entry  ENTRY  the bit
    share  CRC    its share
  ") %}
  {=row.layout()=}

  reg [ROW_BITS-1:0] row;

  {=row.drive("*", "row")=}

  always @(posedge clk)
    if (read)
      case (first | {1'b0, index})
{=crate::nr_tables::pattern_rom()=}
        default: row <= 0;
      endcase
endmodule
