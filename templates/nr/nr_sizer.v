// Works out a frame's sizes from its control word, by TS 38.212, and offers one job for each block.
// An illegal word becomes the least UCI, marked bad, so that all that follows only meets legal sizes.
// It takes 30 to 170 cycles, while the frame before is loaded.
module {=top=}_nr_sizer (
  input  wire        clk,        // the clock
  input  wire        rst_n,      // synchronous, active low
  input  wire [63:0] tdata,      // the control word
  input  wire        tvalid,     // it is offered
  output wire        tready,     // it is taken
  output wire        valid,      // a job is offered, with all that is below
  input  wire        take,       // it is taken
  output reg         bad,        // the word was illegal
  output reg         opens,      // the block is its frame's first
  output wire        closes,     // it is its frame's last
  output reg         downlink,   // PBCH or DCI
  output reg         checks,     // short UCI, which has CRC6 and parity-check bits
  output reg  [15:0] a,          // the payload's length
  output reg  [15:0] count,      // the bits that the frame sends
  output wire [13:0] e,          // and the block
  output reg  [9:0]  bits,       // the block's bits, with padding
  output reg  [9:0]  k,          // and with its CRC
  output reg  [10:0] base,       // a bit's place in the payload, less its index or its pattern's entry
  output reg  [23:0] remainder,  // what is added to the CRC
  output reg  [9:0]  mask,       // N - 1
  output reg  [9:0]  first,      // the first slot that is sent
  output reg  [10:0] limit,      // the slot after the last
  output reg  [9:0]  prefix,     // the positions below this are frozen
  output reg         shortened,  // the last slots are not sent
  output reg         repeated,   // E is more than N
  output reg  [2:0]  shift,      // the low bits that a sum of copies drops
  output reg         light,      // one parity-check bit goes to a row of least weight
  output reg  [7:0]  tag,        // the user's
  output reg  [15:0] rnti,       // a DCI's
  output wire        any_rnti,   // it is a DCI for which any will do
  output reg         own_scale,  // the frame's scale is to be found
  output wire        is_dci,     // it is a DCI
  output reg  [7:0]  side        // the side of the triangle
);
  localparam [1:0]  PBCH = 0, DCI = 1, UCI = 2;
  localparam [2:0]  IDLE = 0, CHECK = 1, SEARCH = 2, SETTLE = 3, OFFER = 4;
  localparam [23:0] CRC24C = 24'h{=crate::templates::polynomial(polar::Crc::CRC24C)=};
  localparam [38:0] SHIFTS = {=crate::templates::shifts()=};

  reg [2:0]  state_q, wait_q;
  reg [1:0]  channel_q;
  reg [15:0] e_q;
  reg [13:0] cells_q;  // that the triangle lacks
  reg [7:0]  powers_q;  // of x that the remainder lacks
  reg [10:0] spare_q;
  reg [9:0]  scaled_q;
  reg        two_q, in_range_q, fits_q, is_small_q, low_rate_q, very_low_rate_q, is_near_q, is_short_q;
  reg        grows_q, lacks_cells_q, any_q;

  wire [10:0] n       = {mask, 1'b1} & ~{1'b0, mask};
  wire        waited  = &wait_q;
  wire        punctured = is_short_q && very_low_rate_q;
  wire [10:0] rounded = a[10:0] + 1'b1;
  wire [14:0] cells   = {1'b0, cells_q} - {7'd0, side} - 1'b1;
  wire [16:0] margin  = {1'b0, e_q} - {7'd0, k};
  wire        unused_bits = |{tdata[7:4], rounded[0]};
  reg  [16:0] margin_q;
  integer s;

  assign tready = rst_n && state_q == IDLE;
  assign valid  = state_q == OFFER;
  assign closes = !(two_q && opens);
  assign is_dci = channel_q == DCI;
  assign any_rnti = is_dci && any_q;
  assign e      = e_q[13:0];

  // These follow the word within seven cycles.
  always @(posedge clk) begin
    downlink <= channel_q != UCI;
    checks   <= channel_q == UCI && a[10:0] <= 19;
    two_q    <= a[10:0] >= 1013 || (a[10:0] >= 360 && count >= 1088);
    in_range_q <= channel_q == PBCH ? a == 32 && count == 864
                : is_dci ? a != 0 && a <= 140 : channel_q == UCI && a >= 12 && a <= 1706;
    bits     <= two_q ? rounded[10:1] : a[9:0] < 12 ? 10'd12 : a[9:0];
    e_q      <= two_q ? count >> 1 : count;
    k        <= bits + (downlink ? 10'd24 : checks ? 10'd6 : 10'd11);
    margin_q <= margin;
    fits_q   <= !margin_q[16] && (!checks || margin_q[15:0] >= 3) && e_q <= 8192;
    light    <= margin_q[13:0] > 189;
    // Rates matter only while E is below 2048.
    low_rate_q      <= |e_q[13:11] || {1'b0, k, 4'd0} < {1'b0, e_q[10:0], 3'd0} + {4'd0, e_q[10:0]};
    very_low_rate_q <= {1'b0, k, 4'd0} + {5'd0, e_q[9:0]} <= {2'd0, e_q[9:0], 3'd0};
  end

  // And these follow N within three.
  always @(posedge clk) begin
    is_small_q <= |({k - 1'b1, 3'b111} & ~{3'd0, mask}) && !mask[9] && !(downlink && mask[8]);
    is_near_q  <= e <= {3'd0, n | n >> 3};
    is_short_q <= !(|(e & ~{4'd0, mask}));
    repeated   <= e > {3'd0, n};
    grows_q    <= is_small_q && repeated && !(is_near_q && low_rate_q);
    spare_q    <= n - e[10:0];
    shortened  <= is_short_q && !very_low_rate_q;
    first      <= punctured ? spare_q[9:0] : 10'd0;
    limit      <= is_short_q && !very_low_rate_q ? e[10:0] : n;
    // E is at least 3N/4 if it has both bits below N's.
    scaled_q   <= e[9:0] & (n[10:1] | n[10:1] >> 1);
    prefix     <= !punctured ? 10'd0
                : scaled_q == (n[10:1] | n[10:1] >> 1) ? scaled_q - e[10:1]
                : (n[10:1] | n[10:1] >> 3) - e[11:2];
    // No block shorter than 256 is sent four times.
    shift <= 3'd0;
    for (s = 2; s < 6; s = s + 1)
      if (mask[9] ? |(e >> (10 + s)) : mask[8] ? |(e >> (9 + s)) : |(e >> (8 + s)))
        shift <= SHIFTS[3*s +: 3];
  end

  wire unused_spare = spare_q[10];

  always @(posedge clk) begin
    wait_q <= wait_q + 1'b1;
    case (state_q)
      IDLE: begin
        {rnti, count, a, tag, own_scale, any_q, channel_q} <= {tdata[63:8], tdata[3:0]};
        {bad, opens, wait_q} <= 5'b01_000;
        if (tvalid) state_q <= CHECK;
      end
      CHECK: begin
        {mask, side, cells_q, lacks_cells_q} <= {10'd31, 8'd0, e - 1'b1, !downlink};
        // The 24 ones before a DCI payload add their polynomial, times x^K.
        remainder <= {24{is_dci}};
        powers_q  <= is_dci ? k[7:0] : 8'd0;
        base      <= downlink ? {1'b0, k} - 11'd164 : {11{two_q && a[0]}};
        if (waited && in_range_q && fits_q) state_q <= SEARCH;
        else if (waited) {bad, channel_q, a, count} <= {1'b1, UCI, 16'd12, 16'd32};
      end
      SEARCH: begin
        if (&wait_q[1:0] && grows_q) mask <= {mask[8:0], 1'b1};
        if (lacks_cells_q) {side, lacks_cells_q, cells_q} <= {side + 1'b1, !cells[14], cells[13:0]};
        if (powers_q != 0) begin
          remainder <= (remainder << 1) ^ (CRC24C & {24{remainder[23]}});
          powers_q  <= powers_q - 1'b1;
        end
        if (&wait_q[1:0] && !grows_q && !lacks_cells_q && powers_q == 0) state_q <= SETTLE;
      end
      SETTLE: begin
        if (is_dci) remainder[15:0] <= remainder[15:0] ^ rnti;
        state_q <= OFFER;
      end
      default:
        if (take) begin
          {opens, base} <= {1'b0, base + {1'b0, bits}};
          if (closes) state_q <= IDLE;
        end
    endcase
    if (!rst_n) state_q <= IDLE;
  end
endmodule
