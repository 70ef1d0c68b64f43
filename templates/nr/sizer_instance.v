  {=crate::widths::locals("NL LENGTH E_BITS PLACE CRC SPAN SIDE DROP RNTI USER SITE")=}
  {=crate::widths::locals("OCTET INDEX")=}

  wire clk   = aclk;
  wire rst_n = aresetn;

  // ---- The sizes of the next block. The sizer's header says what each means.

  wire              sized, start, take, bad, opens, closes;
  wire              downlink, is_dci, any_rnti, own_scale, broadcast;
  wire              checks, light, shortened, repeated;
  wire [LENGTH-1:0] a, count;
  wire [E_BITS-1:0] e;
  wire [NL-1:0]     bits, k, mask, first, prefix;
  wire [NL:0]       limit;
  wire [PLACE-1:0]  base;
  wire [SPAN-1:0]   span;
  wire [CRC-1:0]    remainder;
  wire [RNTI-1:0]   rnti;
  wire [USER-1:0]   tag;
  wire [DROP-1:0]   shift;
  wire [SIDE-1:0]   side;

  {=top=}_nr_sizer u_sizer (
    .clk       (clk),
    .rst_n     (rst_n),
    .tdata     (s_axis_ctrl_tdata),
    .tvalid    (s_axis_ctrl_tvalid),
    .tready    (s_axis_ctrl_tready),
    .valid     (sized),
    .take      (take),
    .bad       (bad),
    .opens     (opens),
    .closes    (closes),
    .downlink  (downlink),
    .is_dci    (is_dci),
    .a         (a),
    .count     (count),
    .tag       (tag),
    .rnti      (rnti),
    .any_rnti  (any_rnti),
    .own_scale (own_scale),
    .broadcast (broadcast),
    .bits      (bits),
    .k         (k),
    .base      (base),
    .span      (span),
    .remainder (remainder),
    .checks    (checks),
    .light     (light),
    .e         (e),
    .mask      (mask),
    .first     (first),
    .limit     (limit),
    .prefix    (prefix),
    .shortened (shortened),
    .repeated  (repeated),
    .shift     (shift),
    .side      (side)
  );

  // ---- Its frozen set.

  wire             frozen_idle, set_valid, set_ready, set_last;
  wire [INDEX-1:0] octet;
  wire [OCTET-1:0] info, parity;

  {=top=}_nr_frozen #(.BANKS(FROZEN_BANKS)) u_frozen (
    .clk    (clk),
    .rst_n  (rst_n),
    .idle   (frozen_idle),
    .start  (start),
    .mask   (mask),
    .k      (k),
    .checks (checks),
    .light  (light),
    .first  (first),
    .limit  (limit),
    .prefix (prefix),
    .valid  (set_valid),
    .ready  (set_ready),
    .last   (set_last),
    .octet  (octet),
    .info   (info),
    .parity (parity)
  );
