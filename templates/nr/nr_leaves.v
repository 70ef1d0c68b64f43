// Turns a frozen set into the instructions of {=top=}_list_walker. These are the widest rate1
// and spc leaves that fit, of 8 positions or fewer, and then the frame's end.
//
// A position is free if it carries information and is no parity-check bit. A leaf of 4 or 8 has
// only free positions after its first. It is rate1 if the first is free too, and spc if the first
// is frozen. A leaf of 2 is always rate1. A parity-check bit is a leaf of its own. Eight positions
// take a cycle, and each leaf in them one more.
//
// With REPEATS, a free position that would be a leaf of its own becomes a rep leaf, together with
// the frozen positions before it, if those make up 2, 4 or 8.
module {=top=}_nr_leaves #(
  parameter REPEATS = 0,   // 1 makes rep leaves
  parameter IW      = {=design::CFG_DATA_BITS=},  // bits of an instruction

  {=crate::widths::parameters("NL OCTET INDEX")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The frozen set, as from {=top=}_nr_frozen.
  input  wire             valid,   // eight positions are offered
  output wire             ready,   // they are taken
  input  wire             last,    // they are the last
  input  wire [INDEX-1:0] octet,   // the first of them, divided by eight
  input  wire [OCTET-1:0] info,    // those that are not frozen
  input  wire [OCTET-1:0] parity,  // those that are parity-check bits

  // The instructions.
  input  wire          room,  // one may be made
  output reg           push,  // here is one
  output reg  [IW-1:0] leaf   // the instruction
);
  {=crate::widths::locals("KIND SIZE")=}

{=crate::templates::kind_parameters([polar::Kind::Rep, polar::Kind::Spc, polar::Kind::Rate1].as_slice(), "KIND")=}

{% include "list_engine/instruction.v" %}

  // For each position: whether it lies in a leaf of 8, of 4 or more, and of 2 or more.
  wire [7:0] free = info & ~parity;
  wire [7:0] in_8 = {8{&free[7:1] && !parity[0]}};
  wire [7:0] in_4 = in_8 | {{4{&free[7:5] && !parity[4]}}, {4{&free[3:1] && !parity[0]}}};
  wire [7:0] in_2 = in_4 | {{2{&free[7:6]}}, {2{&free[5:4]}}, {2{&free[3:2]}}, {2{&free[1:0]}}};

  // The positions that lie in a leaf, but are not its first.
  wire [7:0] inner = (in_2 & 8'b1010_1010) | (in_4 & 8'b0100_0100) | (in_8 & 8'b0001_0000);

  // The positions that end a rep leaf of 2 or more, of 4 or more, and of 8.
  wire [7:0] ends_2 = REPEATS != 0 ? free & ~in_2 & ~(info << 1) & 8'b1010_1010 : 8'd0;
  wire [7:0] ends_4 = ends_2 & ~(info << 2) & ~(info << 3) & 8'b1000_1000;
  wire       ends_8 = ends_4[7] && info[3:0] == 0;

  // Stage 1 holds eight positions, and drops one leaf of them a cycle.
  reg             busy_q;
  reg [OCTET-1:0] starts_q;  // for each leaf that is left, its first position, or a rep leaf's last
  reg [OCTET-1:0] free_q, repeats_q;
  reg [OCTET-1:0] in_2_q, in_4_q, in_8_q;
  reg             last_q;
  reg [INDEX-1:0] octet_q;

  wire [7:0] follows = {|starts_q[6:0], |starts_q[5:0], |starts_q[4:0], |starts_q[3:0],
                        |starts_q[2:0], |starts_q[1:0], starts_q[0], 1'b0};
  wire [7:0] lowest = starts_q & ~follows;  // one-hot: that of the next leaf
  wire [7:0] rest   = starts_q & follows;

  assign ready = !busy_q;

  // The last eight positions stay for one more cycle, without leaves. That gives the frame's end.
  always @(posedge clk) begin
    if (!busy_q) begin
      busy_q    <= valid && (last || info != 0);
      starts_q  <= (info | in_2) & ~inner;
      free_q    <= free;
      repeats_q <= ends_2;
      in_2_q    <= in_2 | ends_2;
      in_4_q    <= in_4 | ends_4;
      in_8_q    <= {ends_8, 6'd0, in_8[0]};
      last_q    <= last;
      octet_q   <= octet;
    end else if (room) begin
      busy_q   <= rest != 0 || (last_q && starts_q != 0);
      starts_q <= rest;
    end
    if (!rst_n) busy_q <= 1'b0;
  end

  // Stage 2 has the next leaf's instruction.
  wire [2:0] lane = {|(lowest & 8'b1111_0000), |(lowest & 8'b1100_1100), |(lowest & 8'b1010_1010)};
  wire [2:0] mask = {|(lowest & in_8_q), |(lowest & in_4_q), |(lowest & in_2_q)};

  wire [SIZE-1:0]       size  = {mask, 1'b1} & ~{1'b0, mask};
  wire [KIND-1:0]       kind  = |(lowest & repeats_q) ? REP : |(lowest & free_q) ? RATE1 : SPC;
  wire [PLACE_BITS-1:0] place = {{(PLACE_BITS-NL-1){1'b0}}, octet_q, {lane & ~mask, 1'b0} | size};
  wire [IW-1:0]         instruction;

  {=crate::templates::instruction().pack("instruction", "*")=}

  always @(posedge clk) begin
    push <= rst_n && busy_q && room;
    leaf <= starts_q == 0 ? {IW{1'b0}} : instruction;
  end
endmodule
