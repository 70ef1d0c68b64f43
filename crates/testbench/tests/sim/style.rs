//! The rules of style that a program can check. Every design that the regression writes must keep
//! them.

use codegen::internal::DesignFiles;
use std::{fs, path::Path};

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

/// Whether a line has a range wider than a byte as a number, or gives an instance a number above 4.
/// A delay's depth is no width.
fn has_bare_width(line: &str) -> bool {
    let code = line.split("//").next().unwrap_or_default().replace(' ', "");
    let is_above = |most: u32, text: &str| text.parse().is_ok_and(|number: u32| number > most);
    let is_wide_range = |rest: &str| rest.split_once(':').is_some_and(|(top, _)| is_above(7, top));
    let is_large_parameter = |rest: &str| {
        let Some((name, value)) = rest.split_once('(') else { return false };
        let first_term = value.split([')', '+', '-']).next().unwrap_or_default();
        name.starts_with(char::is_uppercase) && name != "DEPTH" && is_above(4, first_term)
    };
    code.split('[').skip(1).any(is_wide_range) || code.split('.').skip(1).any(is_large_parameter)
}

#[test]
fn bare_widths_are_told_from_named_ones() {
    for bare in ["wire [10:0] site;", "    .NOTE (8),", "load #(.Q(Q), .S(8+5))"] {
        assert!(has_bare_width(bare), "{bare}");
    }
    assert!(!has_bare_width("delay #(.W(SITE+1), .DEPTH(5)) u (.d(in[7:0]));  // not [15:0]"));
}

#[test]
fn no_width_stands_bare() {
    let templates = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../templates");
    let folders = ["list_engine", "nr", "stream", "unrolled/retry"];
    let mut paths = Vec::from(folders.map(|folder| templates.join(folder)));
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if !path.ends_with("nr/ports.v") {
            for line in fs::read_to_string(&path).unwrap().lines() {
                assert!(!has_bare_width(line), "{} has a bare width:\n{line}", path.display());
            }
        }
    }
}
