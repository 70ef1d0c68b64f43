  localparam NL = {=engine.core.n_max.ilog2()=};  // log2(N_MAX)
  localparam Q  = {=engine.core.channel_bits=};  // bits of an LLR

  wire [NL-1:0]  mask;  // N - 1
  wire           load_room, load_upper, load_done, load_wrong;
  wire [3:0]     load_write;
  wire [NL-4:0]  load_quad;
  wire [4*Q-1:0] load_llrs;
  wire           out_room, out_wrong, out_holds, out_done;
  wire           bit_valid, bit_value, bit_counts;  // a position comes out; it is in the message
