{% let modes = crate::record::Record::new("MODES", "
  length       LENGTH_BITS  log2(N)
  shortened    1            the last slots are not sent
  interleaved  1            sub-blocks are interleaved
  systematic   1            the message is in the codeword
  shift        SHIFT_BITS   the bits that a sum drops
") %}  // Word 0 of a program.
  localparam LENGTH_BITS = 4;
  localparam SHIFT_BITS  = 3;

  {=modes.layout()=}

  wire unused_modes = |cfg_data[MODES_BITS-1:0];
