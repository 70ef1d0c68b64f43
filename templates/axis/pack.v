// Packs the message bits of a stream of leaves from bit 0 up. done is high for a cycle after the
// last leaf, with the bits and their count; the bits above them are 0.
module {=top=}_pack #(
  parameter NL = 10,  // log2(N_MAX)
  parameter WL = 8    // log2 of the widest leaf
) (
  input  wire               clk,
  input  wire               rst_n,
  input  wire               leaf_valid,
  input  wire               leaf_first,
  input  wire               leaf_last,
  input  wire [12:0]        leaf_kind,
  input  wire [NL-1:0]      leaf_size,
  input  wire [(1<<WL)-1:0] leaf_u,
  output reg                done,
  output reg  [NL:0]        count,
  output reg  [(1<<NL)-1:0] bits
);
{=crate::templates::kind_parameters("rate0 rep rep2 pcr bch7 bch11 rpc spc2 spc rate1 soft5 soft7 soft11")=}
  localparam N = 1 << NL, W = 1 << WL;

  wire [NL:0]  size = {1'b0, leaf_size};
  wire [NL:0]  base = leaf_first ? 0 : count;
  reg  [NL:0]  k;
  wire [W-1:0] message = (leaf_u & ~({W{1'b1}} << size)) >> (size - k);

  always @*
    case (1'b1)
      leaf_kind[RATE0]:                     k = 0;
      leaf_kind[REP]:                       k = 1;
      leaf_kind[REP2]:                      k = 2;
      leaf_kind[PCR]:                       k = 3;
      leaf_kind[SOFT5]:                     k = 5;
      leaf_kind[BCH7], leaf_kind[SOFT7]:    k = 7;
      leaf_kind[BCH11], leaf_kind[SOFT11]:  k = 11;
      leaf_kind[RPC]:                       k = size - 3;
      leaf_kind[SPC2]:                      k = size - 2;
      leaf_kind[SPC]:                       k = size - 1;
      leaf_kind[RATE1]:                     k = size;
      default:                              k = 0;
    endcase

  always @(posedge clk) begin
    done <= rst_n && leaf_valid && leaf_last;
    if (leaf_valid) begin
      count <= base + k;
      bits  <= (leaf_first ? {N{1'b0}} : bits) | ({{(N-W){1'b0}}, message} << base);
    end
  end
endmodule
