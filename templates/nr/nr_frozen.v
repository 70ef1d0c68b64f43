// Builds a block's frozen set, and then gives it out eight positions at a time.
//
// It goes down the reliability order, a position a cycle, and marks those that rate matching leaves
// until it has enough. Reading clears the marks, and so do the 128 cycles after a reset.
//
// Once a module is inlined, the names in its functions seem to hide those of its parents.
/* verilator lint_off VARHIDDEN */
module {=top=}_nr_frozen (
  input  wire        clk,     // the clock
  input  wire        rst_n,   // synchronous, active low
  output wire        idle,    // a job may start
  input  wire        start,   // it does, with these sizes of {=top=}_nr_sizer
  input  wire [9:0]  mask,    // N - 1
  input  wire [9:0]  k,       // the bits with their CRC
  input  wire        checks,  // there are three parity-check bits too
  input  wire        light,   // one of them goes to a row of least weight
  input  wire [9:0]  first,   // the first slot that is sent
  input  wire [10:0] limit,   // the slot after the last
  input  wire [9:0]  prefix,  // the positions below this are frozen
  output reg         valid,   // eight positions are offered
  input  wire        ready,   // they are taken
  output reg         last,    // they are the last
  output reg  [6:0]  octet,   // the first of them, over eight
  output reg  [7:0]  info,    // those that are not frozen
  output reg  [7:0]  parity   // those that are parity-check bits
);
  localparam [2:0] WIPE = 0, IDLE = 1, SCAN = 2, LIGHT = 3, SETTLE = 4, READ = 5;

  reg  [2:0]  state_q, valid_q;
  reg  [10:0] address_q, limit_q;
  reg  [9:0]  left_q, first_q, prefix_q, slot_q, candidate_q, position_q;
  reg  [6:0]  at_q, last_q;
  reg  [7:0]  lightest_q, lanes_q;
  reg  [3:0]  weight_q, least_q;
  reg         checks_q, light_q, usable_q, marks_q, is_parity_q;
  wire [19:0] entry;
  wire [7:0]  stored_info, stored_parity;

  function [3:0] weight(input [7:0] position);
    integer b;
    begin
      weight = 0;
      for (b = 0; b < 8; b = b + 1) weight = weight + {3'd0, position[b]};
    end
  endfunction

  wire among_k = |left_q[9:2];  // with checks: this is none of the last three
  wire reads   = state_q == WIPE || (state_q == READ && (!valid || ready));
  wire ends    = &(at_q | ~last_q);

  assign idle = state_q == IDLE;

  always @(posedge clk) begin
    address_q             <= address_q + 1'b1;
    valid_q               <= {valid_q[1:0], state_q == SCAN};
    {slot_q, candidate_q} <= entry;
    usable_q   <= slot_q >= first_q && {1'b0, slot_q} < limit_q && candidate_q >= prefix_q;
    position_q <= candidate_q;
    weight_q   <= weight(candidate_q[7:0]);
    lanes_q    <= 8'd0;
    if (ready) valid <= 1'b0;
    case (state_q)
      IDLE: begin
        address_q <= {mask, 1'b1} & ~{1'b0, mask};
        left_q    <= checks ? k + 10'd3 : k;
        {first_q, limit_q, prefix_q, last_q}  <= {first, limit, prefix, mask[9:3]};
        {checks_q, light_q, least_q, marks_q} <= {checks, checks && light, 4'd15, 1'b1};
        if (start) state_q <= SCAN;
      end
      SCAN:
        if (valid_q[2] && usable_q) begin
          {at_q, lanes_q, left_q} <= {position_q[9:3], 8'd1 << position_q[2:0], left_q - 1'b1};
          is_parity_q <= checks_q && !among_k && !(light_q && &left_q[1:0]);
          if (among_k && weight_q < least_q) {lightest_q, least_q} <= {position_q[7:0], weight_q};
          if (left_q == 1) state_q <= light_q ? LIGHT : SETTLE;
        end
      LIGHT: begin
        {at_q, lanes_q, is_parity_q} <= {2'b00, lightest_q[7:3], 8'd1 << lightest_q[2:0], 1'b1};
        state_q <= SETTLE;
      end
      SETTLE: {state_q, at_q, marks_q, is_parity_q} <= {READ, 9'd0};
      default:
        if (reads) begin
          {valid, last, octet, info, parity} <= {state_q == READ, ends, at_q, stored_info, stored_parity};
          at_q <= at_q + 1'b1;
          if (ends) state_q <= IDLE;
        end
    endcase
    if (!rst_n) {state_q, valid, at_q, marks_q, is_parity_q, last_q} <= {WIPE, 10'd0, 7'd127};
  end

  {=top=}_nr_sequence u_sequence (.clk(clk), .address(address_q), .entry(entry));

  genvar i;
  generate
    for (i = 0; i < 8; i = i + 1) begin : g_lane
      {=top=}_lutram #(.W(2), .A(7)) u_marks (
        .clk(clk), .write(lanes_q[i] || reads), .write_address(at_q),
        .write_data({is_parity_q, marks_q}), .read_address(at_q),
        .read_data({stored_parity[i], stored_info[i]})
      );
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
