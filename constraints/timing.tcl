# Finds the shortest clock under the design's SDC.
# OpenSTA exits with 0 after an error, so its log is searched for one.
read_liberty used.lib
read_verilog netlist.v
link_design netlist
set driving_cell {=driving_cell=}

# Whatever period the SDC states, in clk_period or on create_clock, it gets the one on trial.
trace add variable clk_period write {apply { {args} { set ::clk_period $::trial } }}
rename create_clock stated_create_clock
proc create_clock {args} {
  set at [expr {[lsearch -exact $args -period] + 1}]
  if {![info exists ::stretch]} { set ::stretch [expr {double($::trial) / [lindex $args $at]}] }
  lset args $at [expr {[lindex $args $at] * $::stretch}]
  set at [expr {[lsearch -exact $args -waveform] + 1}]
  if {$at > 0} { lset args $at [lmap edge [lindex $args $at] {expr {$edge * $::stretch}}] }
  stated_create_clock {*}$args
}

proc slack_at {period} {
  set ::trial $period
  set ::clk_period $period
  unset -nocomplain ::stretch
  uplevel #0 {source design.sdc}
  return [worst_slack -max]
}

# Slack rises with the period in straight pieces, so the secant method needs only a few rounds.
proc shortest_period {period} {
  set slope 1.0
  set slack [slack_at $period]
  for {set round 0} {$round < 20 && abs($slack) < 1e20 && $slope > 1e-3} {incr round} {
    if {abs($slack) < 0.0002 * $period} { return [expr {$period - $slack}] }
    set next [expr {max($period - $slack / $slope, $period / 8)}]
    set next_slack [slack_at $next]
    set slope [expr {($next_slack - $slack) / ($next - $period)}]
    lassign [list $next $next_slack] period slack
  }
  return none
}

# A latch that borrows time has a slack of zero however long the period is, so there is no slope.
proc shortest_period_with_latches {period} {
  lassign [list 0 $period] low high
  for {set round 0} {[slack_at $high] < 0} {incr round} {
    if {$round == 10} { return none }
    lassign [list $high [expr {2 * $high}]] low high
  }
  while {$high - $low > 0.002 * $high} {
    set middle [expr {($low + $high) / 2}]
    if {[slack_at $middle] < 0} { set low $middle } else { set high $middle }
  }
  # The path that fails first is the one to report.
  slack_at $low
  return $high
}

puts "fpgen-period [shortest_period{% if latches %}_with_latches{% endif %} {="{:.6}"|format(period)=}]"
report_checks -path_delay max -digits 4

