# Timing constraints for polar_decoder. The period is in the library's time unit: this one is 767 ps
# for a library in ns. Set clk_period before reading this file to use another.
if {![info exists clk_period]} { set clk_period 0.767 }

create_clock -name clk -period $clk_period [get_ports clk]

# Inputs are expected from registers, and outputs to go to registers. Outputs leave from registers
# here, but the logic of the first cycle lies behind the inputs.
set_input_delay [expr {0.1 * $clk_period}] -clock clk [get_ports { rst_n in_valid in_llr* }]
set_output_delay [expr {0.1 * $clk_period}] -clock clk [all_outputs]
