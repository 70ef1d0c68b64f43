// OUT multiplexers on the same IN words: word j of the result is the word that select j names.
// Combinational. Each is a tree of {=top=}_mux4, which suits an FPGA's LUTs.
//
// No instance has all the default values. If one had, Verilator 5.052 would give its loops to the
// instances under another top module too, whenever it lints several tops in one run.
module {=top=}_mux #(
  parameter W   = 1,                       // bits a word
  parameter IN  = 16,                      // words in: a power of two
  parameter OUT = 1,                       // words out
  parameter SB  = IN > 1 ? $clog2(IN) : 1  // bits of a select
) (
  input  wire [IN*W-1:0]   words,    // word 0 is in the lowest bits
  input  wire [OUT*SB-1:0] selects,  // in binary
  output wire [OUT*W-1:0]  result    // a word for each select
);
  localparam LEVELS = $clog2(IN) / 2;  // each keeps one word of every four

  genvar j, l, g;
  generate
    if (IN < 1 || (IN & (IN - 1)) != 0) begin : g_check
      IN_must_be_a_power_of_two u_stop ();
    end

    for (j = 0; j < OUT; j = j + 1) begin : g_out
      wire [SB-1:0] select               = selects[j*SB +: SB];
      wire          unused_with_one_word = |select;

      for (l = 0; l <= LEVELS; l = l + 1) begin : g_level
        localparam               COUNT = IN >> (2 * l);
        wire       [COUNT*W-1:0] kept;

        if (l == 0) begin : g_all
          assign kept = words;
        end else begin : g_quarter
          for (g = 0; g < COUNT; g = g + 1) begin : g_group
            {=top=}_mux4 #(.W(W)) u_mux (
              .words  (g_level[l-1].kept[4*g*W +: 4*W]),
              .select (select[2*(l-1) +: 2]),
              .result (kept[g*W +: W])
            );
          end
        end
      end

      if (IN >> (2 * LEVELS) == 2) begin : g_two_are_left
        wire [2*W-1:0] pair = g_level[LEVELS].kept;
        assign result[j*W +: W] = select[2*LEVELS] ? pair[W +: W] : pair[0 +: W];
      end else begin : g_one_is_left
        assign result[j*W +: W] = g_level[LEVELS].kept;
      end
    end
  endgenerate
endmodule
