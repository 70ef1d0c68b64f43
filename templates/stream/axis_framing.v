// Checks tlast against the frame length. A frame whose tlast is early or late, or that lacks a
// byte, is dropped whole, up to and with the beat that has tlast, and error is high for one cycle.
// Every stream that comes into a core is checked by this module.
module {=top=}_axis_framing (
  input  wire clk,         // the clock
  input  wire rst_n,       // synchronous, active low
  input  wire beat,        // a beat is taken
  input  wire tlast,       // the sender says that it is the frame's last
  input  wire final_beat,  // by count, it is the frame's last
  input  wire lacking,     // tkeep says that a byte of it is missing
  output reg  skipping,    // beats are being thrown away
  output wire restart,     // the next beat counts as the first
  output wire complete,    // this beat ends a good frame
  output reg  error        // a frame was dropped
);
  assign restart  = beat && (tlast || final_beat || lacking || skipping);
  assign complete = beat && tlast && final_beat && !lacking && !skipping;

  always @(posedge clk) begin
    skipping <= rst_n && (beat ? restart && !tlast : skipping);
    error    <= rst_n && beat && !skipping && (tlast != final_beat || lacking);
  end
endmodule
