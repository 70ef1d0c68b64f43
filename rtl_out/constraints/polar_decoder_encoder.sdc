# Timing constraints for polar_decoder_encoder, with a clock period of 794 ps. They use only SDC and Tcl.
# Set any of these first, or here:
#   clk_period    another period, in the library's time unit
#   one_ns        a ns in that unit: 1000 for a library in ps. OpenSTA is asked; elsewhere it is 1.
#   driving_cell  the buffer that drives the inputs, so that a heavy load on one costs time
if {![info exists one_ns]} {
  set one_ns 1.0
  if {[info commands sta::time_sta_ui] ne ""} { set one_ns [sta::time_sta_ui 1e-9] }
}
if {![info exists clk_period]} { set clk_period [expr { 0.794 * $one_ns }] }

create_clock -name clk -period $clk_period [get_ports clk]

# Inputs are expected from registers, and outputs to go to registers.
set inputs [get_ports { rst_n in_valid in_bits* }]
set_input_delay [expr {0.1 * $clk_period}] -clock clk $inputs
set_output_delay [expr {0.1 * $clk_period}] -clock clk [all_outputs]
if {[info exists driving_cell]} { set_driving_cell -lib_cell $driving_cell $inputs }
