# Packages {=top=} as an IP core for Vivado's block designs. Vivado has not run this script.
#
#   vivado -mode batch -source vivado/package.tcl -tclargs FOLDER ?PART?
#
# Then add FOLDER to your project's IP repositories.
if {[llength $argv] < 1} {
  error "give the folder for the IP core after -tclargs"
}
set design [file dirname [file dirname [file normalize [info script]]]]
set folder [file normalize [lindex $argv 0]]
set part [expr {[llength $argv] > 1 ? [lindex $argv 1] : "xc7z020clg400-1"}]

# The packager drops a file that only a non-default parameter reaches (AMD's answer records 69320
# and 70646). So all modules go into one file.
file mkdir [file join $folder sources]
set sources [file join $folder sources {=top=}.v]
set joined [open $sources w]
set list [open [file join $design {=top=}.f]]
foreach name [split [string trim [read $list]] "\n"] {
  set module [open [file join $design $name]]
  puts $joined [read $module]
  close $module
}
close $list
close $joined

create_project -force {=top=} [file join $folder project] -part $part
add_files -norecurse [list $sources]
set_property top {=top=} [current_fileset]
update_compile_order -fileset sources_1

# Vivado finds the three AXI4-Streams, the clock and the reset by their names.
# m_axis_status and m_axis_rival stay ports.
ipx::package_project -root_dir $folder -vendor fpgen -library polar -taxonomy /UserIP -import_files -force
set core [ipx::current_core]
set_property description {5G NR polar decoder} $core
foreach stream {s_axis_ctrl s_axis m_axis} {
  ipx::associate_bus_interfaces -busif $stream -clock aclk $core
}
ipx::create_xgui_files $core
ipx::update_checksums $core
ipx::save_core $core
close_project
