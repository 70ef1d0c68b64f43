  wire clk   = aclk;
  wire rst_n = aresetn;

  // The sizes of the next block.
  wire        sized, start, take, bad, opens, closes, downlink, checks, shortened, repeated, light;
  wire        any_rnti, own_scale, is_dci;
  wire [15:0] a, count, rnti;
  wire [13:0] e;
  wire [9:0]  bits, k, mask, first, prefix;
  wire [10:0] base, limit;
  wire [23:0] remainder;
  wire [2:0]  shift;
  wire [7:0]  side, tag;

  {=top=}_nr_sizer u_sizer (
    .clk(clk), .rst_n(rst_n), .tdata(s_axis_ctrl_tdata), .tvalid(s_axis_ctrl_tvalid),
    .tready(s_axis_ctrl_tready), .valid(sized), .take(take), .bad(bad), .opens(opens),
    .closes(closes), .downlink(downlink), .checks(checks), .a(a), .count(count), .e(e), .bits(bits),
    .k(k), .base(base), .remainder(remainder), .mask(mask), .first(first), .limit(limit),
    .prefix(prefix), .shortened(shortened), .repeated(repeated), .shift(shift), .light(light),
    .side(side), .tag(tag), .rnti(rnti), .any_rnti(any_rnti), .own_scale(own_scale), .is_dci(is_dci)
  );

  // Its frozen set.
  wire       frozen_idle, set_valid, set_ready, set_last;
  wire [6:0] octet;
  wire [7:0] info, parity;

  {=top=}_nr_frozen u_frozen (
    .clk(clk), .rst_n(rst_n), .idle(frozen_idle), .start(start), .mask(mask), .k(k),
    .checks(checks), .light(light), .first(first), .limit(limit), .prefix(prefix),
    .valid(set_valid), .ready(set_ready), .last(set_last), .octet(octet), .info(info),
    .parity(parity)
  );
