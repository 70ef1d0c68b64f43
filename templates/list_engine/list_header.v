// Holds what a list engine needs of its program's word 0. The outputs change at the edge that
// writes that word, and outlast a reset.
module {=top=}_list_header #(
  parameter NL = 10,  // log2(N_MAX)
  parameter IW = {=design::CFG_DATA_BITS=}   // bits of a word
) (
  input  wire          clk,         // the clock
  input  wire          write,       // word 0 is written
  input  wire [IW-1:0] cfg_data,    // the word
  output reg  [NL-1:0] mask,        // N - 1
  output reg           systematic,  // the message is in the codeword
  output reg           remainder    // what the CRC's remainder starts at
);
{% include "list_engine/modes.v" %}

  generate
    if (IW < MODES_BITS) begin : g_check
      IW_must_hold_the_modes u_stop ();
    end
  endgenerate

  always @(posedge clk)
    if (write) begin
      mask       <= ~({NL{1'b1}} << cfg_data[MODES_LENGTH +: LOG]);
      systematic <= cfg_data[MODES_SYSTEMATIC];
      remainder  <= cfg_data[MODES_REMAINDER];
    end
endmodule
