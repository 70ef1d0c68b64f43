// Undoes rate matching on the way from a stream of LLRs into the list engine, four LLRs a cycle.
//
// A job is one code block, and a packet holds one or two. A block's LLRs are gathered in a circular
// buffer in RAM, where the copies of a repeated bit add up exactly. Meanwhile the block before is
// copied from a second buffer into the engine.
//
// Adding needs the read port of the RAM, so the first LLR that is added waits until the block
// before has been copied. If a block with repetition comes through the triangle, a later copy of a
// bit may come before the first. Such a block clears its buffer, and then adds every LLR.
//
// A block may have its scale found. Its LLRs then keep all B bits, and their magnitudes are added
// up. Each time that this total reaches a bound, the bound doubles, and the block's sums will drop
// one more low bit.
//
// The recursive decoder without a list cannot use this module. It takes a whole frame from
// flip-flops, and needs up to N LLRs a cycle to keep busy, so it has a rate recovery of its own.
module {=top=}_load #(
  parameter NL          = 10,  // log2(N_MAX)
  parameter LLRS        = 4,   // LLRs a beat: a power of two
  parameter Q           = 6,   // bits of an LLR
  parameter B           = Q,   // bits of an LLR whose scale is found: Q to 8
  parameter EB          = 14,  // bits of a block's count of LLRs; more than NL
  parameter S           = 11,  // bits of a sum of copies
  parameter T           = 20,  // bits of a total of magnitudes; more than S + 1
  parameter TAG         = 1,   // bits of a tag
  parameter KEEP_ENABLE = 0,   // 1 reads tkeep

  {=crate::widths::parameters("LENGTH SIDE DROP SHIFT")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // A job. Its inputs count in the cycle of start.
  output wire              ready,        // a job may start
  input  wire              start,        // it does
  input  wire              opens,        // it is its packet's first
  input  wire              closes,       // it is its packet's last
  input  wire [LENGTH-1:0] count,        // the packet's LLRs
  input  wire [EB-1:0]     e,            // the block's LLRs
  input  wire [NL-1:0]     mask,         // N - 1
  input  wire [NL-1:0]     first,        // the first slot that is sent
  input  wire [NL:0]       limit,        // the slot after the last
  input  wire              shortened,    // the other slots hold zeros of the codeword
  input  wire              repeated,     // E is more than N
  input  wire [DROP-1:0]   shift,        // the low bits that a sum drops
  input  wire              scales,       // its scale is found
  input  wire [T-1:0]      bound,        // if so, the first bound; at least 2^B
  input  wire              interleaved,  // 5G NR's sub-block interleaver was used
  input  wire              triangle,     // 5G NR's triangle was used
  input  wire [SIDE-1:0]   side,         // the triangle's side
  input  wire [TAG-1:0]    tag,          // goes with the block

  // The packet.
  input  wire [8*LLRS-1:0] tdata,   // one LLR a byte, sign-extended; it saturates
  input  wire [LLRS-1:0]   tkeep,   // which of them count
  input  wire              tvalid,  // a beat is offered
  output wire              tready,  // it is taken
  input  wire              tlast,   // it ends a packet

  // The block that goes into {=top=}_list_engine. All from load_half on counts with
  // load_done.
  input  wire             load_room,   // a block may be written
  output wire [3:0]       load_write,  // which of four neighbours are stored
  output wire             load_upper,  // they are in the upper half
  output wire [NL-4:0]    load_quad,   // their position in that half, divided by four
  output wire [4*Q-1:0]   load_llrs,   // each a sign above a magnitude
  output wire             load_done,   // the block is whole
  output wire [NL-2:0]    load_half,   // N/2 - 1
  output wire [TAG-1:0]   load_tag,    // its tag
  output wire             load_wrong,  // it closes a packet of the wrong length
  output wire [SHIFT-1:0] load_shift,  // the low bits that its sums dropped
  output wire [T-1:0]     load_heard,  // the total of its magnitudes as they came
  output wire [T-1:0]     load_summed  // that total once its copies were added up
);
  localparam [2:0] IDLE   = 0;  // waits for a job
  localparam [2:0] WAIT   = 1;  // waits for a buffer
  localparam [2:0] CLEAR  = 2;  // writes zeros into all N slots
  localparam [2:0] GATHER = 3;  // takes the block's LLRs
  localparam [2:0] FLUSH  = 4;  // waits for the packet's end
  localparam [2:0] SETTLE = 5;  // waits until the last LLRs are in the buffer and in the total

  localparam SETTLE_CYCLES = 5;

  generate
    if (LLRS < 1 || (LLRS & (LLRS - 1)) != 0) begin : g_check
      LLRS_must_be_a_power_of_two u_stop ();
    end
  endgenerate

  // ---- The job that is gathered.

  reg [2:0]      state_q;
  reg [EB-1:0]   e_q;
  reg [NL-1:0]   mask_q, first_q;
  reg [NL:0]     limit_q;
  reg            closes_q, shortened_q, repeated_q, scales_q, interleaved_q, triangle_q;
  reg [SIDE-1:0] side_q;
  reg [TAG-1:0]  tag_q;

  assign ready = state_q == IDLE;

  always @(posedge clk)
    if (ready) begin
      closes_q      <= closes;
      e_q           <= e;
      mask_q        <= mask;
      first_q       <= first;
      limit_q       <= limit;
      shortened_q   <= shortened;
      repeated_q    <= repeated;
      scales_q      <= scales;
      interleaved_q <= interleaved;
      triangle_q    <= triangle;
      side_q        <= side;
      tag_q         <= tag;
    end

  // Its scale.
  reg  [SHIFT-1:0] shift_q;
  reg  [T:0]       bound_q;
  wire [T-1:0]     heard_q;
  wire             halves = scales_q && {1'b0, heard_q} >= bound_q;

  always @(posedge clk)
    if (ready) begin
      shift_q <= {1'b0, shift};
      bound_q <= {1'b0, bound};
    end else if (halves) begin
      shift_q <= shift_q + 1'b1;
      bound_q <= bound_q << 1;
    end

  // Its sweeps through the buffer: one that gathers, and perhaps one before it that clears.
  reg                      begins_q;   // a sweep begins
  reg                      clears_q;   // it writes zeros
  reg                      crosses_q;  // it goes through the triangle
  reg  [EB-1:0]            sweep_q;    // its length
  reg                      adding_q;   // the job has the RAM's read port
  reg                      wrong_q;    // its packet had the wrong length
  reg  [SETTLE_CYCLES-1:0] settle_q;
  wire                     room, empty, sweep_ends, at_trailer, wrong;

  wire must_clear = repeated_q && triangle_q;
  wire push       = settle_q[SETTLE_CYCLES-1];

  always @(posedge clk) begin
    begins_q <= 1'b0;
    adding_q <= !ready && repeated_q && empty;
    settle_q <= {settle_q[SETTLE_CYCLES-2:0], state_q == SETTLE && settle_q == 0};
    case (state_q)
      IDLE: begin
        wrong_q <= 1'b0;
        if (start) state_q <= WAIT;
      end
      WAIT: begin
        clears_q  <= must_clear;
        crosses_q <= triangle_q && !repeated_q;
        sweep_q   <= must_clear ? {{(EB-NL){1'b0}}, mask_q} + 1'b1 : e_q;
        if (room) begin
          begins_q <= 1'b1;
          state_q  <= must_clear ? CLEAR : GATHER;
        end
      end
      CLEAR:
        if (sweep_ends) begin
          begins_q  <= 1'b1;
          clears_q  <= 1'b0;
          crosses_q <= 1'b1;
          sweep_q   <= e_q;
          state_q   <= GATHER;
        end
      GATHER: if (sweep_ends) state_q <= closes_q ? FLUSH : SETTLE;
      FLUSH:
        if (at_trailer) begin
          wrong_q <= wrong;
          state_q <= SETTLE;
        end
      default: if (push) state_q <= IDLE;
    endcase
    if (!rst_n) begin
      begins_q <= 1'b0;
      settle_q <= 0;
      state_q  <= IDLE;
    end
  end

  // ---- From beats to groups of LLRs with their slots.

  wire [LLRS*Q-1:0] narrow;
  wire [LLRS*B-1:0] wide, beat;

  {=top=}_axis_saturate #(.M(LLRS), .Q(Q)) u_narrow (.bytes(tdata), .llr(narrow));
  {=top=}_axis_saturate #(.M(LLRS), .Q(B)) u_wide (.bytes(tdata), .llr(wide));

  genvar i;
  generate
    for (i = 0; i < LLRS; i = i + 1) begin : g_llr
      wire [B-1:0] extended = {{(B-Q+1){narrow[i*Q+Q-1]}}, narrow[i*Q +: Q-1]};
      assign beat[i*B +: B] = scales_q ? wide[i*B +: B] : extended;
    end
  endgenerate

  wire            quad_valid, quad_ready, trailer;
  wire [4*B-1:0]  quad, llrs;
  wire            group_valid, group_ready, group_last, group_again, adds;
  wire [3:0]      group_lanes, lanes;
  wire [4*NL-1:0] group_slots, slots;

  wire group_adds  = group_again && repeated_q;
  wire group_waits = group_valid && group_adds && !adding_q;

  {=top=}_load_quads #(.BEAT(LLRS), .W(B), .KEEP_ENABLE(KEEP_ENABLE)) u_quads (
    .clk     (clk),
    .rst_n   (rst_n),
    .start   (start && opens),
    .count   (count),
    .tdata   (beat),
    .tkeep   (tkeep),
    .tvalid  (tvalid),
    .tready  (tready),
    .tlast   (tlast),
    .valid   (quad_valid),
    .ready   (quad_ready),
    .quad    (quad),
    .trailer (trailer),
    .wrong   (wrong)
  );

  {=top=}_load_order #(.NL(NL), .EB(EB)) u_order (
    .clk      (clk),
    .rst_n    (rst_n),
    .start    (begins_q),
    .mask     (mask_q),
    .e        (sweep_q),
    .first    (first_q),
    .triangle (crosses_q),
    .side     (side_q),
    .run      (group_ready && !group_waits),
    .valid    (group_valid),
    .last     (group_last),
    .lanes    (group_lanes),
    .slots    (group_slots),
    .again    (group_again)
  );

  {=top=}_load_window #(.NL(NL), .B(B)) u_window (
    .clk         (clk),
    .rst_n       (rst_n),
    .opens       (start && opens),
    .clears      (clears_q),
    .flushes     (state_q == FLUSH),
    .quad_valid  (quad_valid),
    .quad_ready  (quad_ready),
    .quad        (quad),
    .trailer     (trailer),
    .at_trailer  (at_trailer),
    .group_valid (group_valid && !group_waits),
    .group_ready (group_ready),
    .group_last  (group_last),
    .group_lanes (group_lanes),
    .group_slots (group_slots),
    .group_adds  (group_adds),
    .ends        (sweep_ends),
    .lanes       (lanes),
    .slots       (slots),
    .llrs        (llrs),
    .adds        (adds)
  );

  {=top=}_load_total #(.W(B), .T(T)) u_heard (
    .clk     (clk),
    .clear   (ready),
    .lanes   (lanes),
    .numbers (llrs),
    .total   (heard_q)
  );

  // ---- The two buffers, and what goes with the block in each.
  {%- let block = crate::record::Record::new("BLOCK", "
    heard        T      its magnitudes
    wrong        1      its packet was wrong
    first        NL     the first slot sent
    mask         NL     N - 1
    shift        SHIFT  the bits that a sum drops
    interleaved  1      sub-blocks are interleaved
    shortened    1      unsent slots are zeros
    limit        NL+1   the slot after the last
    tag          TAG    the user's
  ") %}

  {=block.layout()=}

  wire [BLOCK_BITS-1:0] gathered, full;
  wire                  write_bank, read_bank, is_full;
  wire [NL-3:0]         read_quad;
  wire [4*S-1:0]        sums;

  {=block.pack("gathered", "*_q")=}

  {=top=}_banks #(.W(BLOCK_BITS)) u_banks (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (room),
    .empty      (empty),
    .write_bank (write_bank),
    .push       (push),
    .in         (gathered),
    .valid      (is_full),
    .read_bank  (read_bank),
    .out        (full),
    .pop        (load_done)
  );

  {=top=}_load_slots #(.NL(NL), .Q(B), .S(S)) u_slots (
    .clk        (clk),
    .write_bank (write_bank),
    .adding     (adding_q),
    .lanes      (lanes),
    .slots      (slots),
    .llrs       (llrs),
    .adds       (adds),
    .read_bank  (read_bank),
    .read_quad  (read_quad),
    .sums       (sums)
  );

  // ---- The block that is copied into the engine.

  {=block.unpack("full_*", "full")=}

  assign load_half  = full_mask[NL-1:1];
  assign load_tag   = full_tag;
  assign load_wrong = full_wrong;
  assign load_shift = full_shift;
  assign load_heard = full_heard;

  {=top=}_load_copier #(.NL(NL), .Q(Q), .S(S), .T(T)) u_copier (
    .clk         (clk),
    .rst_n       (rst_n),
    .valid       (is_full && load_room),
    .mask        (full_mask),
    .first       (full_first),
    .limit       (full_limit),
    .shortened   (full_shortened),
    .interleaved (full_interleaved),
    .shift       (full_shift),
    .read_quad   (read_quad),
    .sums        (sums),
    .write       (load_write),
    .upper       (load_upper),
    .quad        (load_quad),
    .llrs        (load_llrs),
    .total       (load_summed),
    .done        (load_done)
  );

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (start && !ready) $fatal(1, "ASSERTION in %m: a job starts while another is loaded");
      if (adding_q && is_full) $fatal(1, "ASSERTION in %m: adding takes the copier's read port");
      if (push && halves) $fatal(1, "ASSERTION in %m: the scale has not settled");
    end
`endif
endmodule
