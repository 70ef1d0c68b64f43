// Works out a frame's sizes from its control word, and offers one job for each of its one or two
// blocks. The sections named below are those of 3GPP TS 38.212.
//
// An illegal word is replaced by the smallest UCI, and marked as bad. So all that follows only
// meets legal sizes. A word takes 30 to 170 cycles, while the frame before is loaded.
module {=top=}_nr_sizer #(
  {=crate::widths::parameters("CONTROL LENGTH USER RNTI NL PLACE SPAN CRC E_BITS DROP SIDE")=}
) (
  input  wire               clk,     // the clock
  input  wire               rst_n,   // synchronous, active low
  input  wire [CONTROL-1:0] tdata,   // the control word
  input  wire               tvalid,  // it is offered
  output wire               tready,  // it is taken
  output wire               valid,   // a job is offered, with all that is below
  input  wire               take,    // it is taken

  // The frame.
  output reg               bad,        // the word was illegal
  output reg               opens,      // the block is its first
  output wire              closes,     // the block is its last
  output reg               downlink,   // it is PBCH or DCI
  output wire              is_dci,     // it is DCI
  output reg  [LENGTH-1:0] a,          // the payload's length
  output reg  [LENGTH-1:0] count,      // the bits that it sends
  output reg  [USER-1:0]   tag,        // the user's tag
  output reg  [RNTI-1:0]   rnti,       // the RNTI of a DCI, or the cell of a broadcast block
  output wire              any_rnti,   // it is a DCI for which any RNTI will do
  output reg               own_scale,  // its scale is to be found
  output wire              broadcast,  // it is PBCH, and its payload is the broadcast block

  // The block's bits. On the uplink, bit i has the place base + i in the payload. On the downlink,
  // the bit at entry v of the input interleaver has the place base + v. A negative place is none.
  output reg [NL-1:0]    bits,       // how many there are, with padding
  output reg [NL-1:0]    k,          // how many there are with the CRC
  output reg [PLACE-1:0] base,       // in two's complement
  output reg [SPAN-1:0]  span,       // on the downlink: as in {=top=}_nr_pattern
  output reg [CRC-1:0]   remainder,  // is added to the CRC, for the ones in front and the RNTI
  output reg             checks,     // it is short UCI, which has CRC6 and three parity-check bits
  output reg             light,      // one parity-check bit goes to a row of least weight

  // Its rate matching.
  output wire [E_BITS-1:0] e,          // the bits that the block sends
  output reg  [NL-1:0]     mask,       // N - 1
  output reg  [NL-1:0]     first,      // the first slot of the circular buffer that is sent
  output reg  [NL:0]       limit,      // the slot after the last
  output reg  [NL-1:0]     prefix,     // the positions below this are frozen
  output reg               shortened,  // the last slots are not sent
  output reg               repeated,   // E is more than N
  output reg  [DROP-1:0]   shift,      // the low bits that a sum of copies drops
  output reg  [SIDE-1:0]   side        // the side of the uplink's triangle
);
  {=crate::widths::locals("CELL ENTRY")=}

  localparam CHANNEL = 2;  // bits of a channel's number
  localparam SPARE   = 3;  // bits that fill up the control word's first byte

  localparam [CHANNEL-1:0] PBCH = 0;
  localparam [CHANNEL-1:0] DCI  = 1;
  localparam [CHANNEL-1:0] UCI  = 2;

  localparam [2:0] IDLE   = 0;  // takes a word
  localparam [2:0] CHECK  = 1;  // waits for the lengths, and checks them
  localparam [2:0] SEARCH = 2;  // finds N, the triangle's side and the remainder
  localparam [2:0] SETTLE = 3;  // adds the RNTI
  localparam [2:0] OFFER  = 4;  // offers the jobs

  localparam [LENGTH-1:0] LEAST_A = 12;          // of UCI; a shorter DCI is padded to this
  localparam [LENGTH-1:0] LEAST_E = 32;          // enough for such a UCI
  localparam [CELL-1:0]   CELLS   = {=polar::nr::Cell::IDENTITIES=};        // the identities that a cell can have
  localparam [PLACE-1:0]  PATTERN = {=polar::nr::INPUT_PATTERN.len()=};         // entries of the input interleaver
  localparam [CRC-1:0]    CRC24C  = 24'h{=crate::templates::polynomial(polar::Crc::CRC24C)=};  // without its top term

  // The lengths of the three CRCs.
  localparam [NL-1:0] DOWNLINK_CRC = {=polar::Crc::CRC24C.bits()=};
  localparam [NL-1:0] SHORT_CRC    = {=polar::Crc::CRC6.bits()=};
  localparam [NL-1:0] LONG_CRC     = {=polar::Crc::CRC11.bits()=};

{% include "stream/shifts.v" %}

  // The control word.
  {%- let word = crate::record::Record::new("WORD", "
    channel    CHANNEL  PBCH, DCI or UCI
    any_rnti   1        any RNTI will do
    own_scale  1        the scale is to be found
    broadcast  1        PBCH's payload is the broadcast block
    spare      SPARE    ignored
    tag        USER     the user's
    a          LENGTH   the payload's length
    count      LENGTH   the bits that are sent
    rnti       RNTI     a DCI's; or a broadcast block's cell
  ") %}
  {=word.layout()=}

  wire [WORD_BITS-1:0] word = tdata;

  {=word.unpack_only("channel any_rnti own_scale broadcast tag a count rnti", "word_*", "word")=}

  reg [2:0]         state_q;
  reg [CHANNEL-1:0] channel_q;
  reg               any_q, broadcast_q;
  reg               two_q;  // the frame has two blocks
  reg [LENGTH-1:0]  e_q;

  assign tready    = rst_n && state_q == IDLE;
  assign valid     = state_q == OFFER;
  assign closes    = !(two_q && opens);
  assign is_dci    = channel_q == DCI;
  assign any_rnti  = is_dci && any_q;
  assign broadcast = channel_q == PBCH && broadcast_q;
  assign e         = e_q[E_BITS-1:0];

  // ---- The lengths. They follow the word within seven cycles.

  // The channel's limits (7.1, 7.3.2, 6.3.1.2.1).
  reg  in_range_q;
  wire has_cell = !broadcast_q || rnti[CELL-1:0] < CELLS;

  always @(posedge clk) begin
    downlink <= channel_q != UCI;
    checks   <= channel_q == UCI && (a[PLACE-1:0] <= 19);
    two_q    <= (a[PLACE-1:0] >= 1013) || (a[PLACE-1:0] >= 360 && count >= 1088);
    in_range_q <= channel_q == PBCH ? a == 32 && count == 864 && has_cell
                : is_dci            ? a != 0 && a <= 140
                                    : channel_q == UCI && a >= LEAST_A && a <= 1706;
  end

  // One block's share (5.2.1).
  wire [PLACE-1:0] rounded_up = a[PLACE-1:0] + 1'b1;
  wire             unused_odd = rounded_up[0];
  wire             is_padded  = a[NL-1:0] < LEAST_A[NL-1:0];

  always @(posedge clk) begin
    bits <= two_q ? rounded_up[NL:1] : is_padded ? LEAST_A[NL-1:0] : a[NL-1:0];
    e_q  <= two_q ? count >> 1 : count;
    k    <= bits + (downlink ? DOWNLINK_CRC : checks ? SHORT_CRC : LONG_CRC);
  end

  // What follows from K and E (5.3.1, 5.4.1.1). The rates matter only while E is below 2048.
  reg [LENGTH:0] margin_q;         // E - K, in two's complement
  reg            fits_q;           // E is large enough, and not too large
  reg            low_rate_q;       // K/E < 9/16
  reg            very_low_rate_q;  // K/E <= 7/16

  wire [NL+4:0] sixteen_k = {1'b0, k, 4'd0};
  wire [NL+4:0] nine_e    = {1'b0, e_q[NL:0], 3'd0} + {4'd0, e_q[NL:0]};

  always @(posedge clk) begin
    margin_q        <= {1'b0, e_q} - {{(LENGTH+1-NL){1'b0}}, k};
    fits_q          <= !margin_q[LENGTH] && (!checks || margin_q[LENGTH-1:0] >= 3) && (e_q <= 8192);
    light           <= margin_q[E_BITS-1:0] > 189;
    low_rate_q      <= |e_q[E_BITS-1:NL+1] || sixteen_k < nine_e;
    very_low_rate_q <= (sixteen_k + {5'd0, e_q[NL-1:0]} <= {2'd0, e_q[NL-1:0], 3'd0});
  end

  // The shortest span of the input interleaver that holds the block.
  always @(posedge clk) begin
    span <= 0;
{%- for length in design::Engine::SPANS.iter().skip(1) %}
    if (k[ENTRY-1:0] <= {=length=}) span <= {=loop.index=};
{%- endfor %}
  end

  // ---- The rate matching. It follows N within three cycles.

  wire [NL:0]       n         = {mask, 1'b1} & ~{1'b0, mask};
  wire [E_BITS-1:0] wide_n    = {{(E_BITS-NL-1){1'b0}}, n};
  wire [E_BITS-1:0] wide_mask = {{(E_BITS-NL){1'b0}}, mask};

  // Whether N must double (5.3.1). It does while E exceeds it, unless E exceeds it only a little
  // and the rate is low.
  reg may_grow_q;  // N is below 8K, and below the channel's longest
  reg is_near_q;   // E <= 9N/8
  reg grows_q;

  wire is_below_8k = |({k - 1'b1, 3'b111} & ~{3'd0, mask});
  wire is_longest  = mask[NL-1] || (downlink && mask[NL-2]);

  always @(posedge clk) begin
    may_grow_q <= is_below_8k && !is_longest;
    is_near_q  <= (e <= (wide_n | wide_n >> 3));
    repeated   <= e > wide_n;
    grows_q    <= may_grow_q && repeated && !(is_near_q && low_rate_q);
  end

  // The slots that are sent (5.4.1.2).
  reg          is_short_q;  // E < N
  reg [NL-1:0] spare_q;     // N - E

  wire punctures = is_short_q && very_low_rate_q;
  wire shortens  = is_short_q && !very_low_rate_q;

  always @(posedge clk) begin
    is_short_q <= !(|(e & ~wide_mask));
    spare_q    <= n[NL-1:0] - e[NL-1:0];
    shortened  <= shortens;
    first      <= punctures ? spare_q : {NL{1'b0}};
    limit      <= shortens ? e[NL:0] : n;
  end

  // The positions that puncturing freezes (5.4.1.1): those below 3N/4 - E/2 if E is at least 3N/4,
  // and otherwise those below 9N/16 - E/4. An E below N is at least 3N/4 if it has both bits of
  // that number.
  wire [NL-1:0] three_quarters  = n[NL:1] | n[NL:1] >> 1;
  wire [NL-1:0] nine_sixteenths = n[NL:1] | n[NL:1] >> 3;
  reg  [NL-1:0] top_of_e_q;

  always @(posedge clk) begin
    top_of_e_q <= e[NL-1:0] & three_quarters;
    prefix <= !punctures                   ? {NL{1'b0}}
            : top_of_e_q == three_quarters ? top_of_e_q - e[NL:1]
                                           : nine_sixteenths - e[NL+1:2];
  end

  // The shift depends on log2(E/N). It is 0 below four copies, and no block with an N below 256 has
  // four.
  wire [E_BITS-1:0] copies = mask[NL-1] ? e >> NL : mask[NL-2] ? e >> (NL - 1) : e >> (NL - 2);
  integer s;

  always @(posedge clk) begin
    shift <= 0;
    for (s = 2; s < 6; s = s + 1)
      if (copies >> s != 0) shift <= SHIFTS[DROP*s +: DROP];
  end

  // ---- The steps.

  reg [2:0]        wait_q;         // counts the cycles in which the registers above follow
  reg              lacks_cells_q;  // the triangle has fewer than E cells
  reg [E_BITS-1:0] cells_q;        // how many it lacks, less one
  reg [ENTRY-1:0]  powers_q;       // how often the remainder is still to be multiplied by x

  wire has_lengths       = &wait_q;
  wire has_rate_matching = &wait_q[1:0];
  wire is_legal          = in_range_q && fits_q;
  wire is_found          = has_rate_matching && !grows_q && !lacks_cells_q && powers_q == 0;

  always @(posedge clk) wait_q <= state_q == IDLE ? 3'd0 : wait_q + 1'b1;

  always @(posedge clk)
    if (!rst_n) state_q <= IDLE;
    else
      case (state_q)
        IDLE: if (tvalid) state_q <= CHECK;
        CHECK: if (has_lengths && is_legal) state_q <= SEARCH;
        SEARCH: if (is_found) state_q <= SETTLE;
        SETTLE: state_q <= OFFER;
        default: if (take && closes) state_q <= IDLE;
      endcase

  // The word.
  always @(posedge clk)
    if (state_q == IDLE) begin
      bad         <= 1'b0;
      channel_q   <= word_channel;
      any_q       <= word_any_rnti;
      own_scale   <= word_own_scale;
      broadcast_q <= word_broadcast;
      tag         <= word_tag;
      a           <= word_a;
      count       <= word_count;
      rnti        <= word_rnti;
    end else if (state_q == CHECK && has_lengths && !is_legal) begin
      bad       <= 1'b1;
      channel_q <= UCI;
      a         <= LEAST_A;
      count     <= LEAST_E;
    end

  // N starts at 32.
  always @(posedge clk)
    if (state_q == CHECK) mask <= 31;
    else if (state_q == SEARCH && has_rate_matching && grows_q) mask <= {mask[NL-2:0], 1'b1};

  // The triangle gains a row a cycle, until it has E cells (5.4.1.3).
  wire [E_BITS:0] cells_d = {1'b0, cells_q} - {{(E_BITS+1-SIDE){1'b0}}, side} - 1'b1;

  always @(posedge clk)
    if (state_q == CHECK) begin
      side          <= 0;
      cells_q       <= e - 1'b1;
      lacks_cells_q <= !downlink;
    end else if (state_q == SEARCH && lacks_cells_q) begin
      side          <= side + 1'b1;
      cells_q       <= cells_d[E_BITS-1:0];
      lacks_cells_q <= !cells_d[E_BITS];
    end

  // A DCI's CRC is taken as if 24 ones came before the payload (7.3.2). They add their own
  // polynomial times x^K to the remainder. The RNTI is then added to its last 16 bits.
  always @(posedge clk)
    if (state_q == CHECK) begin
      remainder <= {CRC{is_dci}};
      powers_q  <= is_dci ? k[ENTRY-1:0] : {ENTRY{1'b0}};
    end else if (state_q == SEARCH && powers_q != 0) begin
      remainder <= (remainder << 1) ^ (CRC24C & {CRC{remainder[CRC-1]}});
      powers_q  <= powers_q - 1'b1;
    end else if (state_q == SETTLE && is_dci) begin
      remainder[RNTI-1:0] <= remainder[RNTI-1:0] ^ rnti;
    end

  // The block. If an odd payload is split, a bit of padding goes in front, so the first base is -1.
  always @(posedge clk) begin
    if (state_q == IDLE) opens <= 1'b1;
    if (state_q == CHECK) base <= downlink ? {1'b0, k} - PATTERN : {PLACE{two_q && a[0]}};
    if (valid && take) begin
      opens <= 1'b0;
      base  <= base + {1'b0, bits};
    end
  end
endmodule
