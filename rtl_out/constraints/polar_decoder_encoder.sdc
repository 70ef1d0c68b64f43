# Timing constraints for polar_decoder_encoder, with a clock period of 791 ps. To use another period or
# another driver of the inputs, set clk_period (in the library's time unit) or driving_cell first.

# One ns in the library's unit. OpenSTA is asked for it; any other tool is told to count in ns.
if {[info commands sta::time_sta_ui] ne ""} {
  set one_ns [sta::time_sta_ui 1e-9]
} else {
  set_units -time ns
  set one_ns 1.0
}
if {![info exists clk_period]} { set clk_period [expr { 0.791 * $one_ns }] }

create_clock -name clk -period $clk_period [get_ports clk]

# Inputs are expected from registers, and outputs to go to registers.
set inputs [get_ports { rst_n in_valid in_bits* }]
set_input_delay [expr {0.1 * $clk_period}] -clock clk $inputs
set_output_delay [expr {0.1 * $clk_period}] -clock clk [all_outputs]

# A small buffer drives each input, so that a heavy load on one costs time.
foreach pattern {BUFx2_* BUF_X2 BUFX2 *_buf_2} {
  if {[info exists driving_cell]} break
  set found [get_lib_cells -quiet */$pattern]
  if {[llength $found] > 0} { set driving_cell [get_property $found name] }
}
if {[info exists driving_cell]} {
  set_driving_cell -lib_cell $driving_cell $inputs
} else {
  puts "Warning: no known buffer to drive the inputs; set driving_cell"
}
