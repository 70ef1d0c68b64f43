# Finds the shortest clock under the design's SDC.
# OpenSTA exits with 0 after an error, so its log is searched for one.
read_liberty used.lib
read_verilog netlist.v
link_design netlist

# The SDC's input and output delays are shares of the period, so the search takes a few rounds.
set clk_period {=period=}
for {set round 0} {$round < 12} {incr round} {
  source design.sdc
  set slack [worst_slack -max]
  if {abs($slack) < 0.0005 * $clk_period} break
  set clk_period [expr {$clk_period - $slack}]
}
puts "fpgen-period [expr {$clk_period - $slack}]"
report_checks -path_delay max -digits 4

