// Packs a stream of single bits into AXI4-Stream beats, from bit 0 up. Spare bits of a packet's
// last beat are 0, and so is tuser on all other beats.
module {=top=}_bit_pack #(
  parameter BYTES = 1,  // bytes a beat
  parameter USER  = 1   // bits of tuser
) (
  input  wire               clk,     // the clock
  input  wire               rst_n,   // synchronous, active low
  input  wire               valid,   // a bit is offered
  output wire               ready,   // it is taken; from a register
  input  wire               in,      // the bit
  input  wire               last,    // it ends a packet
  input  wire [USER-1:0]    user,    // the packet's flags
  output reg  [8*BYTES-1:0] tdata,   // the beat on offer
  output wire               tvalid,  // there is one
  input  wire               tready,  // it is taken
  output reg                tlast,   // it ends a packet
  output reg  [USER-1:0]    tuser    // the packet's flags
);
  localparam W = 8 * BYTES;

  reg [W-1:0] place_q;  // one-hot: where the next bit goes
  reg         full_q;   // the beat is on offer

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
      tdata   <= tdata | (place_q & {W{in}});
      tlast   <= last;
      tuser   <= user & {USER{last}};
      full_q  <= last || place_q[W-1];
      place_q <= place_q << 1;
    end
endmodule
