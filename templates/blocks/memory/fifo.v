// A queue in RAM. It gives a word at most every second cycle, so that no path leads from ready to
// the RAM. room is from a register, and leaves space for four more words.
module {=top=}_fifo #(
  parameter W = 1,  // bits a word
  parameter A = 4   // bits of an address; at least 4
) (
  input  wire         clk,    // the clock
  input  wire         rst_n,  // synchronous, active low
  output reg          room,   // a writer may go on
  input  wire         push,   // adds a word
  input  wire [W-1:0] in,     // that word
  output reg          valid,  // the oldest word is on offer
  input  wire         ready,  // it is taken
  output wire [W-1:0] out     // that word
);
  reg [A-1:0] write_q, read_q;

  wire [A-1:0] count       = write_q - read_q;
  wire         nearly_full = &count[A-1:3];  // at most eight places are free
  wire         read        = !valid && write_q != read_q;

  always @(posedge clk)
    if (!rst_n) begin
      write_q <= 0;
      read_q  <= 0;
      valid   <= 1'b0;
      room    <= 1'b0;
    end else begin
      if (push) write_q <= write_q + 1'b1;
      if (read) read_q <= read_q + 1'b1;
      valid <= read || (valid && !ready);
      room  <= !nearly_full;
    end

  wire unused_low_bits = |count[2:0];

  {=top=}_ram #(.W(W), .A(A)) u_words (
    .clk           (clk),
    .write         (push),
    .write_address (write_q),
    .write_data    (in),
    .read          (read),
    .read_address  (read_q),
    .read_data     (out)
  );

{% include "blocks/checks/begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n && push && &count) $fatal(1, "ASSERTION in %m: the queue overflows");
`endif
endmodule
