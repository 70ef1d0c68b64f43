// A simple dual-port RAM with a registered read: a block RAM on an FPGA. For an ASIC, replace the
// body with a macro. No user relies on what a word reads in the cycle in which it is written.
module {=top=}_ram #(
  parameter W = 1,  // bits a word
  parameter A = 1   // bits of an address
) (
  input  wire         clk,            // the clock
  input  wire         write,          // stores a word at this edge
  input  wire [A-1:0] write_address,  // there
  input  wire [W-1:0] write_data,     // the word
  input  wire         read,           // fetches a word at this edge
  input  wire [A-1:0] read_address,   // from there
  output reg  [W-1:0] read_data       // the word, until the next read
);
  (* no_rw_check, ramstyle = "no_rw_check" *) reg [W-1:0] words [0:(1<<A)-1];

  always @(posedge clk) begin
    if (write) words[write_address] <= write_data;
    if (read) read_data <= words[read_address];
  end
endmodule
