// Undoes rate matching on the way from a stream of LLRs into the list engine, four LLRs a cycle.
//
// A job is one code block, and a packet holds one or two. The LLRs go into a circular buffer in RAM,
// where copies add up exactly, while the block before is copied out of a second one. A block with
// repetition waits until both are free, and through the triangle it clears its buffer first.
//
// A block may have its scale found. Its LLRs then keep all B bits, and its sums are halved once more for each
// time that its magnitudes add up to a bound, which then doubles.
module {=top=}_load #(
  parameter NL   = 10,  // log2(N_MAX)
  parameter LLRS = 4,   // LLRs a beat: a power of two
  parameter Q    = 6,   // bits of an LLR
  parameter B    = Q,   // bits of one whose scale is found: Q to 8
  parameter EB   = 14,  // bits of a block's count of LLRs; more than NL
  parameter S    = 11,  // bits of a sum of copies
  parameter T    = 20,  // bits of a total of magnitudes; more than S + 1
  parameter TAG  = 1,   // bits of a tag
  parameter KEEP_ENABLE = 0  // 1 reads tkeep
) (
  input  wire              clk,          // the clock
  input  wire              rst_n,        // synchronous, active low
  output wire              ready,        // a job may start
  input  wire              start,        // it does, with the inputs down to tag
  input  wire              opens,        // it is its packet's first
  input  wire              closes,       // it is its packet's last
  input  wire [15:0]       count,        // the packet's LLRs
  input  wire [EB-1:0]     e,            // the block's
  input  wire [NL-1:0]     mask,         // N - 1
  input  wire [NL-1:0]     first,        // the first slot that is sent
  input  wire [NL:0]       limit,        // the slot after the last
  input  wire              shortened,    // the others hold zeros of the codeword
  input  wire              repeated,     // E is more than N
  input  wire [2:0]        shift,        // the low bits that a sum drops
  input  wire              scales,       // its scale is found
  input  wire [T-1:0]      bound,        // from this bound, which is at least 2^B
  input  wire              interleaved,  // 5G NR's sub-block interleaver was used
  input  wire              triangle,     // and its triangle
  input  wire [7:0]        side,         // the triangle's side
  input  wire [TAG-1:0]    tag,          // goes with the block
  input  wire [8*LLRS-1:0] tdata,        // one LLR a byte, sign-extended; it saturates
  input  wire [LLRS-1:0]   tkeep,        // which of them count
  input  wire              tvalid,       // a beat is offered
  output wire              tready,       // it is taken
  input  wire              tlast,        // it ends a packet
  input  wire              load_room,    // from here on as in {=top=}_list_engine
  output wire [3:0]        load_write,   // LLRs
  output wire              load_upper,   // in which half
  output wire [NL-4:0]     load_quad,    // where
  output wire [4*Q-1:0]    load_llrs,    // the LLRs
  output wire              load_done,    // the block is whole
  output wire [NL-2:0]     load_half,    // N/2 - 1
  output wire [TAG-1:0]    load_tag,     // its tag
  output wire              load_wrong,   // it closes a packet of the wrong number of beats
  output wire [3:0]        load_shift,   // the low bits that its sums dropped
  output wire [T-1:0]      load_heard,   // its magnitudes as they came
  output wire [T-1:0]      load_summed   // and once its copies were added up
);
  localparam [2:0] IDLE = 0, WAIT = 1, CLEAR = 2, GATHER = 3, FLUSH = 4, SETTLE = 5;
  localparam REST = TAG + (NL + 1) + 2;

  reg [2:0]      state_q;
  reg [EB-1:0]   e_q, sent_q;
  reg [NL-1:0]   mask_q, first_q;
  reg [7:0]      side_q;
  reg [REST-1:0] rest_q;  // what only the copier needs
  reg [4:0]      settle_q;
  reg            closes_q, repeated_q, triangle_q, crosses_q, begins_q, adding_q, wrong_q, scales_q;
  reg [3:0]      shift_q;
  reg [T:0]      bound_q;
  wire [T-1:0]   heard;

  // The window on the stream: two quads.
  wire [LLRS*B-1:0] beat, wide;
  wire [LLRS*Q-1:0] narrow;
  wire [4*B-1:0]    quad;
  wire              quad_valid, trailer, wrong;
  reg  [4*B:0]      older_q, newer_q;  // each with its flag for the trailer on top
  reg               has_older_q, has_newer_q;

  // The group that is due, with its place in the window.
  wire            group_valid, group_last, again;
  wire [3:0]      lanes;
  wire [4*NL-1:0] slots;
  reg  [4*NL-1:0] slots_q, taken_slots_q;
  reg  [3:0]      lanes_q, taken_q;
  reg  [1:0]      offset_q;  // where in the older quad the group after it starts
  reg  [2:0]      place_q;   // where in the window its lane 0 would be, plus three
  reg             due_q, last_q, advances_q, adds_q, taken_adds_q, clears_q;
  reg             is_free_q;  // it needs no LLR
  reg  [4*B-1:0]  llrs_q;

  wire [2:0] width = {2'd0, lanes[0]} + {2'd0, lanes[1]} + {2'd0, lanes[2]} + {2'd0, lanes[3]};
  wire [1:0] lead  = lanes[0] ? 2'd3 : lanes[1] ? 2'd2 : {1'b0, lanes[2]};
  wire [2:0] reach = {1'b0, offset_q} + width;
  wire       take  = due_q && (is_free_q || (has_older_q && has_newer_q));
  wire       run   = !due_q || take;
  wire       moves = !has_older_q || (has_newer_q && advances_q) || state_q == FLUSH;
  wire       push  = settle_q[4];
  wire       room, empty, write_bank, read_bank, full;

  // Each step of the shifter moves the window by some elements.
  reg [11*B-1:0] window;
  integer s;
  always @* begin
    window = {newer_q[4*B-1:0], older_q[4*B-1:0], older_q[4*B-1:B]};
    for (s = 2; s >= 0; s = s - 1) if (place_q[s]) window = window >> (B << s);
  end

  assign ready = state_q == IDLE;

  always @(posedge clk) begin
    begins_q <= 1'b0;
    settle_q <= {settle_q[3:0], state_q == SETTLE && settle_q == 0};
    if (scales_q && {1'b0, heard} >= bound_q) {bound_q, shift_q} <= {bound_q << 1, shift_q + 1'b1};
    case (state_q)
      IDLE: begin
        {e_q, mask_q, first_q, side_q}     <= {e, mask, first, side};
        {closes_q, repeated_q, triangle_q} <= {closes, repeated, triangle};
        rest_q <= {tag, limit, shortened, interleaved};
        {scales_q, shift_q, bound_q} <= {scales, 1'b0, shift, 1'b0, bound};
        {adding_q, wrong_q} <= 0;
        if (start) state_q <= WAIT;
      end
      WAIT: begin
        clears_q  <= repeated_q && triangle_q;
        crosses_q <= triangle_q && !repeated_q;
        sent_q    <= repeated_q && triangle_q ? {{(EB-NL){1'b0}}, mask_q} + 1'b1 : e_q;
        if (repeated_q ? empty : room) begin
          state_q              <= repeated_q && triangle_q ? CLEAR : GATHER;
          {begins_q, adding_q} <= {1'b1, repeated_q};
        end
      end
      CLEAR:
        if (due_q && last_q) {state_q, sent_q, clears_q, crosses_q, begins_q} <= {GATHER, e_q, 3'b011};
      GATHER: if (take && last_q) state_q <= closes_q ? FLUSH : SETTLE;
      FLUSH: if (has_older_q && older_q[4*B]) {state_q, wrong_q} <= {SETTLE, wrong};
      default: if (push) state_q <= IDLE;
    endcase

    if (moves) {has_older_q, older_q} <= {has_newer_q, newer_q};
    if (moves || !has_newer_q) {has_newer_q, newer_q} <= {quad_valid, trailer, quad};

    if (run) begin
      {due_q, last_q, lanes_q, slots_q} <= {group_valid, group_last, lanes, slots};
      is_free_q  <= clears_q || lanes == 0;
      adds_q     <= again && repeated_q;
      advances_q <= group_valid && !clears_q && reach[2];
      place_q    <= {1'b0, offset_q} + {1'b0, lead};
      if (group_valid) offset_q <= reach[1:0];
    end
    if (start && opens) offset_q <= 2'd0;

    taken_q <= take ? lanes_q : 4'd0;
    {taken_slots_q, taken_adds_q} <= {slots_q, adds_q};
    llrs_q <= clears_q ? {(4*B){1'b0}} : window[4*B-1:0];
    if (!rst_n) {state_q, settle_q, begins_q, has_older_q, has_newer_q, due_q, advances_q, taken_q} <= 0;
  end

  genvar i;
  generate
    if (LLRS < 1 || (LLRS & (LLRS - 1)) != 0) begin : g_check
      LLRS_must_be_a_power_of_two u_stop ();
    end
    for (i = 0; i < LLRS; i = i + 1) begin : g_llr
      assign beat[i*B +: B] = scales_q ? wide[i*B +: B] : {{(B-Q+1){narrow[i*Q+Q-1]}}, narrow[i*Q +: Q-1]};
    end
  endgenerate

  {=top=}_axis_saturate #(.M(LLRS), .Q(Q)) u_narrow (.bytes(tdata), .llr(narrow));
  {=top=}_axis_saturate #(.M(LLRS), .Q(B)) u_wide (.bytes(tdata), .llr(wide));
  {=top=}_load_total #(.W(B), .T(T))
    u_heard (.clk(clk), .clear(ready), .lanes(taken_q), .numbers(llrs_q), .total(heard));
  {=top=}_load_framer #(.BEAT(LLRS), .W(B), .KEEP_ENABLE(KEEP_ENABLE)) u_framer (
    .clk(clk), .rst_n(rst_n), .start(start && opens), .count(count), .tdata(beat), .tvalid(tvalid),
    .tready(tready), .tlast(tlast), .valid(quad_valid), .ready(moves || !has_newer_q), .quad(quad),
    .tkeep(tkeep), .trailer(trailer), .wrong(wrong)
  );
  {=top=}_load_order #(.NL(NL), .EB(EB)) u_order (
    .clk(clk), .rst_n(rst_n), .start(begins_q), .mask(mask_q), .e(sent_q), .first(first_q),
    .triangle(crosses_q), .side(side_q), .run(run), .valid(group_valid), .last(group_last),
    .lanes(lanes), .slots(slots), .again(again)
  );

  // The block that is being copied.
  wire [NL-1:0]  full_mask, full_first;
  wire [NL:0]    full_limit;
  wire           full_shortened, full_interleaved;
  wire [NL-3:0]  read_quad;
  wire [4*S-1:0] sums;

  assign load_half = full_mask[NL-1:1];

  {=top=}_banks #(.W(REST+4+2*NL+1+T)) u_banks (
    .clk(clk), .rst_n(rst_n), .room(room), .empty(empty), .write_bank(write_bank), .push(push),
    .in({rest_q, shift_q, mask_q, first_q, wrong_q, heard}), .valid(full), .read_bank(read_bank),
    .out({load_tag, full_limit, full_shortened, full_interleaved, load_shift, full_mask, full_first,
          load_wrong, load_heard}),
    .pop(load_done)
  );
  {=top=}_load_slots #(.NL(NL), .Q(B), .S(S)) u_slots (
    .clk(clk), .write_bank(write_bank), .adding(adding_q), .lanes(taken_q), .slots(taken_slots_q),
    .llrs(llrs_q), .adds(taken_adds_q), .read_bank(read_bank), .read_quad(read_quad), .sums(sums)
  );
  {=top=}_load_copier #(.NL(NL), .Q(Q), .S(S), .T(T)) u_copier (
    .clk(clk), .rst_n(rst_n), .valid(full && load_room), .mask(full_mask), .first(full_first),
    .limit(full_limit), .shortened(full_shortened), .interleaved(full_interleaved),
    .total(load_summed), .shift(load_shift), .read_quad(read_quad), .sums(sums), .write(load_write), .upper(load_upper),
    .quad(load_quad), .llrs(load_llrs), .done(load_done)
  );

{% include "package/checks_begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (start && !ready) $fatal(1, "ASSERTION in %m: a job starts while another is loaded");
      if (push && scales_q && {1'b0, heard} >= bound_q) $fatal(1, "ASSERTION in %m: the scale has not settled");
    end
`endif
endmodule
