// Builds a block's frozen set, and then gives it out eight positions at a time (TS 38.212,
// 5.3.1.2).
//
// It goes down the reliability order, a position a cycle, and marks each that rate matching leaves
// usable, until it has enough. With parity-check bits it marks three more, and the last three are
// the checks. With `light`, only the last two are. The third is then the most reliable of the first
// K whose row has the least weight.
//
// With two banks of marks, one block's set is built while that of the block before is given out.
// BANKS has no default, since Verilator 5.006 gives the loops of an instance that has all its
// defaults to the instances under another top module too.
{% include "blocks/checks/waive_hidden_names.v" %}
module {=top=}_nr_frozen #(
  parameter BANKS = 0,  // 1 or 2

  {=crate::widths::parameters("NL OCTET INDEX")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // A job of {=top=}_nr_sizer.
  output wire          idle,    // one may start
  input  wire          start,   // it does, with these sizes
  input  wire [NL-1:0] mask,    // N - 1
  input  wire [NL-1:0] k,       // the bits with their CRC
  input  wire          checks,  // there are three parity-check bits too
  input  wire          light,   // one of them goes to a row of least weight
  input  wire [NL-1:0] first,   // the first slot that is sent
  input  wire [NL:0]   limit,   // the slot after the last
  input  wire [NL-1:0] prefix,  // the positions below this are frozen

  // Its frozen set.
  output wire             valid,  // eight positions are offered
  input  wire             ready,  // they are taken
  output wire             last,   // they are the last
  output wire [INDEX-1:0] octet,  // the first of them, divided by eight
  output wire [OCTET-1:0] info,   // those that are not frozen
  output wire [OCTET-1:0] parity  // those that are parity-check bits
);
  {=crate::widths::locals("SUB CHECKED")=}

  localparam IN_BLOCK = NL - SUB;             // bits of a place in a sub-block
  localparam ONES     = $clog2(CHECKED + 1);  // bits of a count of a position's ones

  localparam [NL-1:0] CHECK_BITS = 3;

  localparam [1:0] IDLE   = 0;  // waits for a job
  localparam [1:0] SCAN   = 1;  // goes down the reliability order
  localparam [1:0] LIGHT  = 2;  // marks the lightest row as a check
  localparam [1:0] SETTLE = 3;  // lets the last mark be written

  // A row's weight is two to the power of the ones in its position.
  function [ONES-1:0] ones(input [CHECKED-1:0] position);
    integer i;
    begin
      ones = 0;
      for (i = 0; i < CHECKED; i = i + 1) ones = ones + {{(ONES-1){1'b0}}, position[i]};
    end
  endfunction

  // The job.
  reg [1:0]       state_q;
  reg [NL-1:0]    first_q, prefix_q;
  reg [NL:0]      limit_q;
  reg [INDEX-1:0] last_octet_q;
  reg             checks_q, light_q;

  wire waits = state_q == IDLE;

  always @(posedge clk)
    if (waits) begin
      first_q      <= first;
      limit_q      <= limit;
      prefix_q     <= prefix;
      last_octet_q <= mask[NL-1:3];
      checks_q     <= checks;
      light_q      <= checks && light;
    end

  // Stage 0 counts through the order for this N, and stage 1 is the ROM.
  reg  [NL:0]    address_q;
  reg  [4:1]     valid_q;  // bit i: stage i belongs to this scan
  wire [NL-1:0]  position_1;
  wire [SUB-1:0] block_1;

  always @(posedge clk) begin
    address_q <= waits ? {mask, 1'b1} & ~{1'b0, mask} : address_q + 1'b1;
    valid_q   <= state_q == SCAN ? {valid_q[3:1], 1'b1} : 4'b0000;
  end

  {=top=}_nr_sequence u_sequence (
    .clk      (clk),
    .address  (address_q),
    .position (position_1),
    .block    (block_1)
  );

  // Stage 2 is a register behind the ROM.
  reg [NL-1:0]  position_2;
  reg [SUB-1:0] block_2;

  always @(posedge clk) begin
    position_2 <= position_1;
    block_2    <= block_1;
  end

  // Stage 3 has the position's slot: its place in its sub-block, below that sub-block's number.
  wire [IN_BLOCK-1:0] in_block = last_octet_q[INDEX-1:2];               // masks that place
  wire [IN_BLOCK:0]   size     = {in_block, 1'b1} & ~{1'b0, in_block};  // one-hot
  reg  [NL-1:0]       slot_d, slot_3, position_3;
  integer low;

  always @* begin
    slot_d = {{SUB{1'b0}}, position_2[IN_BLOCK-1:0] & in_block};
    for (low = 0; low <= IN_BLOCK; low = low + 1)
      slot_d[low +: SUB] = slot_d[low +: SUB] | (block_2 & {SUB{size[low]}});
  end

  always @(posedge clk) begin
    slot_3     <= slot_d;
    position_3 <= position_2;
  end

  // Stage 4 knows whether the position is usable: it is sent, and puncturing does not freeze it.
  reg            usable_4;
  reg [NL-1:0]   position_4;
  reg [ONES-1:0] ones_4;

  always @(posedge clk) begin
    usable_4   <= slot_3 >= first_q && {1'b0, slot_3} < limit_q && position_3 >= prefix_q;
    position_4 <= position_3;
    ones_4     <= ones(position_3[CHECKED-1:0]);
  end

  // Stage 5 counts the usable positions, and remembers the lightest.
  reg [NL-1:0]      left_q;  // the positions that are still wanted
  reg [CHECKED-1:0] lightest_q;
  reg [ONES-1:0]    least_ones_q;

  wire takes    = state_q == SCAN && valid_q[4] && usable_4;
  wire among_k  = |left_q[NL-1:2];  // with checks: this is none of the last three
  wire is_check = checks_q && !among_k && !(light_q && &left_q[1:0]);

  always @(posedge clk)
    if (waits) begin
      left_q       <= checks ? k + CHECK_BITS : k;
      least_ones_q <= {ONES{1'b1}};
    end else if (takes) begin
      left_q <= left_q - 1'b1;
      if (among_k && ones_4 < least_ones_q) begin
        lightest_q   <= position_4[CHECKED-1:0];
        least_ones_q <= ones_4;
      end
    end

  always @(posedge clk)
    if (!rst_n) state_q <= IDLE;
    else
      case (state_q)
        IDLE: if (start) state_q <= SCAN;
        SCAN: if (takes && left_q == 1) state_q <= light_q ? LIGHT : SETTLE;
        LIGHT: state_q <= SETTLE;
        default: state_q <= IDLE;
      endcase

  // The banks of marks are filled in turn, and given out in turn.
  {%- let offer = crate::record::Record::new("OFFER", "
    valid   1      there is one
    last    1      it is the last
    octet   INDEX  its number
    info    OCTET  what is not frozen
    parity  OCTET  the checks
  ") %}
  {=offer.layout()=}

  reg  write_bank_q, read_bank_q;
  wire write_bank = BANKS > 1 && write_bank_q;
  wire read_bank  = BANKS > 1 && read_bank_q;

  wire [BANKS-1:0]            rooms;
  wire [BANKS*OFFER_BITS-1:0] offers;
  wire [OFFER_BITS-1:0]       offer = offers[read_bank*OFFER_BITS +: OFFER_BITS];

  wire is_light = state_q == LIGHT;
  wire is_whole = state_q == SETTLE;

  assign idle = waits && rooms[write_bank];

  {=offer.drive("*", "offer")=}

  always @(posedge clk)
    if (!rst_n) begin
      write_bank_q <= 1'b0;
      read_bank_q  <= 1'b0;
    end else begin
      write_bank_q <= write_bank_q ^ is_whole;
      read_bank_q  <= read_bank_q ^ (valid && ready && last);
    end

  genvar b;
  generate
    if (BANKS != 1 && BANKS != 2) begin : g_check
      BANKS_must_be_1_or_2 u_stop ();
    end

    for (b = 0; b < BANKS; b = b + 1) begin : g_bank
      wire                  is_written = write_bank == b;
      wire                  own_valid, own_last;
      wire [INDEX-1:0]      own_octet;
      wire [OCTET-1:0]      own_info, own_parity;
      wire [OFFER_BITS-1:0] own;

      {=top=}_nr_marks u_marks (
        .clk        (clk),
        .rst_n      (rst_n),
        .room       (rooms[b]),
        .mark       (is_written && (takes || is_light)),
        .position   (is_light ? {{(NL-CHECKED){1'b0}}, lightest_q} : position_4),
        .is_check   (is_light || is_check),
        .push       (is_written && is_whole),
        .last_octet (last_octet_q),
        .valid      (own_valid),
        .ready      (ready && read_bank == b),
        .last       (own_last),
        .octet      (own_octet),
        .info       (own_info),
        .parity     (own_parity)
      );

      {=offer.pack("own", "own_*")|indent(4)=}

      assign offers[b*OFFER_BITS +: OFFER_BITS] = own;
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
