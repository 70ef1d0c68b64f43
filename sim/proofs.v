// Plain behavioural versions of the PEs, the saturation, the minimum and a list's selection, beside the
// real modules. Yosys proves that ok is 1 for every input. The library's prefix here is "t".

// Lane 0 of f, of g in both forms, and of g made from its two candidates.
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
  wire [QO-1:0]   f, g, chained, selected;
  integer p;

  always @* for (p = 0; p < Q; p = p + 1) llr[2*p +: 2] = {b[p], a[p]};

  t_pe_f #(.Q(Q), .QO(QO), .SHIFT(SHIFT)) u_f (.llr(llr), .result(f));
  t_pe_g #(.Q(Q), .QO(QO), .SHIFT(SHIFT), .CARRY(CARRY)) u_g (.llr(llr), .left(left), .result(g));
  t_pe_g_chained #(.Q(Q), .QO(QO), .SHIFT(SHIFT), .CARRY(CARRY))
    u_chained (.llr(llr), .left(left), .result(chained));
  t_pe_g_candidates #(.Q(Q), .QO(QO), .SHIFT(SHIFT), .CARRY(CARRY))
    u_both (.llr(llr), .candidates(candidates));
  t_pe_g_select #(.Q(QO)) u_select (.candidates(candidates), .left(left), .result(selected));

  assign ok = f == plain_f && g == plain_g && chained == plain_g && selected == plain_g;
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

// Lane 0 of the unary blocks in a row, from two's complement to g, through a Gray code.
module prove_unary #(
  parameter Q = 4, QO = 3,  // planes into g, and out
  parameter [8*(Q-1)-1:0]  IN_STEPS = 24'h0a_06_03,
  parameter [8*Q-1:0]      VALUES   = 32'h0d_08_04_01,
  parameter [8*(QO-1)-1:0] STEPS    = 16'h09_04
) (
  input  wire signed [5:0] a,
  input  wire signed [5:0] b,
  input  wire              early,
  input  wire              left,
  output wire              ok
);
  localparam G = 1 + $clog2(Q);
  localparam [127:0] GRAY = 128'h08_09_0b_0a_0e_0f_0d_0c_04_05_07_06_02_03_01_00;

  function integer value(input signed [15:0] llr);
    integer s;
    begin
      value = VALUES[7:0];
      for (s = 0; s < Q - 1; s = s + 1)
        if ((llr < 0 ? -llr : llr) >= IN_STEPS[8*s +: 8]) value = VALUES[8*s+8 +: 8];
    end
  endfunction

  wire signed [15:0] size_a = value(a), size_b = value(b);
  wire signed [15:0] sum = (b[5] ? -size_b : size_b) + (a[5] ^ early ^ left ? -size_a : size_a);
  reg  [11:0]        twos;
  reg  [QO-1:0]      plain_g;
  reg  [Q-1:0]       plain_f;
  wire [2*Q-1:0]     llr, unpacked;
  wire [2*G-1:0]     gray;
  wire [Q-1:0]       f;
  wire [QO-1:0]      g;
  integer p;

  always @* begin
    for (p = 0; p < 6; p = p + 1) twos[2*p +: 2] = {b[p], a[p]};
    for (p = 0; p < Q - 1; p = p + 1) plain_f[p] = size_a > VALUES[8*p +: 8] && size_b > VALUES[8*p +: 8];
    for (p = 0; p < QO - 1; p = p + 1) plain_g[p] = (sum < 0 ? -sum : sum) >= STEPS[8*p +: 8];
    plain_f[Q-1]  = a[5] ^ b[5];
    plain_g[QO-1] = sum == 0 ? b[5] : sum < 0;
  end

  t_unary_compare #(.M(2), .Q(6), .TWOS(1), .QO(Q), .STEPS(IN_STEPS)) u_in (.llr(twos), .result(llr));
  t_unary_encode #(.M(2), .Q(Q), .QO(G), .WORDS(GRAY[8*Q-1:0])) u_pack (.llr(llr), .result(gray));
  t_unary_decode #(.M(2), .Q(G), .QO(Q)) u_unpack (.gray(gray), .result(unpacked));
  t_pe_f_unary #(.Q(Q)) u_f (.llr(llr), .result(f));
  t_pe_g_unary #(.Q(Q), .QO(QO), .VALUES(VALUES), .STEPS(STEPS))
    u_g (.llr(unpacked), .early(early), .left(left), .result(g));

  assign ok = f == plain_f && g == plain_g;
endmodule

// The survivors of a leaf, against an insertion sort of all candidates.
module prove_survivors #(
  parameter PATHS = 2, COUNT = 2, KEEP = 2, COST = 3, METRIC = 3
) (
  input  wire [PATHS*COUNT*(1+COST)-1:0] offers,  // each with a choice of one bit
  input  wire [PATHS*METRIC-1:0]         metrics,
  output reg                             ok
);
  localparam TOTAL = (COST > METRIC ? COST : METRIC) + 1, W = 1 + PATHS + TOTAL;

  wire [KEEP*W-1:0]        result;
  reg  [PATHS*COUNT*W-1:0] sorted;
  reg  [TOTAL-1:0]         total;
  reg  [PATHS-1:0]         parent;
  integer i, j;

  t_list_survivors #(
    .PATHS(PATHS), .COUNT(COUNT), .KEEP(KEEP), .CHOICE(1), .COST(COST), .METRIC(METRIC), .TOTAL(TOTAL)
  ) u_select (.clk(1'b0), .offers(offers), .metrics(metrics), .result(result));

  always @* begin
    for (i = 0; i < PATHS * COUNT; i = i + 1) begin
      parent = 1 << (i / COUNT);
      total  = metrics[i/COUNT*METRIC +: METRIC] + offers[i*(1+COST) +: COST];
      if (&metrics[i/COUNT*METRIC +: METRIC]) total = -1;
      sorted[i*W +: W] = {offers[i*(1+COST)+COST], parent, total};
      for (j = i; j > 0; j = j - 1)
        if (sorted[j*W +: TOTAL] < sorted[(j-1)*W +: TOTAL])
          sorted[(j-1)*W +: 2*W] = {sorted[(j-1)*W +: W], sorted[j*W +: W]};
    end
    ok = 1'b1;
    for (i = 0; i < KEEP; i = i + 1)
      ok = ok && sorted[i*W +: W] == {
        result[KEEP*(TOTAL+PATHS)+i], result[KEEP*TOTAL+i*PATHS +: PATHS], result[i*TOTAL +: TOTAL]
      };
  end
endmodule

// A byte of a stream, as an LLR of Q bits.
module prove_saturation #(
  parameter Q = 5
) (
  input  wire signed [7:0] value,
  output wire              ok
);
  localparam signed [7:0] LIMIT = (1 << (Q - 1)) - 1;

  wire signed [7:0]   plain = value > LIMIT ? LIMIT : value < -LIMIT ? -LIMIT : value;
  wire signed [Q-1:0] llr;

  t_axis_saturate #(.Q(Q)) u_saturate (.bytes(value), .llr(llr));

  assign ok = llr == plain;
endmodule
