// The words of a grafted leaf of 16 bits, one for each fork, with what each would cost each path.
//
// Word i is the sum of the type's basis words for the bits of i. The words are in the order of
// {=top=}_by_locator. In some types any block of four bits may be inverted too, and each
// block then takes the cheaper form.
//
// A word goes through three stages, each of which moves on with a fork. So the first three forks
// only fill the pipeline, and their offers are dead.
{% include "blocks/checks/waive_hidden_names.v" %}
module {=top=}_list_graft #(
  parameter L  = 2,   // paths
  parameter Q  = 6,   // bits of an LLR
  parameter MW = 16,  // bits of a metric

  {=crate::widths::parameters("KIND FORKS GRAFT")=}
) (
  input  wire                 clk,      // the clock
  input  wire [KIND-1:0]      kind,     // the leaf's type
  output wire                 grafted,  // it is a graft
  output wire [FORKS-1:0]     forks,    // if so, how many forks it takes
  input  wire [L*GRAFT*Q-1:0] llrs,     // each path's, on planes
  input  wire                 load,     // the leaf begins
  input  wire [L*MW-1:0]      metrics,  // with load: each path's metric
  input  wire                 next,     // a fork ends
  output wire [L*GRAFT-1:0]   words,    // each path's offer to the present fork
  output wire [L*MW-1:0]      totals    // the metric of each offer
);
{=crate::templates::kind_parameters(crate::templates::grafted_kinds().as_slice(), "KIND")=}
  localparam             C      = Q + 1;  // bits of the cost of a block of four
  localparam             BASIS  = {=crate::templates::GRAFT_BASIS=};      // the most basis words
  localparam [FORKS-1:0] STAGES = 3;
  localparam [MW-1:0]    DEAD   = {MW{1'b1}};

  // The type's words.
  reg [FORKS-1:0]       count;    // how many it tries
  reg                   inverts;  // it may invert a block
  reg [BASIS*GRAFT-1:0] basis;

  always @*
    case (kind)
{%- for kind in crate::templates::grafted_kinds() %}
      {%- let (words, inverts) = polar::serial::graft_words(*kind) %}
      {=crate::templates::parameter(kind)=}: begin
        count   = {=words.len()=};
        inverts = 1'b{=u8::from(*inverts)=};
        basis   = {=crate::templates::graft_basis(words)=};
      end
{%- endfor %}
      default: begin
        count   = 0;
        inverts = 1'b0;
        basis   = 0;
      end
    endcase

  assign grafted = count != 0;
  assign forks   = count + STAGES;

  // Stage 3 first needs this several cycles into the leaf. A register keeps the decoding of the
  // type out of that stage, which sets the clock.
  reg inverts_q;

  always @(posedge clk) inverts_q <= inverts;

  // Stage 1 makes the next word.
  reg [BASIS-1:0] index_q;
  reg [GRAFT-1:0] word_d, word_q;
  reg [1:0]       filled_q;  // stages 1 and 2 hold a word
  integer b;

  always @* begin
    word_d = 0;
    for (b = 0; b < BASIS; b = b + 1)
      if (index_q[b]) word_d = word_d ^ basis[GRAFT*b +: GRAFT];
  end

  always @(posedge clk)
    if (load) begin
      index_q  <= 0;
      filled_q <= 0;
    end else if (next) begin
      index_q  <= index_q + 1'b1;
      filled_q <= {filled_q[0], 1'b1};
      word_q   <= word_d;
    end

  // The sum of the magnitudes in some lanes of a block.
  function [C-1:0] cost(input [GRAFT*Q-1:0] planes, input integer block, input [3:0] lanes);
    reg [C-1:0] magnitude;
    integer i, plane;
    begin
      cost = 0;
      for (i = 0; i < 4; i = i + 1) begin
        magnitude = 0;
        for (plane = 0; plane < Q - 1; plane = plane + 1)
          magnitude[plane] = planes[GRAFT*plane + 4*block + i] && lanes[i];
        cost = cost + magnitude;
      end
    end
  endfunction

  genvar p, k;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      wire [GRAFT*Q-1:0] located;  // the path's LLRs, in the order of the words
      wire [GRAFT-1:0]   chosen;   // the word, with each block in its cheaper form
      wire [4*MW-1:0]    costs;    // what each block then costs

      // The bits of the word that oppose the LLRs.
      wire [GRAFT-1:0] wrong = word_q ^ located[GRAFT*(Q-1) +: GRAFT];

      {=top=}_by_locator #(.PLANES(Q))
        u_locate (.in(llrs[p*GRAFT*Q +: GRAFT*Q]), .out(located));

      // Stage 2 weighs each block as it is, and inverted.
      for (k = 0; k < 4; k = k + 1) begin : g_block
        reg  [C-1:0] plain_q, inverse_q;
        reg  [3:0]   bits_q;
        wire         inverted = inverts_q && inverse_q < plain_q;

        always @(posedge clk)
          if (next) begin
            plain_q   <= cost(located, k, wrong[4*k +: 4]);
            inverse_q <= cost(located, k, ~wrong[4*k +: 4]);
            bits_q    <= word_q[4*k +: 4];
          end

        assign chosen[4*k +: 4]  = bits_q ^ {4{inverted}};
        assign costs[k*MW +: MW] = {{(MW-C){1'b0}}, inverted ? inverse_q : plain_q};
      end

      // Stage 3 adds the blocks' costs to the path's metric, and saturates the sum.
      reg [MW-1:0]    metric_q, total_q;
      reg [GRAFT-1:0] chosen_q;

      wire [MW-1:0] whole = costs[0 +: MW] + costs[MW +: MW]
                          + costs[2*MW +: MW] + costs[3*MW +: MW];
      wire [MW:0] total = {1'b0, metric_q} + {1'b0, whole};

      always @(posedge clk) if (load) metric_q <= metrics[p*MW +: MW];

      always @(posedge clk)
        if (load || (next && !filled_q[1])) begin
          chosen_q <= 0;
          total_q  <= DEAD;
        end else if (next) begin
          chosen_q <= chosen;
          total_q  <= total[MW-1:0] | {MW{total[MW]}};
        end

      {=top=}_by_locator #(.BACK(1)) u_back (.in(chosen_q), .out(words[p*GRAFT +: GRAFT]));

      assign totals[p*MW +: MW] = total_q;
    end
  endgenerate
endmodule
/* verilator lint_on VARHIDDEN */
