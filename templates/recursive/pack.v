// Packs the message bits of a stream of leaves from bit 0 up. done is high for a cycle after the
// last leaf, with the bits and their count; the bits above them are 0.
module {=top=}_pack #(
  parameter NL = 10,  // log2(N_MAX)
  parameter WL = 8    // log2 of the widest leaf
) (
  input  wire               clk,         // the clock
  input  wire               rst_n,       // synchronous, active low
  input  wire               leaf_valid,  // a leaf was decided in the last cycle
  input  wire               leaf_first,  // it starts the frame
  input  wire               leaf_last,   // it ends the frame
  input  wire [{=crate::templates::LAST_KIND=}:0]        leaf_kind,   // its type, one-hot
  input  wire [NL-1:0]      leaf_size,   // its size, a power of two
  input  wire [(1<<WL)-1:0] leaf_u,      // its part of u, repeated; frozen positions are 0
  output reg                done,        // the message is complete
  output reg  [NL:0]        count,       // its length K
  output reg  [(1<<NL)-1:0] bits         // message bit j at bit j
);
{=crate::templates::kind_parameters(polar::Kind::ALL.as_slice(), "")=}
  localparam N = 1 << NL, W = 1 << WL;

  wire [NL:0]  size = {1'b0, leaf_size};
  wire [NL:0]  base = leaf_first ? 0 : count;
  reg  [NL:0]  k;  // the leaf's information bits, which are its top ones
  wire [W-1:0] message = (leaf_u & ~({W{1'b1}} << size)) >> (size - k);

  always @*
    case (1'b1)
      {%- for kind in polar::Kind::ALL.iter() %}
      leaf_kind[{=crate::templates::parameter(kind)=}]: k = {=crate::templates::info_bits(kind)=};
{%- endfor %}
      default: k = 0;
    endcase

  always @(posedge clk) begin
    done <= rst_n && leaf_valid && leaf_last;
    if (leaf_valid) begin
      count <= base + k;
      bits  <= (leaf_first ? {N{1'b0}} : bits) | ({{(N-W){1'b0}}, message} << base);
    end
  end
endmodule
