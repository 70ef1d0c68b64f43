//! The rules of style that a program can check. Every design that the regression writes must keep
//! them.

use codegen::internal::DesignFiles;

const COLUMNS: usize = 100;
/// The modules that still assign to a concatenation of registers. No other may.
const PACKED: [&str; 3] = ["_datapath.v", "_sequencer.v", "_fetch.v"];

/// Whether a line assigns to a concatenation of registers.
fn packs_registers(line: &str) -> bool {
    let code = line.split("//").next().unwrap_or_default();
    let Some((left, _)) = code.split_once("} <= ") else { return false };
    // In a comparison the concatenation stands inside brackets, or on the right of an assignment.
    let is_in_brackets = left.matches('(').count() > left.matches(')').count();
    let is_assigned = left.contains(" = ") || left.contains(" <= ");
    !is_in_brackets && !is_assigned
}

pub fn assert_is_plain(package: &DesignFiles) {
    let top = &package.design.top;
    for path in &package.design.files {
        let may_pack = PACKED.iter().any(|module| *path == format!("rtl/{top}{module}"));
        for line in package.files[path].lines() {
            assert!(line.len() <= COLUMNS, "{path} has a long line:\n{line}");
            assert!(may_pack || !packs_registers(line), "{path} packs registers:\n{line}");
        }
    }
}

#[test]
fn packed_registers_are_told_from_comparisons() {
    assert!(packs_registers("    if (!rst_n) {state_q, start} <= 3'b11;"));
    assert!(!packs_registers("    if ({1'b0, key} <= limit) fits_q <= 1'b1;"));
    assert!(!packs_registers("  wire fits = {1'b0, key} <= limit;"));
    assert!(!packs_registers("    fits_q <= {1'b0, key} <= limit;"));
}
