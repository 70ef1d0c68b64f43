// Packs a stream of bits into AXI4-Stream beats, from bit 0 up. Spare bits of a packet's last beat
// are 0, and so is tuser on all other beats. It takes no bits while a beat is on offer.
module {=top=}_bit_pack #(
  parameter STEP  = 1,  // bits that come together: 1, 2 or 4
  parameter BYTES = 1,  // bytes a beat
  parameter USER  = 1   // bits of tuser
) (
  input  wire               clk,     // the clock
  input  wire               rst_n,   // synchronous, active low
  input  wire               valid,   // bits are offered
  output wire               ready,   // they are taken; from a register
  input  wire [STEP-1:0]    in,      // the bits, the first lowest
  input  wire               last,    // they end a packet
  input  wire [USER-1:0]    user,    // the packet's flags
  output reg  [8*BYTES-1:0] tdata,   // the beat on offer
  output wire               tvalid,  // there is one
  input  wire               tready,  // it is taken
  output reg                tlast,   // it ends a packet
  output reg  [USER-1:0]    tuser    // the packet's flags
);
  localparam PLACES = 8 * BYTES / STEP;

  generate
    if (STEP != 1 && STEP != 2 && STEP != 4) begin : g_check
      STEP_must_be_1_2_or_4 u_stop ();
    end
  endgenerate

  reg [PLACES-1:0] place_q;  // one-hot: where the next bits go
  reg              full_q;   // the beat is on offer
  integer p;

  assign ready  = !full_q;
  assign tvalid = full_q && rst_n;

  always @(posedge clk)
    if (!rst_n || (full_q && tready)) begin
      tdata   <= 0;
      tlast   <= 1'b0;
      tuser   <= 0;
      full_q  <= 1'b0;
      place_q <= 1;
    end else if (valid && !full_q) begin
      for (p = 0; p < PLACES; p = p + 1)
        if (place_q[p]) tdata[p*STEP +: STEP] <= in;
      tlast   <= last;
      full_q  <= last || place_q[PLACES-1];
      place_q <= place_q << 1;
      if (last) tuser <= user;
    end
endmodule
