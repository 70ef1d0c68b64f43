// A double buffer for messages whose bits are found in any order. It sends each as a packet, at a
// bit a cycle. Its user may invert bits on their way out.
module {=top=}_message_out #(
  parameter A     = 11,  // bits of a place in a message
  parameter BYTES = 1,   // bytes a beat
  parameter USER  = 1    // bits of tuser
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The message that is written.
  output wire            room,        // one may be written; this lasts until push
  input  wire            write,       // stores a bit
  input  wire [A-1:0]    place,       // its place in the message
  input  wire            in,          // the bit
  input  wire            push,        // the message is whole
  input  wire [A-1:0]    last_place,  // with push: its length, less one
  input  wire            blank,       // with push: zeros go out instead
  input  wire [USER-1:0] user,        // with push: its flags

  // The bit that is read.
  output wire            read,        // the next is read at this edge, if there is one
  output wire [A-1:0]    read_place,  // its place
  output wire [USER-1:0] read_user,   // its message's flags
  input  wire            flip,        // from then until the next read: it is inverted

  // The packet that goes out.
  output wire [8*BYTES-1:0] tdata,   // the beat on offer
  output wire               tvalid,  // there is one
  input  wire               tready,  // it is taken
  output wire               tlast,   // it ends a packet
  output wire [USER-1:0]    tuser    // on that beat: the flags
);
  // What goes with a message.
  {%- let label = crate::record::Record::new("LABEL", "
    user        USER  its flags
    blank       1     zeros go out instead
    last_place  A     its length, less one
  ") %}
  {=label.layout()=}

  wire [LABEL_BITS-1:0] new_label, own_label;
  wire                  waits, write_bank, read_bank, ready, stored, unused_empty;

  {=label.pack("new_label", "*")=}

  {=label.unpack("own_*", "own_label")=}

  // Stage 0 counts the places of the message that goes out.
  reg [A-1:0] place_q;

  wire steps = waits && ready;
  wire ends  = place_q == own_last_place;

  assign read       = ready;
  assign read_place = place_q;
  assign read_user  = own_user;

  always @(posedge clk)
    if (!rst_n) place_q <= 0;
    else if (steps) place_q <= ends ? {A{1'b0}} : place_q + 1'b1;

  {=top=}_banks #(.W(LABEL_BITS)) u_banks (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (room),
    .empty      (unused_empty),
    .write_bank (write_bank),
    .push       (push),
    .in         (new_label),
    .valid      (waits),
    .read_bank  (read_bank),
    .out        (own_label),
    .pop        (steps && ends)
  );

  // Stage 1 reads the bit at that place, and offers it to the packer.
  reg            valid_q, last_q, blank_q;
  reg [USER-1:0] user_q;

  always @(posedge clk) begin
    if (ready) begin
      valid_q <= waits;
      last_q  <= ends;
      blank_q <= own_blank;
      user_q  <= own_user;
    end
    if (!rst_n) valid_q <= 1'b0;
  end

  {=top=}_ram #(.W(1), .A(A+1)) u_bits (
    .clk           (clk),
    .write         (write),
    .write_address ({write_bank, place}),
    .write_data    (in),
    .read          (ready),
    .read_address  ({read_bank, place_q}),
    .read_data     (stored)
  );

  {=top=}_bit_pack #(.BYTES(BYTES), .USER(USER)) u_pack (
    .clk    (clk),
    .rst_n  (rst_n),
    .valid  (valid_q),
    .ready  (ready),
    .in     ((stored ^ flip) && !blank_q),
    .last   (last_q),
    .user   (user_q),
    .tdata  (tdata),
    .tvalid (tvalid),
    .tready (tready),
    .tlast  (tlast),
    .tuser  (tuser)
  );
endmodule
