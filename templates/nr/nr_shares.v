// The CRC shares of a block's bits, for {=top=}_list_checker, in the order in which the bits
// are decided.
//
// On the downlink that is the order of the input interleaver. It puts each check bit after all the
// bits that it covers, so a check bit's share closes.
//
// On the uplink bit i has the share x^-i modulo the polynomial. Its true share is x^(K-1-i), but a
// factor that all shares have in common does not change whether their sum is 0.
module {=top=}_nr_shares #(
  {=crate::widths::parameters("NL CRC ENTRY SPAN")=}
) (
  input  wire clk,  // the clock

  // The block, with sizes as from {=top=}_nr_sizer.
  input  wire            start,     // it begins
  input  wire            downlink,  // PBCH or DCI
  input  wire            checks,    // short UCI
  input  wire [ENTRY:0]  base,      // on the downlink: K - 164
  input  wire [SPAN-1:0] span,      // on the downlink: as in {=top=}_nr_pattern

  // Its shares.
  output reg              valid,   // one is offered
  input  wire             ready,   // it is taken
  output reg  [CRC-1:0]   share,   // the share
  output reg              closes,  // it closes
  output reg  [NL-1:0]    index,   // how many bits come before its own
  output reg  [ENTRY-1:0] place    // on the downlink: where that bit lies in the block
);
  localparam U = 11;  // bits of the uplink's longest CRC

  localparam [ENTRY-1:0] FIRST_CHECK = {=polar::nr::INPUT_PATTERN.len()=} - CRC;  // the entry of the first CRC bit

  // The value of 1/x modulo each of the uplink's polynomials.
  localparam [U-1:0] CRC6_INVERSE  = 11'h{=crate::templates::polynomial_over_x(polar::Crc::CRC6)=};
  localparam [U-1:0] CRC11_INVERSE = 11'h{=crate::templates::polynomial_over_x(polar::Crc::CRC11)=};

  reg starts_q;

  always @(posedge clk) starts_q <= start;

  // All stages move on together. Stage 0 counts the indices, and stage 1 is the ROM.
  wire             run = !valid || ready;
  reg  [ENTRY-1:0] index_0;
  reg  [2:1]       filled_q;  // bit i: stage i belongs to this block
  wire [ENTRY-1:0] entry_1;
  wire [CRC-1:0]   share_1;

  always @(posedge clk)
    if (starts_q) begin
      index_0  <= 0;
      filled_q <= 0;
    end else if (run) begin
      index_0  <= index_0 + 1'b1;
      filled_q <= {filled_q[1], 1'b1};
    end

  {=top=}_nr_pattern u_pattern (
    .clk   (clk),
    .span  (span),
    .read  (run),
    .index (index_0),
    .entry (entry_1),
    .share (share_1)
  );

  // Stage 2 has the downlink's row, and the uplink's power of 1/x.
  reg [ENTRY-1:0] entry_2;
  reg [CRC-1:0]   share_2;
  reg [U-1:0]     power_2;

  wire [U-1:0] inverse = checks ? CRC6_INVERSE : CRC11_INVERSE;

  always @(posedge clk) begin
    if (run) begin
      entry_2 <= entry_1;
      share_2 <= share_1;
      if (filled_q[2]) power_2 <= (power_2 >> 1) ^ (inverse & {U{power_2[0]}});
    end
    if (starts_q) power_2 <= 1;
  end

  // Stage 3 offers the share. An entry whose place is negative belongs only to longer blocks.
  wire [ENTRY:0] place_2 = base + {1'b0, entry_2};

  always @(posedge clk) begin
    if (run) begin
      valid  <= filled_q[2] && !(downlink && place_2[ENTRY]);
      share  <= downlink ? share_2 : {{(CRC-U){1'b0}}, power_2};
      closes <= downlink && entry_2 >= FIRST_CHECK;
      place  <= place_2[ENTRY-1:0];
    end
    if (valid && ready) index <= index + 1'b1;
    if (starts_q) begin
      valid <= 1'b0;
      index <= 0;
    end
  end
endmodule
