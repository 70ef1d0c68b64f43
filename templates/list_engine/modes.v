{% let modes = crate::record::Record::new("MODES", "
  length       LOG   log2(N)
  shortened    1     the last slots are not sent
  interleaved  1     sub-blocks are interleaved
  systematic   1     the message is in the codeword
  shift        DROP  the bits that a sum drops
  remainder    1     what the CRC's remainder starts at
") %}  // Word 0 of a program.
  {=crate::widths::locals("LOG DROP")=}

  {=modes.layout()=}

  wire unused_modes = |cfg_data[MODES_BITS-1:0];
