//! Mapped netlists of FPGA designs, under the design's own bench.

use crate::{Desk, number};

/// Simulates the netlist after an edit, with Yosys's models of the cells and ours of block RAM.
///
/// Icarus is very slow on wide wires that are driven bit by bit, so those are split first.
///
/// The ECP5's models in Yosys 0.69 include two files twice, unless NO_INCLUDES is defined. One that
/// no netlist here uses has an $error outside of any process, which Icarus 11 cannot read.
fn simulate(desk: &Desk, family: &str, edit: &str) -> String {
    desk.run(&format!(
        "models=$(dirname \"$(readlink -f \"$(command -v yosys)\")\")/../share/yosys/{family}
         iverilog -E -DNO_INCLUDES -I $models -o models.v $models/cells_sim.v
         grep -v 'unsupported COMB mode' models.v > cells.v
         sed -E 's/^  (RAMB18E1|DP16KD) /  \\1_model /; /^    \\.INIT(P?_|VAL)/d; {edit}' kept/*/mapped.v > whole.v
         yosys -q -p 'read_verilog whole.v; splitnets; opt_clean -purge; write_verilog -noattr netlist.v'
         iverilog -g2012 -s polar_decoder_tb cells.v \"$ROOT/crates/fpgen/tests/fixtures/block_rams.v\" netlist.v out/tb/*.v
         vvp a.out || true"
    ))
}

/// The design must have delay lines in block RAM, and in the LUTs that `other_memory` counts.
/// `fault` is an edit that keeps its block RAM from being read.
fn netlist_equals_the_model(family: &str, bounds: &str, other_memory: &str, fault: &str) {
    let desk = Desk::new();
    let design = desk.json(&format!(
        "fpgen unroll --n 64 --k 40 --construction compact --target {family} {bounds} -o out >&2; cat out/design.json"
    ));
    let report =
        desk.json(&format!("fpgen synth out --fpga {family} --no-route --keep kept --json"));
    for key in ["luts", "flip_flops", "block_ram_tiles"] {
        let measured = number(&report[if key == "luts" { "total_luts" } else { key }]);
        let ratio = number(&design[format!("estimated_{key}")]) / measured;
        assert!(measured > 0.0 && (0.85..1.15).contains(&ratio), "{key}: {report}");
    }
    assert!(number(&report["total_luts"]) >= number(&report["luts"]), "{report}");
    assert!(number(&report[other_memory]) > 0.0, "{report}");
    assert!((2.0..=6.0).contains(&number(&report["lut_levels"])), "{report}");

    let log = simulate(&desk, family, "");
    assert!(log.contains("PASS"), "{log}");
    assert!(!simulate(&desk, family, fault).contains("PASS"));
}

#[test]
fn a_xilinx_netlist_with_block_ram_equals_the_model() {
    let fault = "s/ENARDEN\\(.*\\)/ENARDEN(0)/";
    let bounds = "--max-luts 1400 --max-flip-flops 1000 --max-block-rams 4";
    netlist_equals_the_model("xilinx", bounds, "shift_register_luts", fault);
}

#[test]
fn an_ecp5_netlist_with_block_ram_equals_the_model() {
    let bounds = "--latency 23 --max-luts 1500 --max-flip-flops 1100 --max-block-rams 5";
    netlist_equals_the_model("ecp5", bounds, "distributed_rams", "s/CEB\\(.*\\)/CEB(0)/");
}
