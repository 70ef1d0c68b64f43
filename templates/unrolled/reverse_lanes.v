// Puts the lanes of each plane in bit-reversed order. Doing so twice undoes it. Wiring only.
//
// A PE joins lanes i and HALF + i, so lanes lie close together on a chip if their low bits agree.
// In this order they are neighbours, and a RAM that holds neighbours needs no long wires.
module {=top=}_reverse_lanes #(
  parameter W = 1  // bits; a plane is as wide as the largest power of two that divides them
) (
  input  wire [W-1:0] in,
  output wire [W-1:0] out
);
  localparam LANES = W & -W;
  localparam SWAPS = $clog2(LANES) / 2;

  // Each step swaps two bits of every lane's index: those of the weights LOW and HIGH.
  genvar s;
  generate
    for (s = 0; s < SWAPS; s = s + 1) begin : g_swap
      localparam LOW  = 1 << s;
      localparam HIGH = LANES >> (s + 1);
      // The longest codes do need replications of more than 8192 bits.
      /* verilator lint_off WIDTHCONCAT */
      localparam [HIGH-1:0] HAS_LOW = {(HIGH/LOW/2){{LOW{1'b1}}, {LOW{1'b0}}}};
      localparam [W-1:0]    RISING  = {(W/HIGH/2){{HIGH{1'b0}}, HAS_LOW}};
      /* verilator lint_on WIDTHCONCAT */
      localparam [W-1:0]    FALLING = RISING << (HIGH - LOW);
      wire [W-1:0] bits;
      reg  [W-1:0] swapped;

      if (s == 0) begin : g_first
        assign bits = in;
      end else begin : g_next
        assign bits = g_swap[s-1].swapped;
      end
      always @*
        swapped = (bits & ~(RISING | FALLING))
                | ((bits & RISING) << (HIGH - LOW))
                | ((bits & FALLING) >> (HIGH - LOW));
    end
    if (SWAPS == 0) begin : g_few
      assign out = in;
    end else begin : g_many
      assign out = g_swap[SWAPS-1].swapped;
    end
  endgenerate
endmodule
