// The encoder's third part: transforms a word u into its codeword, eight positions a cycle, from
// the last eight down.
module {=top=}_nr_transform #(
  {=crate::widths::parameters("OCTET INDEX")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The word u. Its size is steady until done.
  input  wire             valid,       // it may be transformed
  input  wire [INDEX-1:0] last_octet,  // N/8 - 1
  output reg  [INDEX-1:0] read_octet,  // the eight positions that are read
  input  wire [OCTET-1:0] in,          // a cycle later: their bits

  // The codeword.
  output wire             write,  // eight positions are here
  output wire [INDEX-1:0] octet,  // the first of them, divided by eight
  output wire [OCTET-1:0] bits,   // their bits
  output wire             done    // they are the last
);
  localparam LATE = 5;  // cycles from reading an octet to writing it

  // Stage 0 counts the octets down.
  reg          busy_q;   // a word is being transformed
  reg          valid_0;
  reg [LATE:1] valid_q;  // bit i: stage i has an octet

  always @(posedge clk) read_octet <= busy_q ? read_octet - 1'b1 : last_octet;

  always @(posedge clk)
    if (!rst_n) begin
      busy_q  <= 1'b0;
      valid_0 <= 1'b0;
      valid_q <= 0;
    end else begin
      busy_q  <= busy_q ? !done : valid;
      valid_0 <= busy_q ? valid_0 && read_octet != 0 : valid;
      valid_q <= {valid_q[LATE-1:1], valid_0};
    end

  // Stage 1 is the RAM, and stage 2 has the transform within the octet.
  wire [OCTET-1:0] within_1;
  reg  [OCTET-1:0] bits_2;
  wire [INDEX-1:0] octet_2;

  {=top=}_transform #(.M(OCTET), .FIRST(1), .SIZE(OCTET)) u_within (.in(in), .out(within_1));
  {=top=}_delay #(.W(INDEX), .DEPTH(2)) u_octet_2 (.clk(clk), .d(read_octet), .q(octet_2));

  always @(posedge clk) bits_2 <= within_1;

  // Stages 3 to 5 transform across the octets.
  {=top=}_serial_transform #(.NL(INDEX), .W(OCTET)) u_across (
    .clk      (clk),
    .stages   (last_octet),
    .position (octet_2),
    .in       (bits_2),
    .out      (bits)
  );
  {=top=}_delay #(.W(INDEX), .DEPTH(LATE-2)) u_octet (.clk(clk), .d(octet_2), .q(octet));

  assign write = valid_q[LATE];
  assign done  = valid_q[LATE] && !valid_q[LATE-1];
endmodule
