// Undoes rate matching for the recursive decoder: collects the LLRs that were sent, and shows the
// mother code's.
//
// Punctured bits read 0, and shortened ones the largest positive LLR. Copies of a bit add up
// exactly. With the last copy their sum is divided by 2^shift, rounded with halves away from zero,
// and saturated. The wide sums wait in a RAM, and only finished LLRs in flip-flops.
//
// A step writes up to a beat, and at most N LLRs. So a beat takes one step, unless it holds several
// copies of the codeword.
//
// The list engine has a rate recovery of its own, which writes four LLRs a cycle into RAM. That is
// too slow for this decoder, which takes a whole frame at one edge and may be done in two cycles.
// An unrolled decoder needs neither, since it has one code, and its rate recovery is fixed wiring
// and adders.
module {=top=}_rate_recover #(
  parameter NL = 10,  // log2(N_MAX)
  parameter BL = 4,   // log2 of the LLRs a beat: at most NL
  parameter Q  = 5,   // bits of an LLR

  {=crate::widths::parameters("LOG LENGTH")=}
) (
  input  wire               clk,          // the clock
  input  wire [LOG-1:0]     length,       // log2(N)
  input  wire [1:0]         mode,         // how the rate was matched
  input  wire               interleaved,  // 5G NR's sub-block interleaver was used
  input  wire [LENGTH-1:0]  e,            // the LLRs that were sent
  input  wire               step,         // takes LLRs of the beat at this edge
  input  wire               restart,      // the next step is a frame's first
  input  wire [(Q<<BL)-1:0] beat,         // LLRs in two's complement
  output wire               beat_done,    // this step uses the beat up
  output wire               frame_done,   // this step uses the frame up
  output wire [(Q<<NL)-1:0] mother        // whole from the edge that ends a frame to the next step
);
  {=crate::widths::locals("DROP SUB")=}

  localparam B         = 1 << BL;                // LLRs a beat
  localparam N         = 1 << NL;                // N_MAX
  localparam A         = NL > BL ? NL - BL : 1;  // bits of an address of the sums
  localparam COPY_BITS = 10;                     // the shortest code is sent at most 1024 times
  localparam S         = Q + COPY_BITS;          // bits of a sum
  localparam C         = LENGTH + 1;             // bits of a count of LLRs: one more than E has
  localparam BLOCKS    = 1 << SUB;               // sub-blocks

  localparam [Q-1:0] LIMIT      = (1 << (Q - 1)) - 1;
  localparam [1:0]   PUNCTURING = 1;
  localparam [1:0]   SHORTENING = 2;
  localparam [C-1:0] BEAT       = B;
  localparam [C-1:0] ONE        = 1;
  localparam [C-1:0] ZERO       = 0;

{% include "stream/shifts.v" %}

  // Table 5.4.1.1-1 of TS 38.212, with a byte for each entry.
  localparam [BLOCKS*8-1:0] SUB_BLOCKS = {=crate::nr_tables::sub_blocks()=};

  reg [C-1:0]   done_q;   // the LLRs of this frame so far
  reg [N*Q-1:0] slots_q;  // the finished LLRs, in the order of the circular buffer

  wire [C-1:0] total = {1'b0, e};
  wire [C-1:0] n     = ONE << length;
  wire [C-1:0] first = mode == PUNCTURING ? n - total : ZERO;        // the slot of the first LLR
  wire [C-1:0] next  = done_q + (n < BEAT ? n : BEAT);               // the LLRs after this step
  wire [C-1:0] from  = (first + done_q) & (n - ONE);                 // the first slot of this step
  wire [C-1:0] to    = from + (frame_done ? total : next) - done_q;  // the slot after its last
  wire [C-1:0] turn  = (first - done_q) & (BEAT - ONE);              // how far the beat is rotated
  wire         again = done_q >= n;                                  // its slots have had a copy

  assign frame_done = next >= total;
  assign beat_done  = frame_done || (next & (BEAT - ONE)) == ZERO;

  // Rotates a beat, so that slot i finds its LLR in lane i mod B.
  function [B*Q-1:0] rotate(input [B*Q-1:0] lanes, input [C-1:0] by);
    integer s;
    begin
      rotate = lanes;
      for (s = 0; s < BL; s = s + 1)
        if (by[s]) rotate = (rotate << (Q << s)) | (rotate >> (B * Q - (Q << s)));
    end
  endfunction

  function [DROP-1:0] shift_for(input [LENGTH-1:0] copies);
    integer s;
    begin
      shift_for = 0;
      for (s = 1; s < DOUBLINGS; s = s + 1)
        if (copies >> s != 0) shift_for = SHIFTS[DROP*s +: DROP];
    end
  endfunction

  // Adds a copy in each lane. The lanes in `last` are then finished, and fit Q bits.
  function [B*S-1:0] add(input [B*S-1:0] a, input [B*Q-1:0] b,
                         input [B-1:0] last, input [DROP-1:0] by);
    integer i;
    reg signed [S-1:0] sum, bias, rounded, limit, saturated;
    for (i = 0; i < B; i = i + 1) begin
      limit         = {{COPY_BITS{1'b0}}, LIMIT};
      sum           = a[i*S +: S] + {{COPY_BITS{b[i*Q+Q-1]}}, b[i*Q +: Q]};
      bias          = ({{(S-1){1'b0}}, 1'b1} << by) - {{(S-1){1'b0}}, sum[S-1]};
      rounded       = (sum + (bias >>> 1)) >>> by;
      saturated     = rounded > limit ? limit : rounded < -limit ? -limit : rounded;
      add[i*S +: S] = last[i] ? saturated : sum;
    end
  endfunction

  // The slots of `into` that are in `window` take their lane of `lanes`.
  function [N*Q-1:0] merge(input [N*Q-1:0] into, input [N-1:0] window, input [B*S-1:0] lanes);
    integer i;
    for (i = 0; i < N; i = i + 1) merge[i*Q +: Q] = window[i] ? lanes[i%B*S +: Q] : into[i*Q +: Q];
  endfunction

  // The finished LLRs, with `filler` in the slots that are not in `window`.
  function [N*Q-1:0] fill(input [N*Q-1:0] slots, input [N-1:0] window, input [Q-1:0] filler);
    integer i;
    for (i = 0; i < N; i = i + 1) fill[i*Q +: Q] = window[i] ? slots[i*Q +: Q] : filler;
  endfunction

  // Moves each of the 32 sub-blocks to its place in a codeword of 2^log_n bits. With 0 nothing
  // moves.
  function [N*Q-1:0] deinterleave(input [N*Q-1:0] slots, input [LOG-1:0] log_n);
    integer l, s, i;
    begin
      deinterleave = slots;
      for (l = SUB; l <= NL; l = l + 1)
        if (log_n == l[LOG-1:0])
          for (s = 0; s < BLOCKS; s = s + 1)
            for (i = 0; i < 1 << (l - SUB); i = i + 1)
              deinterleave[(({24'd0, SUB_BLOCKS[8*s +: 8]} << (l - SUB)) + i)*Q +: Q] =
                slots[((s << (l - SUB)) + i)*Q +: Q];
    end
  endfunction

  // A lane has its slot's last copy unless the frame reaches N LLRs beyond it.
  wire [N-1:0] ones  = {N{1'b1}};
  wire [C-1:0] after = done_q + n;  // where the next copy of this step's first LLR would come
  wire [B-1:0] last  = after < total ? ones[B-1:0] << (total - after) : ones[B-1:0];

  // Every copy of the codeword starts on a beat's boundary, so a step meets one word of sums.
  wire [B*S-1:0] stored;
  wire [B*S-1:0] earlier = again ? stored : 0;
  wire [B*S-1:0] sums    = add(earlier, rotate(beat, turn), last, shift_for(e >> length));

  {=top=}_lutram #(.W(B*S), .A(A)) u_sums (
    .clk           (clk),
    .write         (step),
    .write_address (from[BL +: A]),
    .write_data    (sums),
    .read_address  (from[BL +: A]),
    .read_data     (stored)
  );

  wire [N-1:0] written = (ones << from) & ~(ones << to);

  always @(posedge clk) begin
    if (step) slots_q <= merge(slots_q, written, sums);
    if (step || restart) done_q <= restart ? ZERO : next;
  end

  wire [N-1:0]   sent   = (ones << first) & ~(ones << (first + total));
  wire [N*Q-1:0] filled = fill(slots_q, sent, mode == SHORTENING ? LIMIT : {Q{1'b0}});

  assign mother = deinterleave(filled, interleaved ? length : 4'd0);
endmodule
