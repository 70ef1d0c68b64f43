// Walks the list engine of a 5G NR core `t` through one frame, and prints what it does in each cycle.
// The manual's picture of the engine is drawn from that.
//
// The leaves come from leaves.hex, as instructions. No LLRs are loaded and no CRC is checked, since
// the cycles depend on neither.
`define WORKER u_engine.g_worker[0].u_worker
module engine_trace #(
  parameter N     = 64,  // the code's length
  parameter L     = 4,   // paths
  parameter MOVES = 2,   // the most forks at a leaf
  parameter IW    = 17,  // bits of an instruction
  parameter WORDS = 1    // the instructions, with the one that ends the frame
);
  localparam [8:0] HALF = N / 2 - 1;

  reg          clk = 1'b0;
  reg [IW-1:0] leaves [0:WORDS-1];
  integer      cycle = 0;
  integer      taken = 0;
  wire         leaf_ready;

  wire rst_n      = cycle > 0;
  wire leaf_valid = taken < WORDS;

  initial $readmemh("leaves.hex", leaves);

  always #5 clk = !clk;

  t_list_engine #(.L(L), .MOVES(MOVES), .IW(IW)) u_engine (
    .clk         (clk),
    .rst_n       (rst_n),
    .load_write  (4'd0),
    .load_done   (cycle == 1),
    .load_half   (HALF),
    .leaf_valid  (leaf_valid),
    .leaf_ready  (leaf_ready),
    .leaf        (leaves[taken]),
    .systematic  (1'b0),
    .share_valid (1'b0),
    .out_room    (1'b0)
  );

  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (rst_n && leaf_valid && leaf_ready) taken <= taken + 1;
    if (rst_n) begin
      $write("held=%0d ", `WORKER.u_walker.valid_q);
      $write("runs=%0d ", `WORKER.u_walker.runs);
      $write("ends=%0d ", `WORKER.u_walker.moves_on);
      $write("is_g=%0d ", `WORKER.is_g);
      $write("mask=%0d ", `WORKER.mask);
      $write("is_leaf=%0d ", `WORKER.is_leaf);
      $write("go=%0d ", `WORKER.go);
      $write("turn=%0d ", `WORKER.turn);
      $write("sorts=%0d ", `WORKER.u_decider.u_leaf.u_passes.valid_9);
      $write("opens=%0d ", `WORKER.u_decider.u_leaf.u_passes.opens_9);
      $display("decided=%0d", `WORKER.decided);
      if (`WORKER.walk_finish) $finish;
    end
    if (cycle > 1000) $fatal(1, "the frame never ends");
  end
endmodule
