// Puts the bits that {=top=}_list_traceback finds at their places in the payload, and sends
// it once the frame's last block is out.
//
// Every bit is written, even padding and CRCs. Those land outside the payload, or where the next
// block overwrites them.
//
// A broadcast block is deinterleaved as it is written. Its key depends on two of its own bits, so
// it is descrambled only as it is read.
module {=top=}_nr_payload #(
  parameter BYTES = 1,  // bytes a beat

  {=crate::widths::parameters("NL PLACE ENTRY SITE USER METRIC RNTI")=}
) (
  input  wire clk,    // the clock
  input  wire rst_n,  // synchronous, active low

  // The block, with sizes as from {=top=}_nr_sizer.
  input  wire              downlink,   // PBCH or DCI
  input  wire              broadcast,  // its payload is the broadcast block
  input  wire [SITE-1:0]   site,       // if so, as in {=top=}_nr_broadcast_key
  input  wire [PLACE-1:0]  base,       // on the uplink: a bit's place, less its index
  input  wire [NL-1:0]     k,          // its bits with their CRC
  input  wire [PLACE-1:0]  a,          // the payload's length
  input  wire              closes,     // it is its frame's last
  input  wire              illegal,    // the frame's word or its length is wrong
  input  wire              holds,      // the block passed its checks
  input  wire              rivalled,   // it is a DCI, and a better path is for another RNTI
  input  wire [USER-1:0]   tag,        // the user's tag
  input  wire [RNTI-1:0]   rnti,       // the RNTI that its CRC implies
  input  wire [METRIC-1:0] misfit,     // with done: its metric

  // Its bits.
  output wire [NL-1:0]    last_index,  // its highest index
  output wire             room,        // it may come out
  input  wire [NL-1:0]    index,       // the index that is read
  input  wire [ENTRY-1:0] note,        // two cycles later, on the downlink: its place
  input  wire             valid,       // three cycles later: its bit is here
  input  wire             in,          // that bit
  input  wire             done,        // the block is out

  // The packet.
  output wire [8*BYTES-1:0]          tdata,   // the beat on offer
  output wire                        tvalid,  // there is one
  input  wire                        tready,  // it is taken
  output wire                        tlast,   // it ends a packet
  output wire [1:0]                  tuser,   // on that beat: the frame's flags
  output wire [USER+METRIC+RNTI-1:0] status,  // on that beat: its status
  output wire                        rival    // on that beat: it passed, and had a rival
);
  {=crate::widths::locals("BCH PHASE")=}

  localparam [METRIC-1:0] WORST = {METRIC{1'b1}};  // the metric of a frame that gives zeros

{% include "nr/phase.v" %}

  // Zeros go out for such a frame. On the downlink its bits are then not even read.
  wire blank = illegal || (downlink && !holds);

  assign last_index = downlink && blank ? {NL{1'b0}} : k - 1'b1;

  // Stages 1 and 2 have the uplink's place.
  reg [NL-1:0]    index_1;
  reg [PLACE-1:0] place_2;

  always @(posedge clk) index_1 <= index;
  always @(posedge clk) place_2 <= base + {1'b0, index_1};

  // Stage 3 meets the bit. PBCH has its payload below place 32, and its CRC stays above that.
  reg  [PLACE-1:0] place_3;
  wire [BCH-1:0]   block_place;

  {=top=}_nr_broadcast_order u_order (.place(note[BCH-1:0]), .index(block_place));

  always @(posedge clk) begin
    place_3 <= downlink ? {{(PLACE-ENTRY){1'b0}}, note} : place_2;
    if (broadcast) place_3[BCH-1:0] <= block_place;
  end

  // A broadcast block's phase.
  reg [PHASE-1:0] phase;

  always @(posedge clk) begin
    if (valid && place_3[BCH:0] == PHASE_HIGH) phase[1] <= in;
    if (valid && place_3[BCH:0] == PHASE_LOW) phase[0] <= in;
  end

  // The verdict on the frame's blocks so far.
  reg              held_q;   // all of them passed
  reg [METRIC-1:0] worst_q;  // the worst of their metrics

  wire [METRIC-1:0] worst = blank ? WORST : misfit > worst_q ? misfit : worst_q;

  always @(posedge clk)
    if (!rst_n || (done && closes)) begin
      held_q  <= 1'b1;
      worst_q <= 0;
    end else if (done) begin
      held_q  <= holds;
      worst_q <= worst;
    end

  // What goes with a payload. The two lowest fields are tuser, and the next three the status.
  {%- let label = crate::record::Record::new("LABEL", "
    passed     1       every CRC holds
    illegal    1       the frame was wrong
    tag        USER    the user's
    metric     METRIC  that of the worse block
    rnti       RNTI    that of a DCI that passes
    rival      1       that DCI had a rival
    broadcast  1       it is to be descrambled
    site       SITE    for that
    phase      PHASE   for that
  ") %}
  {=label.layout()=}

  wire              frame_passed    = held_q && holds && !illegal;
  wire              frame_illegal   = illegal;
  wire [USER-1:0]   frame_tag       = tag;
  wire [METRIC-1:0] frame_metric    = worst;
  wire [RNTI-1:0]   frame_rnti      = blank ? {RNTI{1'b0}} : rnti;
  wire              frame_rival     = rivalled && !blank;
  wire              frame_broadcast = broadcast;
  wire [SITE-1:0]   frame_site      = site;
  wire [PHASE-1:0]  frame_phase     = phase;

  wire [LABEL_BITS-1:0] label, read_label, sent_label;

  {=label.pack("label", "frame_*")=}

  {=label.unpack_only("broadcast site phase", "read_*", "read_label")=}

  assign tuser  = sent_label[LABEL_TAG-1:0];
  assign status = sent_label[LABEL_RIVAL-1:LABEL_TAG];
  assign rival  = sent_label[LABEL_RIVAL];

  wire             read, key;
  wire [PLACE-1:0] read_place;
  wire             unused_bits = |{read_place, sent_label};

  {=top=}_nr_broadcast_key u_key (
    .clk   (clk),
    .read  (read),
    .used  (read_broadcast),
    .site  (read_site),
    .phase (read_phase),
    .index (read_place[BCH-1:0]),
    .key   (key)
  );

  {=top=}_message_out #(.A(PLACE), .BYTES(BYTES), .USER(LABEL_BITS)) u_out (
    .clk        (clk),
    .rst_n      (rst_n),
    .room       (room),
    .write      (valid),
    .place      (place_3),
    .in         (in),
    .push       (done && closes),
    .last_place (illegal ? {PLACE{1'b0}} : a - 1'b1),
    .blank      (blank),
    .user       (label),
    .read       (read),
    .read_place (read_place),
    .read_user  (read_label),
    .flip       (key),
    .tdata      (tdata),
    .tvalid     (tvalid),
    .tready     (tready),
    .tlast      (tlast),
    .tuser      (sent_label)
  );
endmodule
