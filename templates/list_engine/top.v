// A polar decoder with a list of {=engine.paths=} for any code with a mother length from 32 to {=engine.core.n_max=}, on {=engine.core.lanes=} lanes
// a path. On an FPGA use {=top=}_axis instead, which keeps no frame in flip-flops.
//
// Write the words that `fpgen program` prints to addresses 0, 1, 2, ... while no frame is inside; they
// outlast a reset. A frame is taken at an edge with in_valid and in_ready high. Frames overlap, and
// each gives one cycle of out_valid, in order.
//
// LLR i is in_llr[i*{=engine.core.channel_bits=} +: {=engine.core.channel_bits=}], two's complement, and positive for bit 0; lanes from N on are ignored.
// Message bit j is at the code's j-th information position of out_u; all other bits are 0.
module {=top=} (
  input  wire        clk,        // the clock
  input  wire        rst_n,      // synchronous; clears only control state
  input  wire        cfg_we,     // writes a word of the program
  input  wire [{=engine.cfg_addr_bits() - 1=}:0] cfg_addr,   // its address
  input  wire [16:0] cfg_data,   // the word
  input  wire        in_valid,   // a frame is offered
  output wire        in_ready,   // it is taken at this edge
  input  wire [{=engine.core.n_max * (engine.core.channel_bits as usize) - 1=}:0] in_llr,     // the mother code's LLRs
  output reg         out_valid,  // high for one cycle a frame
  output reg  [{=engine.core.n_max - 1=}:0] out_u,      // the message
  output reg         out_crc_ok  // its CRC holds, or it has none
);
{% include "list_engine/programmed_wires.v" %}

  reg  [(Q<<NL)-1:0] frame_q;
  reg  [NL-3:0]      quad_q;
  reg                full_q, shifts_q;
  wire               loads = full_q && load_room;
  wire               unused_wrong = out_wrong;

  assign in_ready   = !full_q;
  assign load_write = {4{loads}};
  assign load_upper = |(quad_q & ~(mask[NL-1:2] >> 1));
  assign load_quad  = quad_q[NL-4:0] & mask[NL-1:3];
  assign load_done  = loads && quad_q == mask[NL-1:2];
  assign {load_wrong, out_room} = 2'b01;

  always @(posedge clk) begin
    if (!full_q) {frame_q, quad_q} <= {in_llr, {(NL-2){1'b0}}};
    else if (load_room) {frame_q, quad_q} <= {frame_q >> 4 * Q, quad_q + 1'b1};
    full_q <= rst_n && (full_q ? !load_done : in_valid);

    if (bit_valid) out_u <= {shifts_q ? out_u[(1<<NL)-2:0] : {((1<<NL)-1){1'b0}}, bit_value && bit_counts};
    {shifts_q, out_valid, out_crc_ok} <= {bit_valid, rst_n && out_done, out_holds};
  end

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_lane
      {=top=}_from_twos #(.M(1), .Q(Q), .SATURATE(1))
        u_convert (.twos(frame_q[i*Q +: Q]), .llr(load_llrs[i*Q +: Q]));
    end
  endgenerate

{% include "list_engine/programmed_instance.v" %}
endmodule
