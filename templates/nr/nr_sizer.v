// Works out a frame's sizes from its control word, and offers one job for each of its one or two
// blocks. The sections named below are those of 3GPP TS 38.212.
//
// An illegal word is replaced by the smallest UCI, and marked as bad. So all that follows only
// meets legal sizes. A word takes 30 to 170 cycles, while the frame before is loaded.
module {=top=}_nr_sizer (
  input  wire        clk,     // the clock
  input  wire        rst_n,   // synchronous, active low
  input  wire [63:0] tdata,   // the control word
  input  wire        tvalid,  // it is offered
  output wire        tready,  // it is taken
  output wire        valid,   // a job is offered, with all that is below
  input  wire        take,    // it is taken

  // The frame.
  output reg         bad,        // the word was illegal
  output reg         opens,      // the block is its first
  output wire        closes,     // the block is its last
  output reg         downlink,   // it is PBCH or DCI
  output wire        is_dci,     // it is DCI
  output reg  [15:0] a,          // the payload's length
  output reg  [15:0] count,      // the bits that it sends
  output reg  [7:0]  tag,        // the user's tag
  output reg  [15:0] rnti,       // the RNTI of a DCI, or the cell of a broadcast block
  output wire        any_rnti,   // it is a DCI for which any RNTI will do
  output reg         own_scale,  // its scale is to be found
  output wire        broadcast,  // it is PBCH, and its payload is the broadcast block

  // The block's bits. On the uplink, bit i has the place base + i in the payload. On the downlink,
  // the bit at entry v of the input interleaver has the place base + v. A negative place is none.
  output reg  [9:0]  bits,       // how many there are, with padding
  output reg  [9:0]  k,          // how many there are with the CRC
  output reg  [10:0] base,       // in two's complement
  output reg  [1:0]  span,       // on the downlink: as in {=top=}_nr_pattern
  output reg  [23:0] remainder,  // what is added to the CRC, for the ones in front and the RNTI
  output reg         checks,     // it is short UCI, which has CRC6 and three parity-check bits
  output reg         light,      // one parity-check bit goes to a row of least weight

  // Its rate matching.
  output wire [13:0] e,          // the bits that the block sends
  output reg  [9:0]  mask,       // N - 1
  output reg  [9:0]  first,      // the first slot of the circular buffer that is sent
  output reg  [10:0] limit,      // the slot after the last
  output reg  [9:0]  prefix,     // the positions below this are frozen
  output reg         shortened,  // the last slots are not sent
  output reg         repeated,   // E is more than N
  output reg  [2:0]  shift,      // the low bits that a sum of copies drops
  output reg  [7:0]  side        // the side of the uplink's triangle
);
  localparam [1:0] PBCH = 0;
  localparam [1:0] DCI  = 1;
  localparam [1:0] UCI  = 2;

  localparam [2:0] IDLE   = 0;  // takes a word
  localparam [2:0] CHECK  = 1;  // waits for the lengths, and checks them
  localparam [2:0] SEARCH = 2;  // finds N, the triangle's side and the remainder
  localparam [2:0] SETTLE = 3;  // adds the RNTI
  localparam [2:0] OFFER  = 4;  // offers the jobs

  localparam [15:0] LEAST_A = 12;      // of UCI; a shorter DCI is padded to this
  localparam [15:0] LEAST_E = 32;      // enough for such a UCI
  localparam [9:0]  CELLS   = {=polar::nr::Cell::IDENTITIES=};     // the identities that a cell can have
  localparam [10:0] PATTERN = {=polar::nr::INPUT_PATTERN.len()=};      // entries of the input interleaver
  localparam [23:0] CRC24C  = 24'h{=crate::templates::polynomial(polar::Crc::CRC24C)=};  // without its top term

{% include "stream/shifts.v" %}

  // The control word.
  {%- let word = crate::record::Record::new("WORD", "
    channel    2   PBCH, DCI or UCI
    any_rnti   1   any RNTI will do
    own_scale  1   the scale is to be found
    broadcast  1   PBCH's payload is the broadcast block
    spare      3   ignored
    tag        8   the user's
    a          16  the payload's length
    count      16  the bits that are sent
    rnti       16  a DCI's; or a broadcast block's cell
  ") %}
  {=word.layout()=}

  wire [WORD_BITS-1:0] word = tdata;

  {=word.unpack_only("channel any_rnti own_scale broadcast tag a count rnti", "word_*", "word")=}

  reg [2:0]  state_q;
  reg [1:0]  channel_q;
  reg        any_q, broadcast_q;
  reg        two_q;  // the frame has two blocks
  reg [15:0] e_q;

  assign tready    = rst_n && state_q == IDLE;
  assign valid     = state_q == OFFER;
  assign closes    = !(two_q && opens);
  assign is_dci    = channel_q == DCI;
  assign any_rnti  = is_dci && any_q;
  assign broadcast = channel_q == PBCH && broadcast_q;
  assign e         = e_q[13:0];

  // ---- The lengths. They follow the word within seven cycles.

  // The channel's limits (7.1, 7.3.2, 6.3.1.2.1).
  reg  in_range_q;
  wire has_cell = !broadcast_q || rnti[9:0] < CELLS;

  always @(posedge clk) begin
    downlink <= channel_q != UCI;
    checks   <= channel_q == UCI && (a[10:0] <= 19);
    two_q    <= (a[10:0] >= 1013) || (a[10:0] >= 360 && count >= 1088);
    in_range_q <= channel_q == PBCH ? a == 32 && count == 864 && has_cell
                : is_dci            ? a != 0 && a <= 140
                                    : channel_q == UCI && a >= LEAST_A && a <= 1706;
  end

  // One block's share (5.2.1).
  wire [10:0] rounded_up = a[10:0] + 1'b1;
  wire        unused_odd = rounded_up[0];

  always @(posedge clk) begin
    bits <= two_q ? rounded_up[10:1] : a[9:0] < LEAST_A[9:0] ? LEAST_A[9:0] : a[9:0];
    e_q  <= two_q ? count >> 1 : count;
    k    <= bits + (downlink ? 10'd24 : checks ? 10'd6 : 10'd11);
  end

  // What follows from K and E (5.3.1, 5.4.1.1). The rates matter only while E is below 2048.
  reg [16:0] margin_q;         // E - K, in two's complement
  reg        fits_q;           // E is large enough, and not too large
  reg        low_rate_q;       // K/E < 9/16
  reg        very_low_rate_q;  // K/E <= 7/16

  wire [14:0] sixteen_k = {1'b0, k, 4'd0};
  wire [14:0] nine_e    = {1'b0, e_q[10:0], 3'd0} + {4'd0, e_q[10:0]};

  always @(posedge clk) begin
    margin_q        <= {1'b0, e_q} - {7'd0, k};
    fits_q          <= !margin_q[16] && (!checks || margin_q[15:0] >= 3) && (e_q <= 8192);
    light           <= margin_q[13:0] > 189;
    low_rate_q      <= |e_q[13:11] || sixteen_k < nine_e;
    very_low_rate_q <= (sixteen_k + {5'd0, e_q[9:0]} <= {2'd0, e_q[9:0], 3'd0});
  end

  // The shortest span of the input interleaver that holds the block.
  always @(posedge clk) begin
    span <= 0;
{%- for length in design::Engine::SPANS.iter().skip(1) %}
    if (k[7:0] <= {=length=}) span <= {=loop.index=};
{%- endfor %}
  end

  // ---- The rate matching. It follows N within three cycles.

  wire [10:0] n = {mask, 1'b1} & ~{1'b0, mask};

  // Whether N must double (5.3.1). It does while E exceeds it, unless E exceeds it only a little
  // and the rate is low.
  reg may_grow_q;  // N is below 8K, and below the channel's longest
  reg is_near_q;   // E <= 9N/8
  reg grows_q;

  wire is_below_8k = |({k - 1'b1, 3'b111} & ~{3'd0, mask});
  wire is_longest  = mask[9] || (downlink && mask[8]);

  always @(posedge clk) begin
    may_grow_q <= is_below_8k && !is_longest;
    is_near_q  <= (e <= {3'd0, n | n >> 3});
    repeated   <= e > {3'd0, n};
    grows_q    <= may_grow_q && repeated && !(is_near_q && low_rate_q);
  end

  // The slots that are sent (5.4.1.2).
  reg       is_short_q;  // E < N
  reg [9:0] spare_q;     // N - E

  wire punctures = is_short_q && very_low_rate_q;
  wire shortens  = is_short_q && !very_low_rate_q;

  always @(posedge clk) begin
    is_short_q <= !(|(e & ~{4'd0, mask}));
    spare_q    <= n[9:0] - e[9:0];
    shortened  <= shortens;
    first      <= punctures ? spare_q : 10'd0;
    limit      <= shortens ? e[10:0] : n;
  end

  // The positions that puncturing freezes (5.4.1.1): those below 3N/4 - E/2 if E is at least 3N/4,
  // and otherwise those below 9N/16 - E/4. An E below N is at least 3N/4 if it has both bits of
  // that number.
  wire [9:0] three_quarters  = n[10:1] | n[10:1] >> 1;
  wire [9:0] nine_sixteenths = n[10:1] | n[10:1] >> 3;
  reg  [9:0] top_of_e_q;

  always @(posedge clk) begin
    top_of_e_q <= e[9:0] & three_quarters;
    prefix <= !punctures                   ? 10'd0
            : top_of_e_q == three_quarters ? top_of_e_q - e[10:1]
                                           : nine_sixteenths - e[11:2];
  end

  // The shift depends on log2(E/N). It is 0 below four copies, and no block with an N below 256 has
  // four.
  wire [13:0] copies = mask[9] ? e >> 10 : mask[8] ? e >> 9 : e >> 8;
  integer s;

  always @(posedge clk) begin
    shift <= 0;
    for (s = 2; s < 6; s = s + 1)
      if (copies >> s != 0) shift <= SHIFTS[3*s +: 3];
  end

  // ---- The steps.

  reg [2:0]  wait_q;         // counts the cycles in which the registers above follow
  reg        lacks_cells_q;  // the triangle has fewer than E cells
  reg [13:0] cells_q;        // how many it lacks, less one
  reg [7:0]  powers_q;       // how often the remainder is still to be multiplied by x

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
    if (state_q == CHECK) mask <= 10'd31;
    else if (state_q == SEARCH && has_rate_matching && grows_q) mask <= {mask[8:0], 1'b1};

  // The triangle gains a row a cycle, until it has E cells (5.4.1.3).
  wire [14:0] cells_d = {1'b0, cells_q} - {7'd0, side} - 1'b1;

  always @(posedge clk)
    if (state_q == CHECK) begin
      side          <= 0;
      cells_q       <= e - 1'b1;
      lacks_cells_q <= !downlink;
    end else if (state_q == SEARCH && lacks_cells_q) begin
      side          <= side + 1'b1;
      cells_q       <= cells_d[13:0];
      lacks_cells_q <= !cells_d[14];
    end

  // A DCI's CRC is taken as if 24 ones came before the payload (7.3.2). They add their own
  // polynomial times x^K to the remainder. The RNTI is then added to its last 16 bits.
  always @(posedge clk)
    if (state_q == CHECK) begin
      remainder <= {24{is_dci}};
      powers_q  <= is_dci ? k[7:0] : 8'd0;
    end else if (state_q == SEARCH && powers_q != 0) begin
      remainder <= (remainder << 1) ^ (CRC24C & {24{remainder[23]}});
      powers_q  <= powers_q - 1'b1;
    end else if (state_q == SETTLE && is_dci) begin
      remainder[15:0] <= remainder[15:0] ^ rnti;
    end

  // The block. If an odd payload is split, a bit of padding goes in front, so the first base is -1.
  always @(posedge clk) begin
    if (state_q == IDLE) opens <= 1'b1;
    if (state_q == CHECK) base <= downlink ? {1'b0, k} - PATTERN : {11{two_q && a[0]}};
    if (valid && take) begin
      opens <= 1'b0;
      base  <= base + {1'b0, bits};
    end
  end
endmodule
