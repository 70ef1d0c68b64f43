# Out-of-context constraints for polar_decoder_encoder: read_xdc -mode out_of_context, then
# synth_design -mode out_of_context. The period of 100 MHz is a starting point; set your own.
create_clock -name clk -period 10.000 [get_ports clk]

# The clock buffer that will drive the core, from which Vivado estimates the skew. Name your own; on
# UltraScale it is a site such as BUFGCE_X0Y0.
set_property HD.CLK_SRC BUFGCTRL_X0Y0 [get_ports clk]

set_input_delay -clock clk 1.000 [get_ports { rst_n in_valid in_bits* }]
set_output_delay -clock clk 1.000 [all_outputs]
