// The interleaver of the broadcast block (TS 38.212, 7.1.1): which bit of the block lies at a place
// of PBCH's payload. Combinational.
module {=top=}_nr_broadcast_order (
  input  wire [4:0] place,  // in the payload
  output wire [4:0] index   // in the block
);
  // A byte for each place.
  localparam [32*8-1:0] ORDER = {=crate::nr_tables::broadcast_order()=};

  assign index = ORDER[8*place +: 5];
endmodule
