// Keeps the traces of two frames, and reads the winner's bits out of one.
//
// At each index a trace has every path's bit, and the path that it was before that bit. The winner
// is followed back through those ancestors, an index a cycle, from the last index down to 0. An
// index that was not written must be skipped, and gives a 0. The user may keep a note at each
// index, which comes back just before its bit.
module {=top=}_list_traceback #(
  parameter L    = 2,   // paths
  parameter LB   = 1,   // bits of a path's number
  parameter A    = 10,  // bits of an index
  parameter NOTE = 1,   // bits of a note
  parameter TAG  = 1    // bits of a frame's tag
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The frame that is written.
  output wire            room,         // a trace may be written; this lasts until push
  input  wire            write,        // stores one index of it
  input  wire [A-1:0]    write_index,  // that index
  input  wire [L-1:0]    bits,         // each path's bit
  input  wire [L*LB-1:0] ancestors,    // the path that each was before it
  input  wire [NOTE-1:0] note,         // the user's
  input  wire            push,         // the trace is whole
  input  wire [LB-1:0]   winner,       // the path to follow
  input  wire [TAG-1:0]  tag,          // the frame's tag

  // The frame that comes out.
  output wire [TAG-1:0]  out_tag,     // its tag, until out_done
  input  wire [A-1:0]    last_index,  // its highest index
  input  wire            out_room,    // it may come out
  output wire            begins,      // it begins to
  output reg  [A-1:0]    index,       // the index that is read
  input  wire            skip,        // two cycles later: that index was not written
  output reg  [NOTE-1:0] out_note,    // two cycles later: its note
  output reg             out_valid,   // three cycles later: its bit is here
  output reg             out_bit,     // that bit
  output wire            out_done     // five cycles after the last bit
);
  localparam DONE_AFTER = 8;  // cycles from reading index 0 to out_done

  // One path at one index.
  {%- let link = crate::record::Record::new("LINK", "
    value     1   its bit
    ancestor  LB  the path that it was before
  ") %}
  {=link.layout()=}

  localparam KEPT = L > 1 ? L * LINK_BITS : 1;  // bits of an index; one path has no ancestor

  // What goes with a trace.
  {%- let trace = crate::record::Record::new("TRACE", "
    winner  LB   the path to follow
    tag     TAG  the frame's
  ") %}
  {=trace.layout()=}

  wire [L*LINK_BITS-1:0] links;
  wire [TRACE_BITS-1:0]  new_trace, out_trace;
  wire [LB-1:0]          out_winner;
  wire                   waits, write_bank, read_bank, unused_empty;
  wire                   unused_links = |links;

  {=trace.pack("new_trace", "*")=}

  {=trace.drive("out_*", "out_trace")=}

  genvar p;
  generate
    for (p = 0; p < L; p = p + 1) begin : g_path
      wire                 value    = bits[p];
      wire [LB-1:0]        ancestor = ancestors[p*LB +: LB];
      wire [LINK_BITS-1:0] link;

      {=link.pack("link", "*")|indent(4)=}

      assign links[p*LINK_BITS +: LINK_BITS] = link;
    end
  endgenerate

  {=top=}_banks #(.W(TRACE_BITS)) u_banks (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (room),
    .empty      (unused_empty),
    .write_bank (write_bank),
    .push       (push),
    .in         (new_trace),
    .valid      (waits),
    .read_bank  (read_bank),
    .out        (out_trace),
    .pop        (out_done)
  );

  // Stage 0 counts the indices down.
  reg                  busy_q;   // a frame is coming out
  reg                  reads_q;  // `index` is one of its indices
  reg [DONE_AFTER-1:0] ends_q;

  assign begins   = waits && out_room && !busy_q;
  assign out_done = ends_q[DONE_AFTER-1];

  always @(posedge clk) index <= busy_q ? index - 1'b1 : last_index;

  always @(posedge clk)
    if (!rst_n) begin
      busy_q  <= 1'b0;
      reads_q <= 1'b0;
      ends_q  <= 0;
    end else begin
      busy_q  <= begins || (busy_q && !out_done);
      reads_q <= begins || (reads_q && index != 0);
      ends_q  <= {ends_q[DONE_AFTER-2:0], reads_q && index == 0};
    end

  // Stage 1 is the RAM, and stage 2 a register behind it.
  wire [KEPT-1:0]        stored;
  wire [NOTE-1:0]        stored_note;
  reg  [L*LINK_BITS-1:0] links_q;
  reg  [2:1]             valid_q;

  {=top=}_ram #(.W(NOTE+KEPT), .A(A+1)) u_trace (
    .clk           (clk),
    .write         (write),
    .write_address ({write_bank, write_index}),
    .write_data    ({note, links[KEPT-1:0]}),
    .read          (1'b1),
    .read_address  ({read_bank, index}),
    .read_data     ({stored_note, stored})
  );

  always @(posedge clk) begin
    links_q  <= {{(L*LINK_BITS-KEPT){1'b0}}, stored};
    out_note <= stored_note;
    valid_q  <= rst_n ? {valid_q[1], reads_q} : 2'b00;
  end

  // Stage 3 takes the bit of the path that is followed, and goes on to its ancestor.
  reg  [LB-1:0]        path_q;
  wire [LINK_BITS-1:0] own;

  {=top=}_mux #(.W(LINK_BITS), .IN(L))
    u_own (.words(links_q), .selects(path_q), .result(own));

  {=link.unpack("own_*", "own")=}

  always @(posedge clk) begin
    out_valid <= rst_n && valid_q[2];
    out_bit   <= own_value && !skip;
    if (!busy_q) path_q <= out_winner;
    else if (valid_q[2] && !skip) path_q <= own_ancestor;
  end
endmodule
