// The scrambler of the broadcast block (TS 38.212, 7.1.2): the bit that is added to a bit of the
// block. It is 0 for the bits that are not scrambled.
//
// The key is a bit of the Gold sequence of TS 38.211, 5.2.1, which starts from the cell's identity.
// That sequence is linear, so the key is a constant plus some of the identity's bits. A table says
// which, for each bit of the block, each phase and each kind of cell.
module {=top=}_nr_broadcast_key #(
  {=crate::widths::parameters("SITE PHASE BCH")=}
) (
  input  wire             clk,    // the clock
  input  wire             read,   // takes the inputs below at this edge
  input  wire             used,   // the payload is a broadcast block; else the key is 0
  input  wire [SITE-1:0]  site,   // the cell's identity, below a bit that says that L_max is 64
  input  wire [PHASE-1:0] phase,  // v: bit {=polar::nr::Cell::PHASE_BITS[0]=} above bit {=polar::nr::Cell::PHASE_BITS[1]=}, which are not scrambled
  input  wire [BCH-1:0]   index,  // the bit of the block
  output wire             key     // what is added to it, until the next read
);
  {=crate::widths::locals("CELL")=}

  localparam TERMS = CELL + 1;         // the bits of an identity, and the constant above them
  localparam ROW   = 1 + PHASE + BCH;  // bits of a row's number
  localparam ROWS  = 1 << ROW;

  // For each term, the rows whose key has it. The first term is lowest.
  localparam [TERMS*ROWS-1:0] TABLE = {=crate::nr_tables::broadcast_keys()=};

  wire [ROW-1:0]   row    = {site[CELL], phase, index};
  wire [TERMS-1:0] values = {1'b1, site[CELL-1:0]};
  reg  [TERMS-1:0] terms_q;

  genvar t;
  generate
    for (t = 0; t < TERMS; t = t + 1) begin : g_term
      localparam [ROWS-1:0] HAS = TABLE[t*ROWS +: ROWS];

      always @(posedge clk) if (read) terms_q[t] <= used && values[t] && HAS[row];
    end
  endgenerate

  assign key = ^terms_q;
endmodule
