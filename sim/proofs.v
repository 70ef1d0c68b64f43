// Plain behavioural versions of the PEs and of the bit-plane minimum, beside the real modules.
// Yosys proves that ok is 1 for every input. The library's prefix here is "t".

// Lane 0 of f, of g, and of g made from its two candidates.
module prove_pes #(
  parameter Q = 5, QO = 5, SHIFT = 0, CARRY = 0
) (
  input  wire [Q-1:0] a,  // the sign, above the magnitude
  input  wire [Q-1:0] b,
  input  wire         left,
  output wire         ok
);
  function [QO-1:0] narrowed(input sign, input integer magnitude);
    integer limit;
    begin
      limit = (1 << (QO - 1)) - 1;
      narrowed = (magnitude >> SHIFT) > limit ? limit : magnitude >> SHIFT;
      narrowed[QO-1] = sign;
    end
  endfunction

  wire signed [15:0] size_a = a[Q-2:0], size_b = b[Q-2:0];
  wire signed [15:0] sum = (b[Q-1] ? -size_b : size_b) + (a[Q-1] ^ left ? -size_a : size_a);
  wire signed [15:0] size = (sum < 0 ? -sum : sum) + ((a[Q-1] ^ left) == b[Q-1] ? CARRY : 0);
  wire [QO-1:0] plain_f = narrowed(a[Q-1] ^ b[Q-1], size_a < size_b ? size_a : size_b);
  wire [QO-1:0] plain_g = narrowed(sum == 0 ? b[Q-1] : sum < 0, size);

  reg  [2*Q-1:0]  llr;
  wire [2*QO-1:0] candidates;
  wire [QO-1:0]   f, g, selected;
  integer p;

  always @* for (p = 0; p < Q; p = p + 1) llr[2*p +: 2] = {b[p], a[p]};

  t_pe_f #(.Q(Q), .QO(QO), .SHIFT(SHIFT)) u_f (.llr(llr), .result(f));
  t_pe_g #(.Q(Q), .QO(QO), .SHIFT(SHIFT), .CARRY(CARRY)) u_g (.llr(llr), .left(left), .result(g));
  t_pe_g_candidates #(.Q(Q), .QO(QO), .SHIFT(SHIFT), .CARRY(CARRY))
    u_both (.llr(llr), .candidates(candidates));
  t_pe_g_select #(.Q(QO)) u_select (.candidates(candidates), .left(left), .result(selected));

  assign ok = f == plain_f && g == plain_g && selected == plain_g;
endmodule

// The minimum, against a scan of the lanes in bit-reversed order.
module prove_minimum #(
  parameter M = 16, B = 4, GROUPS = 1
) (
  input  wire [M*B-1:0] magnitude,
  input  wire [M-1:0]   wanted,
  output wire           ok
);
  function integer reversed(input integer index);
    integer k;
    begin
      reversed = 0;
      for (k = 1; k < M; k = 2 * k) reversed = 2 * reversed + index / k % 2;
    end
  endfunction

  wire [M-1:0]        live = wanted | {GROUPS{1'b1}};
  wire [M-1:0]        weakest;
  wire [GROUPS*B-1:0] least;
  reg  [M-1:0]        plain_weakest, best_lane;
  reg  [GROUPS*B-1:0] plain_least;
  reg  [B:0]          best, value;
  integer group, i, b;

  always @* begin
    plain_weakest = 0;
    for (group = 0; group < GROUPS; group = group + 1) begin
      best = 1 << B;
      best_lane = 0;
      for (i = 0; i < M; i = i + 1)
        if (reversed(i) % GROUPS == group) begin
          value = 0;
          for (b = 0; b < B; b = b + 1) value[b] = magnitude[b*M + reversed(i)];
          if (live[reversed(i)] && value < best) begin
            best = value;
            best_lane = 0;
            best_lane[reversed(i)] = 1'b1;
          end
        end
      plain_weakest = plain_weakest | best_lane;
      for (b = 0; b < B; b = b + 1) plain_least[b*GROUPS + group] = best[b];
    end
  end

  t_bitplane_min #(.M(M), .B(B), .GROUPS(GROUPS))
    u_min (.clk(1'b0), .magnitude(magnitude), .live(live), .weakest(weakest), .least(least));

  assign ok = weakest == plain_weakest && least == plain_least;
endmodule
