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
  output wire [M*QO-1:0]  result
);
  // Byte j: with the smaller LLR at level j, the least level of the larger one at which their sum
  // or difference reaches the step. It is Q if none does, or if that is no corner.
  function [8*Q-1:0] corners(input subtract, input [7:0] step);
    integer j, i, found_at, previous;
    reg [7:0] larger, smaller;
    begin
      previous = Q;
      for (j = 0; j < Q; j = j + 1) begin
        found_at = Q;
        for (i = Q - 1; i >= j; i = i - 1) begin
          larger  = VALUES[8*i +: 8];
          smaller = VALUES[8*j +: 8];
          if (subtract ? larger >= step + smaller : larger + smaller >= step) found_at = i;
        end
        // A sum gets easier as j rises, and a difference harder.
        corners[8*j +: 8] = subtract || found_at < previous ? found_at[7:0] : Q[7:0];
        if (subtract && j > 0 && found_at == previous) corners[8*(j-1) +: 8] = Q[7:0];
        if (subtract || found_at < previous) previous = found_at;
      end
    end
  endfunction

  /* verilator lint_off UNUSED */  // the signs alone need neither
  reg [M*(Q+1)-1:0] high, low;  // plane l: the larger, or the smaller, reaches l steps
  /* verilator lint_on UNUSED */
  reg [M-1:0]       a, b, a_wins, same;
  integer l;

  always @* begin
    a_wins = 0;
    high   = 0;
    high[0 +: M] = ~a_wins;
    low    = high;
    for (l = 1; l < Q; l = l + 1) begin
      {b, a} = llr[2*(l-1)*M +: 2*M];
      high[l*M +: M] = a | b;
      low[l*M +: M]  = a & b;
      a_wins = a_wins | (a & ~b);
    end
    {b, a} = llr[2*(Q-1)*M +: 2*M];
    same = (~(a ^ b) ^ early) ^ left;
  end

  assign result[(QO-1)*M +: M] = b ^ (a_wins & ~same);

  genvar s;
  generate
    for (s = 0; s < QO - 1; s = s + 1) begin : g_step
      localparam [8*Q-1:0] SUMS        = corners(1'b0, STEPS[8*s +: 8]);
      localparam [8*Q-1:0] DIFFERENCES = corners(1'b1, STEPS[8*s +: 8]);

      reg [M-1:0] sum, difference, reach;
      integer j;

      always @* begin
        sum        = 0;
        difference = 0;
        for (j = 0; j < Q; j = j + 1) begin
          sum        = sum | (high[SUMS[8*j +: 8]*M +: M] & low[j*M +: M]);
          difference = difference | (high[DIFFERENCES[8*j +: 8]*M +: M] & ~low[(j+1)*M +: M]);
        end
        reach = difference | (sum & same);
      end

      assign result[s*M +: M] = reach;
    end
  endgenerate
endmodule
