// A small RAM with a combinational read: distributed RAM or an MLAB on an FPGA. A word that is written
// at an edge is read from that edge on. Its users rely on that, so no attribute may waive it.
module {=top=}_lutram #(
  parameter W = 1,  // bits a word
  parameter A = 1   // bits of an address
) (
  input  wire         clk,            // the clock
  input  wire         write,          // stores a word at this edge
  input  wire [A-1:0] write_address,  // there
  input  wire [W-1:0] write_data,     // the word
  input  wire [A-1:0] read_address,   // where to look
  output wire [W-1:0] read_data       // what is there
);
  (* ram_style = "distributed", ramstyle = "MLAB" *) reg [W-1:0] words [0:(1<<A)-1];

  always @(posedge clk) if (write) words[write_address] <= write_data;

  assign read_data = words[read_address];
endmodule
