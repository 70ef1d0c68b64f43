// Reads tkeep: whether a beat lacks a byte that its packet needs. Combinational. A packet needs
// every byte up to its last; those after it may be kept or not.
//
// BYTES has no default. If an instance had all its defaults, Verilator would give its constants to
// the instances under another top module too, whenever it lints several tops in one run.
module {=top=}_axis_keep #(
  parameter BYTES  = 0,  // bytes a beat
  parameter ENABLE = 0,  // 0 ignores tkeep, which may then be left unconnected

  {=crate::widths::parameters("LENGTH")=}
) (
  input  wire [BYTES-1:0]  tkeep,       // a bit a byte
  input  wire              final_beat,  // by count, the beat is its packet's last
  input  wire [LENGTH-1:0] last_byte,   // the place of the packet's last byte in that beat
  output wire              lacking      // a byte that is needed is not kept
);
  localparam [BYTES-1:0] ALL = ~0;

  wire [BYTES-1:0] spare = final_beat ? ALL << last_byte << 1 : ~ALL;

  assign lacking = ENABLE != 0 && (tkeep | spare) != ALL;
endmodule
