// Brings the workers' records to the checker, in the order in which their frames were loaded: a
// whole frame from worker 0, then one from worker 1, and so on round. The checker's verdicts go
// back to the worker whose frame it has.
//
// The workers may lie far apart on a chip, so each signal to and from them has a register here.
module {=top=}_list_collect #(
  parameter WORKERS = 2,  // a power of two, and 2 or more
  parameter RW      = 1,  // bits of a record
  parameter CLOSES  = 0   // the bit of a record that marks a frame's end
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The workers. Worker 0 is in the lowest bits.
  input  wire [WORKERS-1:0]    workers_valid,     // it offers a record
  output wire [WORKERS-1:0]    workers_ready,     // that is taken
  input  wire [WORKERS*RW-1:0] workers_records,   // the record
  output reg  [WORKERS-1:0]    workers_hopeless,  // its oldest frame cannot pass any more
  output reg  [WORKERS-1:0]    workers_checked,   // the check of that frame is over

  // The checker.
  output reg           valid,     // a record is offered
  input  wire          ready,     // it is taken
  output reg  [RW-1:0] record,    // the record
  input  wire          hopeless,  // its frame cannot pass any more
  input  wire          checked    // the check of its frame is over
);
  localparam WB = $clog2(WORKERS);  // bits of a worker's number

  reg  [WB-1:0]      worker_q;  // the worker whose frame is being checked
  wire [WORKERS-1:0] chosen = {{(WORKERS-1){1'b0}}, 1'b1} << worker_q;

  // Stage 1 holds a record of each worker.
  reg [WORKERS-1:0]    held_q;
  reg [WORKERS*RW-1:0] records_q;
  reg                  closed_q;  // the frame's end has gone to the checker
  integer w;

  wire picks = !valid && !closed_q;

  assign workers_ready = ~held_q;

  always @(posedge clk)
    for (w = 0; w < WORKERS; w = w + 1) begin
      if (!held_q[w]) begin
        held_q[w]             <= workers_valid[w];
        records_q[w*RW +: RW] <= workers_records[w*RW +: RW];
      end else if (picks && chosen[w]) begin
        held_q[w] <= 1'b0;
      end
      if (!rst_n) held_q[w] <= 1'b0;
    end

  // Stage 2 offers that of the chosen worker.
  wire [RW-1:0] picked;

  {=top=}_mux #(.W(RW), .IN(WORKERS))
    u_pick (.words(records_q), .selects(worker_q), .result(picked));

  always @(posedge clk) begin
    if (!valid) record <= picked;
    valid <= rst_n && (valid ? !ready : picks && held_q[worker_q]);
  end

  // The next worker has its turn once the frame is checked.
  always @(posedge clk)
    if (!rst_n) begin
      closed_q <= 1'b0;
      worker_q <= 0;
    end else if (checked) begin
      closed_q <= 1'b0;
      worker_q <= worker_q + 1'b1;
    end else if (valid && record[CLOSES]) begin
      closed_q <= 1'b1;
    end

  always @(posedge clk) begin
    workers_hopeless <= chosen & {WORKERS{rst_n && hopeless}};
    workers_checked  <= chosen & {WORKERS{rst_n && checked}};
  end

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n && checked && !closed_q)
      $fatal(1, "ASSERTION in %m: a frame is checked before its last record");
`endif
endmodule
