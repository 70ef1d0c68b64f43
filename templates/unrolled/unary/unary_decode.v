// From magnitudes in Gray code back to a unary bus. The sign stays. Combinational.
module {=top=}_unary_decode #(
  parameter M  = 1,  // lanes
  parameter Q  = 3,  // planes in, with the sign
  parameter QO = 4   // planes out: see {=top=}_unary_compare
) (
  input  wire [M*Q-1:0]  gray,
  output reg  [M*QO-1:0] result
);
  reg [(M<<(Q-1))-1:M] level;  // plane l: the bits so far stand for l or more
  integer b, l;

  // Each further bit mirrors the code, so a plane takes one gate.
  always @* begin
    level = 0;
    for (b = 0; b < Q - 1; b = b + 1) begin
      for (l = 1; l < 1 << b; l = l + 1) begin
        level[((2<<b)-l)*M +: M] = gray[b*M +: M] & ~level[l*M +: M];
        level[l*M +: M]          = gray[b*M +: M] | level[l*M +: M];
      end
      level[(M<<b) +: M] = gray[b*M +: M];
    end
    result = {gray[(Q-1)*M +: M], level[M +: M*(QO-1)]};
  end
endmodule
