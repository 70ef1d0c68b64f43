# Out-of-context constraints for polar_decoder_axis: read_xdc -mode out_of_context, then
# synth_design -mode out_of_context. The period of 100 MHz is a starting point; set your own.
create_clock -name clk -period 10.000 [get_ports aclk]

# The clock buffer that will drive the core, from which Vivado estimates the skew. Name your own; on
# UltraScale it is a site such as BUFGCE_X0Y0.
set_property HD.CLK_SRC BUFGCTRL_X0Y0 [get_ports aclk]

set_input_delay -clock clk 1.000 [get_ports { aresetn s_axis_tdata* s_axis_tkeep* s_axis_tvalid s_axis_tlast m_axis_tready }]
set_output_delay -clock clk 1.000 [all_outputs]
