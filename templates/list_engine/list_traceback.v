// Keeps the traces of two frames, and follows the winner of one back through its ancestors, an index a
// cycle from the last down to 0. An index that was not written must be skipped, and gives a 0.
module {=top=}_list_traceback #(
  parameter L   = 2,   // paths
  parameter LB  = 1,   // bits of a pointer
  parameter A   = 10,  // bits of an index
  parameter TAG = 1    // bits of a frame's tag
) (
  input  wire                clk,          // the clock
  input  wire                rst_n,        // synchronous, active low
  output wire                room,         // a trace may be written; this lasts until push
  input  wire                write,        // stores an entry
  input  wire [A-1:0]        write_index,  // there
  input  wire [L*(LB+1)-1:0] entry,        // for each path, its ancestor above its bit
  input  wire                push,         // the trace is whole
  input  wire [LB-1:0]       winner,       // the path to follow
  input  wire [TAG-1:0]      tag,          // the frame's tag
  output wire [TAG-1:0]      out_tag,      // that of the frame that comes out, until out_done
  input  wire [A-1:0]        last_index,   // where that frame starts
  input  wire                out_room,     // it may come out
  output wire                begins,       // it begins to
  output reg  [A-1:0]        index,        // the index that is read
  input  wire                skip,         // two cycles later: it was not written
  output reg                 out_valid,    // three cycles later: its bit is here
  output reg                 out_bit,      // that bit
  output wire                out_done      // five cycles after the last bit
);
  localparam E = LB + 1;

  wire [L*E-1:0] stored;
  wire [E-1:0]   own;
  wire [LB-1:0]  own_winner;
  wire           waits, write_bank, read_bank, unused_empty;
  reg  [L*E-1:0] entry_q;
  reg  [LB-1:0]  path_q;
  reg  [1:0]     valid_q;
  reg  [7:0]     ends_q;
  reg            busy_q, reads_q;

  assign begins   = waits && out_room && !busy_q;
  assign out_done = ends_q[7];

  always @(posedge clk) begin
    index   <= busy_q ? index - 1'b1 : last_index;
    busy_q  <= begins || (busy_q && !out_done);
    reads_q <= begins || (reads_q && index != 0);
    ends_q  <= {ends_q[6:0], reads_q && index == 0};
    {out_valid, valid_q} <= {valid_q, reads_q};
    entry_q <= stored;
    out_bit <= own[0] && !skip;
    if (!busy_q) path_q <= own_winner;
    else if (valid_q[1] && !skip) path_q <= own[E-1:1];
    if (!rst_n) {busy_q, reads_q, ends_q, valid_q, out_valid} <= 0;
  end

  {=top=}_banks #(.W(TAG+LB)) u_banks (
    .clk(clk), .rst_n(rst_n), .room(room), .empty(unused_empty), .write_bank(write_bank),
    .push(push), .in({tag, winner}), .valid(waits), .read_bank(read_bank),
    .out({out_tag, own_winner}), .pop(out_done)
  );
  {=top=}_ram #(.W(L*E), .A(A+1)) u_trace (
    .clk(clk), .write(write), .write_address({write_bank, write_index}), .write_data(entry),
    .read(1'b1), .read_address({read_bank, index}), .read_data(stored)
  );
  {=top=}_list_follow #(.W(E), .L(L), .OUT(1))
    u_follow (.words(entry_q), .pointers(path_q), .result(own));
endmodule
