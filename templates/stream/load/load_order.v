// The slots of the circular buffer, in the order in which a block's bits are sent, up to four at a
// time. The slots of a group always differ in their two low bits, so that four RAMs can take them.
//
// Without the triangle a group is four neighbours. With 5G NR's triangle it is four cells of a column,
// in the rows of 4g + 3 down to 4g cells. Those lie 0, 4g + 3, 8g + 5 and 12g + 6 apart.
//
// Once a module is inlined, the names in its functions seem to hide those of its parents.
/* verilator lint_off VARHIDDEN */
module {=top=}_load_order #(
  parameter NL = 10,  // log2(N_MAX)
  parameter EB = 14   // bits of a count of bits sent; more than NL
) (
  input  wire            clk,       // the clock
  input  wire            rst_n,     // synchronous, active low
  input  wire            start,     // begins; the next five inputs are steady up to the last group
  input  wire [NL-1:0]   mask,      // N - 1
  input  wire [EB-1:0]   e,         // the bits sent
  input  wire [NL-1:0]   first,     // the slot of the first
  input  wire            triangle,  // they go through the triangle
  input  wire [7:0]      side,      // its side
  input  wire            run,       // the group on offer is taken, if there is one
  output reg             valid,     // there is one
  output reg             last,      // it is the last
  output reg  [3:0]      lanes,     // which of its four count: none, or some neighbours
  output reg  [4*NL-1:0] slots,     // their slots
  output reg             again      // they may have been reached before
);
  reg [EB-1:0]   at_q, top_q;  // the index in lane 0, and that at the top of the next column
  reg [5:0]      group_q;
  reg [7:0]      column_q;
  reg [4*EB-1:0] indices_q;
  reg [3:0]      rows_q;
  reg            counts_q, valid_q, last_q, tops_q, ends_column_q, last_column_q;
  integer l;

  // How far a lane, or with 4 the next group, lies from lane 0.
  function [EB-1:0] distance(input [2:0] lane, input [5:0] g, input is_triangle);
    reg [EB-1:0] wide;
    begin
      wide = {{(EB-6){1'b0}}, g};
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

  // Column c, counted from 1, has a cell in each row of c cells or more.
  wire [EB-1:0] next        = at_q + distance(4, group_q, triangle);
  wire [EB-1:0] top         = -distance({1'b0, ~side[1:0]}, side[7:2], 1'b1);
  wire          ends_column = triangle && ends_column_q;
  wire          ends        = triangle ? ends_column_q && last_column_q
                                       : at_q[EB-1:2] == e[EB-1:2];
  wire [7:0]    next_column = column_q + 1'b1;

  always @(posedge clk) begin
    if (run) begin
      if (ends_column) begin
        {at_q, top_q, column_q} <= {top_q, top_q + 1'b1, next_column};
        {group_q, tops_q}       <= {side[7:2], 1'b1};
        ends_column_q           <= side[7:2] == next_column[7:2];
        last_column_q           <= side == next_column;
      end else begin
        {at_q, group_q, tops_q} <= {next, group_q - 1'b1, 1'b0};
        ends_column_q           <= group_q - 1'b1 == column_q[7:2];
      end
      if (ends) counts_q <= 1'b0;

      {valid_q, last_q} <= {counts_q && !(triangle && column_q == 0), ends};
      {valid, last}     <= {valid_q, last_q};
      again             <= triangle || |(indices_q[EB-1:0] & ~{{(EB-NL){1'b0}}, mask});
      for (l = 0; l < 4; l = l + 1) begin
        indices_q[l*EB +: EB] <= at_q + distance(l[2:0], group_q, triangle);
        rows_q[l] <= !triangle || ((!tops_q || ~l[1:0] <= side[1:0])
                                   && (!ends_column_q || ~l[1:0] >= column_q[1:0]));
        lanes[l]          <= rows_q[l] && indices_q[l*EB +: EB] < e;
        slots[l*NL +: NL] <= (indices_q[l*EB +: NL] + first) & mask;
      end
    end
    if (start) begin
      {at_q, top_q, column_q}                  <= {{EB{1'b0}}, top, 8'd0};
      {counts_q, ends_column_q, last_column_q} <= 3'b110;
    end
    if (!rst_n) {counts_q, valid_q, valid} <= 0;
  end
endmodule
/* verilator lint_on VARHIDDEN */
