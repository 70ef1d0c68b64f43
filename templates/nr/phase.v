  // The two bits of a broadcast block that choose its key.
  localparam [5:0] PHASE_HIGH = {=polar::nr::Cell::PHASE_BITS[0]=};
  localparam [5:0] PHASE_LOW  = {=polar::nr::Cell::PHASE_BITS[1]=};
