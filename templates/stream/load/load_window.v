// Gives each group of {=top=}_load_order the next LLRs of the stream.
//
// The LLRs come in quads, but a group takes from none to four of them, in neighbouring lanes. So
// the module keeps a window of two quads, and shifts it until the next LLR lies in the group's
// first lane that counts. A group waits until the window is full.
module {=top=}_load_window #(
  parameter NL = 10,  // log2(N_MAX)
  parameter B  = 6    // bits of an LLR
) (
  input  wire clk,      // the clock
  input  wire rst_n,    // synchronous, active low
  input  wire opens,    // a packet begins
  input  wire clears,   // groups take no LLRs, and get zeros
  input  wire flushes,  // the rest of the packet is thrown away

  // The stream, as from {=top=}_load_quads.
  input  wire           quad_valid,  // a quad or the trailer is offered
  output wire           quad_ready,  // it is taken
  input  wire [4*B-1:0] quad,        // the quad
  input  wire           trailer,     // it is the trailer
  output wire           at_trailer,  // no quad is left before the trailer

  // The groups.
  input  wire            group_valid,  // one is offered
  output wire            group_ready,  // it is taken
  input  wire            group_last,   // it is its block's last
  input  wire [3:0]      group_lanes,  // which of its lanes count
  input  wire [4*NL-1:0] group_slots,  // their slots
  input  wire            group_adds,   // its LLRs are to be added to those slots
  output wire            ends,         // the last group gets its LLRs at this edge

  // A group with its LLRs.
  output reg  [3:0]      lanes,  // which lanes count; none if there is no group
  output reg  [4*NL-1:0] slots,  // their slots
  output reg  [4*B-1:0]  llrs,   // their LLRs
  output reg             adds    // they are to be added
);
  // The window.
  reg           has_older_q, has_newer_q;
  reg [4*B-1:0] older_q, newer_q;
  reg           older_is_trailer_q, newer_is_trailer_q;

  // The group that is due.
  reg            due_q;       // there is one
  reg            last_q, adds_q;
  reg [3:0]      lanes_q;
  reg [4*NL-1:0] slots_q;
  reg            is_free_q;   // it needs no LLR
  reg            advances_q;  // it uses the older quad up
  reg [2:0]      place_q;     // where its lane 0 lies in the window, plus three
  reg [1:0]      offset_q;    // where the group after it starts in its own older quad

  wire take  = due_q && (is_free_q || (has_older_q && has_newer_q));
  wire moves = !has_older_q || (has_newer_q && advances_q) || flushes;

  assign quad_ready  = moves || !has_newer_q;
  assign at_trailer  = has_older_q && older_is_trailer_q;
  assign group_ready = !due_q || take;
  assign ends        = take && last_q;

  always @(posedge clk) begin
    if (moves) begin
      has_older_q        <= has_newer_q;
      older_q            <= newer_q;
      older_is_trailer_q <= newer_is_trailer_q;
    end
    if (quad_ready) begin
      has_newer_q        <= quad_valid;
      newer_q            <= quad;
      newer_is_trailer_q <= trailer;
    end
    if (!rst_n) begin
      has_older_q <= 1'b0;
      has_newer_q <= 1'b0;
    end
  end

  // Stage 1 finds where a group's LLRs lie. `lead` is three less the lanes before the first that
  // counts.
  wire [2:0] width = {2'd0, group_lanes[0]} + {2'd0, group_lanes[1]}
                   + {2'd0, group_lanes[2]} + {2'd0, group_lanes[3]};
  wire [1:0] lead  = group_lanes[0] ? 2'd3 : group_lanes[1] ? 2'd2 : {1'b0, group_lanes[2]};
  wire [2:0] reach = {1'b0, offset_q} + width;

  always @(posedge clk) begin
    if (group_ready) begin
      due_q      <= group_valid;
      last_q     <= group_last;
      adds_q     <= group_adds;
      lanes_q    <= group_lanes;
      slots_q    <= group_slots;
      is_free_q  <= clears || group_lanes == 0;
      advances_q <= group_valid && !clears && reach[2];
      place_q    <= {1'b0, offset_q} + {1'b0, lead};
      if (group_valid) offset_q <= reach[1:0];
    end
    if (opens) offset_q <= 0;
    if (!rst_n) begin
      due_q      <= 1'b0;
      advances_q <= 1'b0;
    end
  end

  // Stage 2 shifts them into the group's lanes. The three places below the window only reach lanes
  // that do not count, and hold whatever makes the shifter smallest.
  reg [(3+4+4)*B-1:0] shifted;
  integer s;

  always @* begin
    shifted = {newer_q, older_q, older_q[4*B-1:B]};
    for (s = 2; s >= 0; s = s - 1)
      if (place_q[s]) shifted = shifted >> (B << s);
  end

  always @(posedge clk) begin
    lanes <= rst_n && take ? lanes_q : 4'd0;
    slots <= slots_q;
    llrs  <= clears ? {(4*B){1'b0}} : shifted[4*B-1:0];
    adds  <= adds_q;
  end
endmodule
