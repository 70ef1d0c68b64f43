// From a leaf's word to its part of u, both repeated across the width. A polar node's word is
// transformed; a grafted node's has the message on top. Combinational.
module {=top=}_leaf_bits #(
  parameter WL = 8  // log2 of the width
) (
  input  wire [{=crate::templates::LAST_KIND=}:0]        kind,  // the leaf's type, one-hot
  input  wire [WL:0]        size,  // its size, a power of two
  input  wire [(1<<WL)-1:0] x,     // its word, repeated
  output wire [(1<<WL)-1:0] u      // its part of u, repeated
);
{=crate::templates::kind_parameters(crate::templates::grafted_kinds().as_slice(), "")=}

  // Where a grafted node's message lies.
  wire [15:0] message = 16'd0
{%- for kind in crate::templates::grafted_kinds() %}
    | {16{kind[{=crate::templates::parameter(&kind)=}]}} & {=crate::templates::message_mask(&kind)=}
{%- endfor %};
  wire        grafted = message[15];
  wire        unused_bits = |{kind, size[0]};

  genvar s;
  generate
    for (s = 0; s < WL; s = s + 1) begin : g_stage
      localparam [(1<<WL)-1:0] LOWER = {(1<<(WL-s-1)){{(1<<s){1'b0}}, {(1<<s){1'b1}}}};
      wire [(1<<WL)-1:0] bits;
      wire               applies = !grafted && |size[WL:s+1];
      wire [(1<<WL)-1:0] sums = applies ? bits ^ (bits >> (1 << s) & LOWER) : bits;
      if (s == 0) begin : g_first
        assign bits = grafted ? x & {(1<<(WL-4)){message}} : x;
      end else begin : g_next
        assign bits = g_stage[s-1].sums;
      end
    end
  endgenerate

  assign u = g_stage[WL-1].sums;
endmodule
