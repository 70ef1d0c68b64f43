// Repeats the low 2^l bits across the whole word, where size[l] is the one bit set. With none set,
// the result is zero. Combinational.
module {=top=}_periodic #(
  parameter L = 4  // log2 of the width
) (
  input  wire [(1<<L)-1:0] in,    // a word in its low bits
  input  wire [L:0]        size,  // its length, a power of two; or 0
  output wire [(1<<L)-1:0] out    // that word, over and over
);
  genvar l;
  generate
    for (l = 0; l <= L; l = l + 1) begin : g_size
      wire [(1<<l)-1:0] own = size[l] ? in[(1<<l)-1:0] : {(1<<l){1'b0}};
      wire [(1<<l)-1:0] period;
      if (l == 0) begin : g_first
        assign period = own;
      end else begin : g_next
        assign period = own | {2{g_size[l-1].period}};
      end
    end
  endgenerate

  assign out = g_size[L].period;
endmodule
