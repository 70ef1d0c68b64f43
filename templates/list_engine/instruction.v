  // An instruction names a leaf that has information bits. A leaf's size is a power of two that
  // divides its first position, so the lowest set bit of its place is its size. An spc leaf of size
  // 1 is a parity-check bit of 5G NR. Only paths that take turns have rep leaves.
  localparam PLACE_BITS = {=design::Engine::PLACE_BITS=};

  {=crate::templates::instruction().layout()=}

  generate
    if (IW != LEAF_BITS) begin : g_check_instruction
      IW_must_be_the_width_of_an_instruction u_stop ();
    end
  endgenerate
