// M g PEs on unary buses: lane i gets LLR M + i plus LLR i, or minus it where the left child
// decided 1. A magnitude that reaches l steps counts as value l, and the exact result is compared
// with the next steps. A zero keeps the sign of LLR M + i. Combinational; left may come late.
//
// There is no adder. The pairs of levels whose sum, or whose difference, reaches a step form a
// staircase, and each corner of it is one AND gate.
module {=top=}_pe_g_unary #(
  parameter M  = 1,  // LLRs out
  parameter Q  = 2,  // planes in: see {=top=}_unary_compare
  parameter QO = 2,  // planes out; 1 gives only the signs
  parameter [8*Q-1:0] VALUES = 16'h0301,              // a byte each, rising from the lowest
  parameter [8*(QO>1 ? QO-1 : 1)-1:0] STEPS = 8'd3  // of the result, likewise
) (
  input  wire [2*M*Q-1:0] llr,
  input  wire [M-1:0]     early,  // the left child's word is early ^ left
  input  wire [M-1:0]     left,
  output reg  [M*QO-1:0]  result
);
  // Entry s*Q + j: with the smaller LLR at level j, the least level of the larger one at which
  // their sum or difference reaches step s. It is Q if none does, or if that is no corner.
  function [32*Q*QO-1:0] corners(input subtract);
    integer s, j, i, found_at, previous;
    reg [7:0] larger, smaller, step;
    begin
      corners = 0;
      for (s = 0; s < QO - 1; s = s + 1) begin
        previous = Q;
        for (j = 0; j < Q; j = j + 1) begin
          found_at = Q;
          for (i = Q - 1; i >= j; i = i - 1) begin
            larger  = VALUES[8*i +: 8];
            smaller = VALUES[8*j +: 8];
            step    = STEPS[8*s +: 8];
            if (subtract ? larger >= step + smaller : larger + smaller >= step) found_at = i;
          end
          // A sum gets easier as j rises, and a difference harder.
          corners[32*(s*Q+j) +: 32] = subtract || found_at < previous ? found_at : Q;
          if (subtract && j > 0 && found_at == previous) corners[32*(s*Q+j-1) +: 32] = Q;
          if (subtract || found_at < previous) previous = found_at;
        end
      end
    end
  endfunction

  localparam [32*Q*QO-1:0] SUMS = corners(1'b0), DIFFERENCES = corners(1'b1);

  reg [M*(Q+1)-1:0] high, low;  // plane l: the larger, or the smaller, reaches l steps
  reg [M-1:0]       a, b, a_wins, same, sum, difference;
  integer s, j;

  always @* begin
    a_wins = 0;
    high   = 0;
    high[0 +: M] = ~a_wins;
    low    = high;
    for (j = 1; j < Q; j = j + 1) begin
      {b, a} = llr[2*(j-1)*M +: 2*M];
      high[j*M +: M] = a | b;
      low[j*M +: M]  = a & b;
      a_wins = a_wins | (a & ~b);
    end
    {b, a} = llr[2*(Q-1)*M +: 2*M];
    same = (~(a ^ b) ^ early) ^ left;
    result[(QO-1)*M +: M] = b ^ (a_wins & ~same);
    sum        = 0;
    difference = 0;
    for (s = 0; s < QO - 1; s = s + 1) begin
      sum        = 0;
      difference = 0;
      for (j = 0; j < Q; j = j + 1) begin
        sum = sum | (high[SUMS[32*(s*Q+j) +: 32]*M +: M] & low[j*M +: M]);
        difference = difference | (high[DIFFERENCES[32*(s*Q+j) +: 32]*M +: M] & ~low[(j+1)*M +: M]);
      end
      result[s*M +: M] = difference | (sum & same);
    end
  end
endmodule
