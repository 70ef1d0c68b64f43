// The words of a grafted leaf, one for each fork, with what each would cost each path.
//
// Word i is the sum of the basis words for the bits of i, in locator order. Where a type allows it,
// each block of four bits is inverted if that is cheaper. The first three forks fill the pipeline, and
// their offers are dead.
//
// Once a module is inlined, the names in its functions seem to hide those of its parents.
/* verilator lint_off VARHIDDEN */
module {=top=}_list_graft #(
  parameter L  = 2,  // paths
  parameter Q  = 6,  // bits of an LLR
  parameter MW = 16  // bits of a metric
) (
  input  wire              clk,      // the clock
  input  wire [3:0]        kind,     // the leaf's type
  output wire              grafted,  // it is a graft
  output wire [7:0]        forks,    // if so, how many forks it takes
  input  wire [L*16*Q-1:0] llrs,     // each path's, on planes
  input  wire              load,     // the leaf begins
  input  wire [L*MW-1:0]   metrics,  // with these
  input  wire              next,     // a fork ends
  output wire [L*16-1:0]   words,    // each path's offer to the present fork
  output wire [L*MW-1:0]   totals    // and its metric
);
{=crate::templates::kind_parameters(crate::templates::grafted_kinds().as_slice(), 4)=}
  localparam C = Q + 1;  // bits of a block's cost

  reg [7*16-1:0] basis;
  reg [7:0]      count;
  reg            inverts;
  reg [6:0]      index_q;
  reg [15:0]     word, word_q;
  reg [1:0]      filled_q;
  integer b;

  always @* begin
    case (kind)
{%- for kind in crate::templates::grafted_kinds() %}
      {=crate::templates::parameter(kind)=}: {count, inverts, basis} = {=crate::templates::graft_basis(kind)=};
{%- endfor %}
      default: {count, inverts, basis} = 0;
    endcase
    word = 0;
    for (b = 0; b < 7; b = b + 1) if (index_q[b]) word = word ^ basis[16*b +: 16];
  end

  assign grafted = count != 0;
  assign forks   = count + 8'd3;

  always @(posedge clk)
    if (load) {index_q, filled_q} <= 0;
    else if (next) {index_q, word_q, filled_q} <= {index_q + 1'b1, word, filled_q[0], 1'b1};

  // The sum of the magnitudes in some lanes of a block.
  function [C-1:0] cost(input [16*Q-1:0] planes, input integer block, input [3:0] lanes);
    reg [C-1:0] magnitude;
    integer i, plane;
    begin
      cost = 0;
      for (i = 0; i < 4; i = i + 1) begin
        magnitude = 0;
        for (plane = 0; plane < Q - 1; plane = plane + 1)
          magnitude[plane] = planes[16*plane + 4*block + i] && lanes[i];
        cost = cost + magnitude;
      end
    end
  endfunction

  genvar p, k;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      wire [16*Q-1:0] located;
      wire [15:0]     wrong = word_q ^ located[16*(Q-1) +: 16];
      wire [15:0]     chosen;
      wire [4*MW-1:0] costs;
      reg  [MW-1:0]   metric_q, total_q;
      reg  [15:0]     chosen_q;
      wire [MW-1:0]   whole = costs[0 +: MW] + costs[MW +: MW] + costs[2*MW +: MW] + costs[3*MW +: MW];
      wire [MW:0]     total = {1'b0, metric_q} + {1'b0, whole};

      for (k = 0; k < 4; k = k + 1) begin : g_block
        reg  [C-1:0] own_q, other_q;
        reg  [3:0]   bits_q;
        wire         inverted = inverts && other_q < own_q;
        always @(posedge clk)
          if (next) begin
            own_q   <= cost(located, k, wrong[4*k +: 4]);
            other_q <= cost(located, k, ~wrong[4*k +: 4]);
            bits_q  <= word_q[4*k +: 4];
          end
        assign chosen[4*k +: 4]  = bits_q ^ {4{inverted}};
        assign costs[k*MW +: MW] = {{(MW-C){1'b0}}, inverted ? other_q : own_q};
      end

      always @(posedge clk) begin
        if (load) metric_q <= metrics[p*MW +: MW];
        if (load || (next && !filled_q[1])) {chosen_q, total_q} <= {16'd0, {MW{1'b1}}};
        else if (next) begin
          chosen_q <= chosen;
          total_q  <= total[MW-1:0] | {MW{total[MW]}};
        end
      end

      {=top=}_by_locator #(.PLANES(Q)) u_locate (.in(llrs[p*16*Q +: 16*Q]), .out(located));
      {=top=}_by_locator #(.BACK(1)) u_back (.in(chosen_q), .out(words[p*16 +: 16]));
      assign totals[p*MW +: MW] = total_q;
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
