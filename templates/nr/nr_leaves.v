// Turns a frozen set into the instructions of {=top=}_list_walker: the widest rate1 and spc leaves that
// fit, of 8 positions or fewer, and then the frame's end. A parity-check bit is a leaf of its own.
// Eight positions take a cycle, and each leaf in them one more.
module {=top=}_nr_leaves (
  input  wire        clk,     // the clock
  input  wire        rst_n,   // synchronous, active low
  input  wire        valid,   // eight positions are offered, as by {=top=}_nr_frozen
  output wire        ready,   // they are taken
  input  wire        last,    // they are the last
  input  wire [6:0]  octet,   // the first of them, over eight
  input  wire [7:0]  info,    // those that are not frozen
  input  wire [7:0]  parity,  // those that are parity-check bits
  input  wire        room,    // an instruction may be made
  output reg         push,    // here is one
  output reg  [16:0] leaf     // the instruction
);
{=crate::templates::kind_parameters([polar::Kind::Spc, polar::Kind::Rate1].as_slice(), 4)=}

  // For each position: whether it lies in a leaf of 2 or more, of 4 or more, and of 8.
  wire [7:0] free = info & ~parity;
  wire [7:0] in_8 = {8{&free[7:1] && !parity[0]}};
  wire [7:0] in_4 = in_8 | {{4{&free[7:5] && !parity[4]}}, {4{&free[3:1] && !parity[0]}}};
  wire [7:0] in_2 = in_4 | {{2{&free[7:6]}}, {2{&free[5:4]}}, {2{&free[3:2]}}, {2{&free[1:0]}}};

  reg [7:0] starts_q;  // the first positions of the leaves that are still to go
  reg [7:0] free_q, in_2_q, in_4_q;
  reg [6:0] octet_q;
  reg       in_8_q, last_q, busy_q;

  wire [7:0] rest   = starts_q & {|starts_q[6:0], |starts_q[5:0], |starts_q[4:0], |starts_q[3:0],
                                  |starts_q[2:0], |starts_q[1:0], starts_q[0], 1'b0};
  wire [7:0] lowest = starts_q & ~rest;
  wire [2:0] wide   = {in_8_q, |(lowest & in_4_q), |(lowest & in_2_q)};
  wire [3:0] place  = {|(lowest & 8'hf0), |(lowest & 8'hcc), |(lowest & 8'haa), 1'b0};

  assign ready = !busy_q;

  always @(posedge clk) begin
    push <= busy_q && room;
    leaf <= starts_q == 0 ? 17'd0 : {|(lowest & free_q) ? RATE1 : SPC, 2'b00, octet_q,
                                     place | ({wide, 1'b1} & ~{1'b0, wide})};
    if (!busy_q) begin
      starts_q <= (info | in_2) & ~((in_2 & 8'haa) | (in_4 & 8'h44) | (in_8 & 8'h10));
      {free_q, in_2_q, in_4_q, in_8_q} <= {free, in_2, in_4, in_8[0]};
      {octet_q, last_q, busy_q}        <= {octet, last, valid && (last || info != 0)};
    end else if (room) begin
      starts_q <= rest;
      busy_q   <= rest != 0 || (last_q && starts_q != 0);
    end
    if (!rst_n) {busy_q, push} <= 0;
  end
endmodule
