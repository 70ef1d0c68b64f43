// Keeps the books of a double buffer: a writer fills one bank while a reader empties the other. A
// tag that describes the contents goes with each bank. A bank can be read two cycles after its
// push.
module {=top=}_banks #(
  parameter W = 1  // bits of a tag
) (
  input  wire         clk,         // the clock
  input  wire         rst_n,       // synchronous, active low
  output wire         room,        // a bank is free; it stays so until push
  output wire         empty,       // both banks are free
  output reg          write_bank,  // the bank to fill
  input  wire         push,        // that bank is full
  input  wire [W-1:0] in,          // its tag
  output wire         valid,       // a bank can be read
  output reg          read_bank,   // that bank
  output reg  [W-1:0] out,         // its tag, steady until pop
  input  wire         pop          // it is free again
);
  reg [W-1:0] held_q;     // the tag that was pushed last
  reg         waiting_q;  // it has not moved on to the reader yet
  reg         vacant_q;   // the reader has no bank

  assign valid = !vacant_q;
  assign room  = !(valid && waiting_q);
  assign empty = !(valid || waiting_q);

  always @(posedge clk) begin
    if (push) held_q <= in;
    if (vacant_q) out <= held_q;
  end

  always @(posedge clk)
    if (!rst_n) begin
      waiting_q  <= 1'b0;
      vacant_q   <= 1'b1;
      write_bank <= 1'b0;
      read_bank  <= 1'b0;
    end else begin
      waiting_q  <= push || (waiting_q && valid);
      vacant_q   <= vacant_q ? !waiting_q : pop;
      write_bank <= write_bank ^ push;
      read_bank  <= read_bank ^ pop;
    end

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n) begin
      if (push && !room) $fatal(1, "ASSERTION in %m: a bank is filled while both are in use");
      if (pop && !valid) $fatal(1, "ASSERTION in %m: a bank is freed that is not being read");
    end
`endif
endmodule
