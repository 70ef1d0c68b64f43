// A queue of instructions for each worker of {=top=}_list_engine. The blocks go to the queues
// in turn, as their LLRs go to the workers. A queue can hold the instructions of a whole block.
module {=top=}_nr_queues #(
  parameter WORKERS = 1,  // queues
  parameter IW      = {=design::CFG_DATA_BITS=}  // bits of an instruction
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The instructions, as from {=top=}_nr_leaves.
  output wire          room,  // one may be made
  input  wire          push,  // here is one
  input  wire [IW-1:0] in,    // the instruction

  // Each worker's. Worker 0 is in the lowest bits.
  output wire [WORKERS-1:0]    valid,  // an instruction is offered
  input  wire [WORKERS-1:0]    ready,  // it is taken
  output wire [WORKERS*IW-1:0] out     // the instruction
);
  {=crate::widths::locals("KIND")=}

  localparam A = 9;  // log2 of the instructions that can wait

{% include "list_engine/instruction.v" %}

  {=crate::templates::instruction().unpack_only("kind", "*", "in")=}

  reg  [WORKERS-1:0] fills_q;  // one-hot: the queue that gets the block
  wire [WORKERS-1:0] fills = WORKERS > 1 ? fills_q : {WORKERS{1'b1}};
  wire [WORKERS-1:0] rooms;
  reg                room_q;

  // The queues may lie far apart, and each leaves space for what comes while this register lags.
  always @(posedge clk) room_q <= rst_n && |(rooms & fills);

  assign room = room_q;

  always @(posedge clk)
    if (!rst_n) fills_q <= 1;
    else if (push && kind == 0) fills_q <= fills_q << 1 | fills_q >> (WORKERS - 1);

  genvar w;
  generate
    for (w = 0; w < WORKERS; w = w + 1) begin : g_worker
      {=top=}_fifo #(.W(IW), .A(A)) u_leaves (
        .clk   (clk),
        .rst_n (rst_n),
        .room  (rooms[w]),
        .push  (push && fills[w]),
        .in    (in),
        .valid (valid[w]),
        .ready (ready[w]),
        .out   (out[w*IW +: IW])
      );
    end
  endgenerate
endmodule
