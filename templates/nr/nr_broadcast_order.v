// The interleaver of the broadcast block (TS 38.212, 7.1.1): which bit of the block lies at a place
// of PBCH's payload. Combinational.
module {=top=}_nr_broadcast_order #(
  {=crate::widths::parameters("BCH")=}
) (
  input  wire [BCH-1:0] place,  // in the payload
  output wire [BCH-1:0] index   // in the block
);
  localparam PLACES = 1 << BCH;

  // A byte for each place.
  localparam [PLACES*8-1:0] ORDER = {=crate::nr_tables::broadcast_order()=};

  assign index = ORDER[8*place +: BCH];
endmodule
