  // The two bits of a broadcast block that choose its key.
  localparam [BCH:0] PHASE_HIGH = {=polar::nr::Cell::PHASE_BITS[0]=};
  localparam [BCH:0] PHASE_LOW  = {=polar::nr::Cell::PHASE_BITS[1]=};
