// The CRC shares of a block's bits, in the order in which they are decided.
//
// On the downlink a bit's index is its place in the input interleaver's table. That order puts each
// check bit after all bits that it covers, so its share closes. On the uplink bit i has the share
// x^-i, which differs from the true one by a factor common to all.
module {=top=}_nr_shares (
  input  wire        clk,       // the clock
  input  wire        start,     // a block begins, with these sizes of {=top=}_nr_sizer
  input  wire        downlink,  // PBCH or DCI
  input  wire        checks,    // short UCI
  input  wire [7:0]  base,      // on the downlink, K - 164
  output reg         valid,     // a share is offered
  input  wire        ready,     // it is taken
  output reg  [23:0] share,     // the share
  output reg         closes,    // it closes
  output reg  [9:0]  index      // its bit's index
);
  localparam [10:0] CRC6  = 11'h{=crate::templates::polynomial_over_x(polar::Crc::CRC6)=};  // over x, without the remainder
  localparam [10:0] CRC11 = 11'h{=crate::templates::polynomial_over_x(polar::Crc::CRC11)=};  // likewise

  reg  [9:0]  next_q;
  reg  [10:0] power_q;
  reg  [7:0]  least_entry_q;
  reg  [31:0] entry_q;
  reg  [1:0]  filled_q;
  reg         starts_q;
  wire [31:0] entry;
  wire        run = !valid || ready;

  {=top=}_nr_pattern u_pattern (.clk(clk), .read(run), .index(next_q[7:0]), .entry(entry));

  always @(posedge clk) begin
    {starts_q, least_entry_q} <= {start, -base};
    if (run) begin
      {next_q, index}     <= {next_q + 1'b1, index + 1'b1};
      {filled_q, entry_q} <= {filled_q[0], 1'b1, entry};
      valid  <= filled_q[1] && (!downlink || entry_q[7:0] >= least_entry_q);
      share  <= downlink ? entry_q[31:8] : {13'd0, power_q};
      closes <= downlink && entry_q[7:0] >= 8'd140;
      if (filled_q[1]) power_q <= (power_q >> 1) ^ ((checks ? CRC6 : CRC11) & {11{power_q[0]}});
    end
    if (starts_q) {valid, filled_q, next_q, index, power_q} <= {13'd0, -10'd3, 11'd1};
  end
endmodule
