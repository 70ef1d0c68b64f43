// Checks an unrolled decoder against the C model through DPI. From the design's directory, with
// LIB the directory of libfpgen_model.so and E, K and Q those of the design:
//
//   $ verilator --binary --top-module dpi_bench -GE=1024 -GK=896 -GQ=5 -f polar_decoder.f \
//       dpi_bench.sv -LDFLAGS "-L$LIB -Wl,-rpath,$LIB -lfpgen_model" && obj_dir/Vdpi_bench
module dpi_bench #(
    parameter int E = 1024,
    parameter int K = 896,
    parameter int Q = 5,
    parameter int FRAMES = 200
);
  import "DPI-C" function chandle fpgen_open(string design_path);
  import "DPI-C" function void fpgen_close(chandle model);
  import "DPI-C" function string fpgen_error();
  import "DPI-C" function int fpgen_input_scale(chandle model);
  import "DPI-C" function int fpgen_encode(
    chandle model, input byte message[K], input int k, output byte sent[E], input int e);
  import "DPI-C" function int fpgen_decode(
    chandle model, input byte llrs[E], input int e, output byte message[K], input int k);

  localparam int LIMIT = (1 << (Q - 1)) - 1;

  logic clk = 0, rst_n = 0, in_valid = 0, out_valid;
  logic [E*Q-1:0] in_llr, frame;
  logic [K-1:0] out_bits, expected[FRAMES];
  byte message[K], sent[E], llrs[E];
  int offered = 0, checked = 0, scale, level;
  chandle model;

  polar_decoder u_decoder (.*);

  always #5 clk = !clk;

  initial begin
    model = fpgen_open(".");
    if (model == null) $fatal(1, "%s", fpgen_error());
    scale = fpgen_input_scale(model);
  end

  always @(posedge clk) begin
    rst_n    <= 1;
    in_valid <= offered < FRAMES;
    if (offered < FRAMES) begin
      foreach (message[i]) message[i] = byte'($urandom_range(1));
      if (fpgen_encode(model, message, K, sent, E) != 0) $fatal(1, "%s", fpgen_error());
      foreach (llrs[i]) begin
        level = (sent[i] == 0 ? scale : -scale) + $urandom_range(2 * scale) - $urandom_range(2 * scale);
        llrs[i] = byte'(level > LIMIT ? LIMIT : level < -LIMIT ? -LIMIT : level);
        frame[i*Q+:Q] = llrs[i][Q-1:0];
      end
      if (fpgen_decode(model, llrs, E, message, K) != 0) $fatal(1, "%s", fpgen_error());
      foreach (message[i]) expected[offered][i] = message[i][0];
      in_llr <= frame;
      offered++;
    end
    if (rst_n && out_valid) begin
      if (out_bits !== expected[checked]) $fatal(1, "FAIL: frame %0d", checked);
      checked++;
    end
    if (checked == FRAMES) begin
      $display("PASS: %0d frames", checked);
      fpgen_close(model);
      $finish;
    end
    if ($time > 10 * FRAMES + 100000) $fatal(1, "FAIL: frame %0d never came", checked);
  end
endmodule
