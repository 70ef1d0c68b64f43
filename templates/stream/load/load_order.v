// The slots of the circular buffer, in the order in which a block's bits are sent. They come in
// groups of up to four. The slots of a group always differ in their two low bits, so that four RAMs
// can take them.
//
// Without the triangle, bit i goes to slot first + i, mod N, and a group is four neighbours.
//
// 5G NR's uplink writes those bits into a triangle row by row, and sends it column by column. Its
// top row has `side` cells, and each row below has one less. A group is then the four cells of one
// column in the rows that have 4g + 3, 4g + 2, 4g + 1 and 4g cells. A cell lies as far behind the
// one above it as the upper row is long. So the four lie 0, 4g + 3, 8g + 5 and 12g + 6 behind the
// first of them.
{% include "blocks/checks/waive_hidden_names.v" %}
module {=top=}_load_order #(
  parameter NL = 10,  // log2(N_MAX)
  parameter EB = 14,  // bits of a count of bits sent; more than NL

  {=crate::widths::parameters("SIDE")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block. Its sizes are steady from start to its last group.
  input  wire            start,     // it begins
  input  wire [NL-1:0]   mask,      // N - 1
  input  wire [EB-1:0]   e,         // the bits that it sends
  input  wire [NL-1:0]   first,     // the slot of the first
  input  wire            triangle,  // they go through the triangle
  input  wire [SIDE-1:0] side,      // the triangle's side

  // Its groups.
  input  wire            run,    // the group on offer is taken, if there is one
  output reg             valid,  // there is one
  output reg             last,   // it is the last
  output reg  [3:0]      lanes,  // which of its four cells count: none, or some neighbours
  output reg  [4*NL-1:0] slots,  // their slots
  output reg             again   // an earlier group may have had those slots
);
  localparam GROUP = SIDE - 2;  // bits of a group's number in its column

  localparam [2:0] NEXT_GROUP = 4;  // as a lane: lane 0 of the next group

  // How far the index in a lane lies behind that in lane 0.
  function [EB-1:0] distance(input [2:0] lane, input [GROUP-1:0] g, input is_triangle);
    reg [EB-1:0] wide;
    begin
      wide = {{(EB-GROUP){1'b0}}, g};
      case (lane)
        0:       distance = 0;
        1:       distance = (wide << 2) | 3;
        2:       distance = (wide << 3) | 5;
        3:       distance = ((wide << 3) | 6) + (wide << 2);
        default: distance = (wide << 4) | 6;
      endcase
      if (!is_triangle) distance = {{(EB-3){1'b0}}, lane};
    end
  endfunction

  // Stage 0 goes from group to group. Columns count from 1, and column c has a cell in each row of
  // c cells or more. The block starts in a column 0 that has no cells.
  reg             counts_q;       // there is a group
  reg [EB-1:0]    at_q;           // the index in its lane 0
  reg [GROUP-1:0] group_q;        // its g
  reg [SIDE-1:0]  column_q;       // its column
  reg             tops_q;         // it is the first of that column
  reg             ends_column_q;  // it is the last of that column
  reg             last_column_q;  // the column is the last
  reg [EB-1:0]    top_q;          // the index in lane 0 of the next column's first group

  // The top row is in lane 3 - side mod 4, and has index 0 in column 1. The lanes before it are
  // empty.
  wire [EB-1:0] first_top = -distance({1'b0, ~side[1:0]}, side[SIDE-1:2], 1'b1);

  wire [SIDE-1:0] next_column = column_q + 1'b1;

  wire ends = triangle ? ends_column_q && last_column_q : at_q[EB-1:2] == e[EB-1:2];

  always @(posedge clk) begin
    if (run && triangle && ends_column_q) begin
      at_q          <= top_q;
      group_q       <= side[SIDE-1:2];
      column_q      <= next_column;
      tops_q        <= 1'b1;
      ends_column_q <= side[SIDE-1:2] == next_column[SIDE-1:2];
      last_column_q <= side == next_column;
      top_q         <= top_q + 1'b1;
    end else if (run) begin
      at_q          <= at_q + distance(NEXT_GROUP, group_q, triangle);
      group_q       <= group_q - 1'b1;
      tops_q        <= 1'b0;
      ends_column_q <= group_q - 1'b1 == column_q[SIDE-1:2];
    end
    if (run && ends) counts_q <= 1'b0;
    if (start) begin
      counts_q      <= 1'b1;
      at_q          <= 0;
      column_q      <= 0;
      ends_column_q <= 1'b1;
      last_column_q <= 1'b0;
      top_q         <= first_top;
    end
    if (!rst_n) counts_q <= 1'b0;
  end

  // Stage 1 has the index in each lane. Lane l is in the row of 4g + 3 - l cells. That row must be
  // no longer than the side, and long enough to reach the column.
  reg            valid_q, last_q;
  reg [4*EB-1:0] indices_q;
  reg [3:0]      has_cell_q;
  integer l;

  always @(posedge clk) begin
    if (run) begin
      valid_q <= counts_q && !(triangle && column_q == 0);
      last_q  <= ends;
      for (l = 0; l < 4; l = l + 1) begin
        indices_q[l*EB +: EB] <= at_q + distance(l[2:0], group_q, triangle);
        has_cell_q[l] <= !triangle || ((!tops_q || ~l[1:0] <= side[1:0])
                                       && (!ends_column_q || ~l[1:0] >= column_q[1:0]));
      end
    end
    if (!rst_n) valid_q <= 1'b0;
  end

  // Stage 2 drops the indices from E on, and turns the others into slots.
  integer k;

  always @(posedge clk) begin
    if (run) begin
      valid <= valid_q;
      last  <= last_q;
      again <= triangle || |(indices_q[EB-1:0] & ~{{(EB-NL){1'b0}}, mask});
      for (k = 0; k < 4; k = k + 1) begin
        lanes[k]          <= has_cell_q[k] && indices_q[k*EB +: EB] < e;
        slots[k*NL +: NL] <= (indices_q[k*EB +: NL] + first) & mask;
      end
    end
    if (!rst_n) valid <= 1'b0;
  end
endmodule
/* verilator lint_on VARHIDDEN */
