// Two circular buffers, each in four RAMs by the low bits of the slot. Up to four LLRs a cycle are
// stored or added, and are in place four cycles later. Adding borrows the read port, so nothing else
// may read then.
module {=top=}_load_slots #(
  parameter NL = 10,  // log2(N_MAX)
  parameter Q  = 6,   // bits of an LLR
  parameter S  = 11   // bits of a sum
) (
  input  wire            clk,         // the clock
  input  wire            write_bank,  // the buffer that is filled
  input  wire            adding,      // it has the read port
  input  wire [3:0]      lanes,       // which LLRs count
  input  wire [4*NL-1:0] slots,       // their slots, which differ in their two low bits
  input  wire [4*Q-1:0]  llrs,        // in two's complement
  input  wire            adds,        // they are added to what is there
  input  wire            read_bank,   // the buffer that is read
  input  wire [NL-3:0]   read_quad,   // which four slots
  output wire [4*S-1:0]  sums         // a cycle later: what they hold
);
  localparam A = NL - 2;

  reg [1:0] adds_q;

  always @(posedge clk) adds_q <= {adds_q[0], adds};

  genvar r;
  generate
    for (r = 0; r < 4; r = r + 1) begin : g_ram
      localparam [1:0] OWN = r;
      reg  [3:0]   hits;
      reg  [2:0]   valid_q;  // to be read, to be added, to be written
      reg  [A-1:0] read_q, add_q, write_q;
      reg  [Q-1:0] llr_q, term_q;
      reg  [S-1:0] sum_q, recent_q;
      reg          takes_sum_q, takes_recent_q;  // the RAM does not have the last two sums yet
      wire [1:0]   lane = {|hits[3:2], hits[3] || hits[1]};
      wire [A+Q-1:0] own = lane[1]
        ? (lane[0] ? {slots[3*NL+2 +: A], llrs[3*Q +: Q]} : {slots[2*NL+2 +: A], llrs[2*Q +: Q]})
        : (lane[0] ? {slots[NL+2 +: A], llrs[Q +: Q]} : {slots[2 +: A], llrs[0 +: Q]});
      wire [S-1:0] stored = sums[r*S +: S];
      wire [S-1:0] so_far = !adds_q[1] ? {S{1'b0}}
                          : takes_sum_q ? sum_q : takes_recent_q ? recent_q : stored;
      integer l;

      always @* for (l = 0; l < 4; l = l + 1) hits[l] = lanes[l] && slots[l*NL +: 2] == OWN;

      always @(posedge clk) begin
        valid_q          <= {valid_q[1:0], |hits};
        {read_q, llr_q}  <= own;
        {add_q, term_q}  <= {read_q, llr_q};
        takes_sum_q      <= valid_q[1] && add_q == read_q;
        takes_recent_q   <= valid_q[2] && write_q == read_q;
        {write_q, sum_q} <= {add_q, so_far + {{(S-Q){term_q[Q-1]}}, term_q}};
        recent_q         <= sum_q;
      end

      {=top=}_ram #(.W(S), .A(A+1)) u_sums (
        .clk(clk), .write(valid_q[2]), .write_address({write_bank, write_q}), .write_data(sum_q),
        .read(1'b1), .read_address(adding ? {write_bank, read_q} : {read_bank, read_quad}),
        .read_data(sums[r*S +: S])
      );
    end
  endgenerate
endmodule
