// A double buffer for messages whose bits are found in any order. It sends each as a packet, at a bit
// a cycle.
module {=top=}_message_out #(
  parameter A     = 11,  // bits of a place in a message
  parameter BYTES = 1,   // bytes a beat
  parameter USER  = 1    // bits of tuser
) (
  input  wire               clk,         // the clock
  input  wire               rst_n,       // synchronous, active low
  output wire               room,        // a message may be written; this lasts until push
  input  wire               write,       // stores a bit
  input  wire [A-1:0]       place,       // there
  input  wire               in,          // the bit
  input  wire               push,        // the message is whole
  input  wire [A-1:0]       last_place,  // its length, less one
  input  wire               blank,       // zeros go out instead
  input  wire [USER-1:0]    user,        // its flags
  output wire [8*BYTES-1:0] tdata,       // the beat on offer
  output wire               tvalid,      // there is one
  input  wire               tready,      // it is taken
  output wire               tlast,       // it ends a packet
  output wire [USER-1:0]    tuser        // the flags, on that beat
);
  wire [A-1:0]    own_last;
  wire [USER-1:0] own_user;
  wire            own_blank, waits, write_bank, read_bank, ready, stored, unused_empty;
  reg  [A-1:0]    place_q;
  reg  [USER-1:0] user_q;
  reg             read_q, last_q, blank_q;

  wire read = waits && ready;
  wire ends = place_q == own_last;

  always @(posedge clk) begin
    if (ready) {read_q, last_q, blank_q, user_q} <= {waits, ends, own_blank, own_user};
    if (read) place_q <= ends ? {A{1'b0}} : place_q + 1'b1;
    if (!rst_n) {read_q, place_q} <= 0;
  end

  {=top=}_banks #(.W(A+1+USER)) u_banks (
    .clk(clk), .rst_n(rst_n), .room(room), .empty(unused_empty), .write_bank(write_bank),
    .push(push), .in({last_place, blank, user}), .valid(waits), .read_bank(read_bank),
    .out({own_last, own_blank, own_user}), .pop(read && ends)
  );
  {=top=}_ram #(.W(1), .A(A+1)) u_bits (
    .clk(clk), .write(write), .write_address({write_bank, place}), .write_data(in),
    .read(ready), .read_address({read_bank, place_q}), .read_data(stored)
  );
  {=top=}_bit_pack #(.BYTES(BYTES), .USER(USER)) u_pack (
    .clk(clk), .rst_n(rst_n), .valid(read_q), .ready(ready), .in(stored && !blank_q),
    .last(last_q), .user(user_q), .tdata(tdata), .tvalid(tvalid), .tready(tready), .tlast(tlast),
    .tuser(tuser)
  );
endmodule
