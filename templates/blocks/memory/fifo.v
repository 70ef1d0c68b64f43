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
  reg  [A-1:0] write_q, read_q;
  wire [A-1:0] count = write_q - read_q;
  wire         read  = !valid && write_q != read_q;

  always @(posedge clk) begin
    if (push) write_q <= write_q + 1'b1;
    if (read) read_q <= read_q + 1'b1;
    valid <= read || (valid && !ready);
    room  <= !(&(count | ~({A{1'b1}} << 3)));
    if (!rst_n) {write_q, read_q, valid, room} <= 0;
  end

  {=top=}_ram #(.W(W), .A(A)) u_words (
    .clk(clk), .write(push), .write_address(write_q), .write_data(in),
    .read(read), .read_address(read_q), .read_data(out)
  );

{% include "package/checks_begin.v" %}
  always @(posedge clk)
    if (was_reset_q && rst_n && push && &count) $fatal(1, "ASSERTION in %m: the queue overflows");
`endif
endmodule
