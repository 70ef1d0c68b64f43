// Two circular buffers. Each lies in four RAMs, and the two low bits of a slot say in which. Up to
// four LLRs a cycle are stored or added, and are in place four cycles later. Adding borrows the
// read port, so nothing else may read then.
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
  input  wire [NL-3:0]   read_quad,   // which four slots are read
  output wire [4*S-1:0]  sums         // a cycle later: what they hold
);
  localparam A = NL - 2;  // bits of a slot's address in its RAM

  wire adds_2;

  {=top=}_delay #(.W(1), .DEPTH(2)) u_adds (.clk(clk), .d(adds), .q(adds_2));

  // A name ends in the number of its stage.
  genvar r, l;
  generate
    for (r = 0; r < 4; r = r + 1) begin : g_ram
      localparam [1:0] OWN = r;

      // Stage 1 has the LLR whose slot is in this RAM, and reads that slot.
      wire [3:0]   hits;
      wire [1:0]   lane = {hits[3] || hits[2], hits[3] || hits[1]};
      reg          valid_1;
      reg  [A-1:0] address_1;
      reg  [Q-1:0] llr_1;

      for (l = 0; l < 4; l = l + 1) begin : g_lane
        wire [A-1:0] address = slots[l*NL+2 +: A];
        wire [Q-1:0] llr     = llrs[l*Q +: Q];

        assign hits[l] = lanes[l] && slots[l*NL +: 2] == OWN;
      end

      always @(posedge clk) begin
        valid_1 <= |hits;
        address_1 <= lane[1] ? (lane[0] ? g_lane[3].address : g_lane[2].address)
                             : (lane[0] ? g_lane[1].address : g_lane[0].address);
        llr_1 <= lane[1] ? (lane[0] ? g_lane[3].llr : g_lane[2].llr)
                         : (lane[0] ? g_lane[1].llr : g_lane[0].llr);
      end

      // Stage 2 has what the RAM held. That lacks the two sums before, so if one of those was for
      // the same slot, it is taken instead.
      reg         valid_2, valid_3;
      reg [A-1:0] address_2, address_3;
      reg [Q-1:0] llr_2;
      reg         takes_sum_3, takes_sum_4;
      reg [S-1:0] sum_3, sum_4;

      always @(posedge clk) begin
        valid_2     <= valid_1;
        address_2   <= address_1;
        llr_2       <= llr_1;
        takes_sum_3 <= valid_2 && address_2 == address_1;
        takes_sum_4 <= valid_3 && address_3 == address_1;
      end

      // Stage 3 has the new sum, and writes it. Stage 4 keeps it for one more cycle.
      wire [S-1:0] latest = takes_sum_3 ? sum_3 : takes_sum_4 ? sum_4 : sums[r*S +: S];
      wire [S-1:0] so_far = adds_2 ? latest : {S{1'b0}};

      always @(posedge clk) begin
        valid_3   <= valid_2;
        address_3 <= address_2;
        sum_3     <= so_far + {{(S-Q){llr_2[Q-1]}}, llr_2};
      end

      always @(posedge clk) sum_4 <= sum_3;

      {=top=}_ram #(.W(S), .A(A+1)) u_sums (
        .clk           (clk),
        .write         (valid_3),
        .write_address ({write_bank, address_3}),
        .write_data    (sum_3),
        .read          (1'b1),
        .read_address  (adding ? {write_bank, address_1} : {read_bank, read_quad}),
        .read_data     (sums[r*S +: S])
      );
    end
  endgenerate
endmodule
