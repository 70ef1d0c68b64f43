# Finds the shortest clock under the design's SDC, then the power at that clock.
# OpenSTA exits with 0 after an error, so only the last line below says that all went well.
read_liberty used.lib
read_verilog netlist.v
link_design netlist

# The SDC's input and output delays are shares of the period, so the search takes a few rounds.
set clk_period {=period=}
for {set round 0} {$round < 8} {incr round} {
  source design.sdc
  set slack [worst_slack -max]
  if {abs($slack) < 0.0005 * $clk_period} break
  set clk_period [expr {$clk_period - $slack}]
}
puts "fpgen-period [expr {$clk_period - $slack}]"
puts "fpgen-path"
report_checks -path_delay max -digits 4
puts "fpgen-end"

# Each line: a cell's output pin or an input port, its toggles a cycle, and its share of time at 1.
set activity [open activity.txt]
set top [sta::top_instance]
while {[gets $activity line] >= 0} {
  lassign [split $line] cell pin toggles high
  set owner [expr {$cell eq "-" ? $top : [$top find_child $cell]}]
  sta::set_power_pin_activity [$owner find_pin $pin] $toggles $high
}
puts "fpgen-power [sta::design_power [sta::cmd_corner]]"

