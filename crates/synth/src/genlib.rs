//! A library's gates in ABC's `genlib` format, which has one fixed delay for each pin.
//!
//! ABC's mapper `&nf` knows no loads. Left with a Liberty file it takes all gates to be equally
//! fast, so it gets each gate's delay in a typical place.

use crate::{Library, cell::Cell};
use std::fmt::Write;

/// The typical load, in inputs of the smallest inverter.
const LOAD: f64 = 3.0;

/// A gate's function as a sum of products.
fn formula(cell: &Cell) -> String {
    let product = |row: usize| {
        let literal = |(at, pin)| format!("{}{pin}", if row >> at & 1 == 1 { "" } else { "!" });
        Vec::from_iter(cell.inputs.iter().enumerate().map(literal)).join("*")
    };
    Vec::from_iter((0..cell.table.len()).filter(|&row| cell.table[row]).map(product)).join("+")
}

/// All gates that have inputs, and the two constants. ABC matches a pin by its place, so the pins
/// keep the library's order.
pub(crate) fn text(library: &Library) -> String {
    let inverter = library.driver();
    let load = LOAD * inverter.pins[0].capacitance;
    // The edge at the end of a chain of inverters that each have twice that load.
    let slew = (0..4).fold(0.0, |slew, _| inverter.pins[0].slew.at(slew, 2.0 * load));
    let mut text = String::from("GATE _const0_ 0 z=CONST0;\nGATE _const1_ 0 z=CONST1;\n");
    let is_gate = |cell: &&Cell| !cell.is_flip_flop() && cell.latch.is_none();
    for cell in library.cells.iter().filter(is_gate).filter(|cell| !cell.inputs.is_empty()) {
        // ABC rounds areas to a thousandth, which is coarse for square micrometres.
        let area = 4.0 * cell.area / inverter.area.max(1e-6);
        let _ = writeln!(text, "GATE {} {area:.3} {}={};", cell.name, cell.output, formula(cell));
        for (name, pin) in cell.inputs.iter().zip(&cell.pins) {
            let ps = (pin.delay.at(slew, load) * library.unit_ps).max(0.01);
            let _ = writeln!(text, "  PIN {name} UNKNOWN 1 999 {ps:.2} 0 {ps:.2} 0");
        }
    }
    text
}
