//! The widths that several modules must agree on, and that no design changes.
//!
//! A template names those that it needs, and this module declares them with their meanings.

use crate::record::{commented, joined};
use polar::nr::{Cell, INPUT_PATTERN, PARITY_PERIOD, SEQUENCE, SUB_BLOCKS, Size};
use polar::{Crc, graft::LOCATOR, serial::WIDEST};

/// A graft has a locator for each of its positions.
const GRAFT: usize = LOCATOR.len();
/// The positions of a frozen set or a codeword that move together.
const OCTET: usize = 8;

/// The value and the meaning of a width.
fn width(name: &str) -> (usize, &'static str) {
    let bits_below = |count: usize| polar::internal::bits_below(count) as usize;
    let cell = bits_below(Cell::IDENTITIES);
    match name {
        // The list engine.
        "LEAF" => (WIDEST, "positions of the widest leaf that is no graft"),
        "LANE" => (bits_below(WIDEST), "bits of a lane's number in a leaf that is no graft"),
        "GRAFT" => (GRAFT, "positions of a grafted leaf"),
        "SIZE" => (bits_below(GRAFT), "bits of a leaf's size less one"),
        "KIND" => (design::CFG_DATA_BITS - design::Engine::PLACE_BITS, "bits of a leaf's type"),
        "FORKS" => (8, "bits of a count of forks"),
        "CHECKED" => (8, "log2 of the longest code with parity-check bits"),
        "RING" => (PARITY_PERIOD, "a parity-check bit sums the bits that lie this far apart"),
        // Rate recovery.
        "LENGTH" => (16, "bits of a packet's length"),
        "LOG" => (4, "bits of log2(N)"),
        "SUB" => (bits_below(SUB_BLOCKS.len()), "bits of a sub-block's number"),
        "SIDE" => (8, "bits of the side of the uplink's triangle"),
        "DROP" => (3, "bits of the shift that a code gives its sums of copies"),
        "SHIFT" => (4, "bits of a sum's whole shift, with any halvings for its scale"),
        // 5G NR.
        "NL" => (bits_below(SEQUENCE.len()), "log2 of the longest mother code"),
        "E_BITS" => (bits_below(Size::MOST_SENT + 1), "bits of a block's E"),
        "PLACE" => (11, "bits of a place in the payload, which has at most 1706"),
        "CRC" => (Crc::CRC24C.bits(), "bits of the longest CRC"),
        "ENTRY" => (bits_below(INPUT_PATTERN.len()), "bits of an entry of the input interleaver"),
        "SPAN" => (
            bits_below(design::Engine::SPANS.len()),
            "bits that choose a span of the input interleaver",
        ),
        "OCTET" => (OCTET, "positions of a frozen set or a codeword that move together"),
        "INDEX" => (bits_below(SEQUENCE.len() / OCTET), "bits of an octet's number"),
        "QUAD" => (4, "bits that the encoder takes or sends in a cycle"),
        "CONTROL" => (64, "bits of a control word"),
        "RNTI" => (16, "bits of an RNTI"),
        "USER" => (8, "bits of the user's tag"),
        "METRIC" => (8, "bits of the metric in the status"),
        "CELL" => (cell, "bits of a cell's identity"),
        "SITE" => (cell + 1, "bits of a cell's identity and its flag for L_max"),
        "BCH" => (bits_below(Size::PBCH.a()), "bits of a place in the broadcast block"),
        "PHASE" => (Cell::PHASE_BITS.len(), "bits that choose a broadcast block's key"),
        _ => panic!("no width is called {name}"),
    }
}

/// A line for each of the named widths. `end` gives what closes the line with an index.
fn declarations(keyword: &str, names: &[&str], end: impl Fn(usize) -> &'static str) -> Vec<String> {
    let definition = |(index, name): (usize, &&str)| {
        [format!("{keyword} {name}"), format!(" = {}{}", width(name).0, end(index))]
    };
    let definitions = names.iter().enumerate().map(definition).collect();
    commented(definitions, names.iter().map(|name| width(name).1))
}

/// A `localparam` for each of the named widths.
pub fn locals(names: &str) -> String {
    joined(declarations("localparam", &Vec::from_iter(names.split(' ')), |_| ";"))
}

/// The end of a module's parameters, with one for each of the named widths. Verilog-2005 lets a
/// list of ports use no `localparam`.
pub fn parameters(names: &str) -> String {
    let names = Vec::from_iter(names.split(' '));
    let end = |index| if index + 1 < names.len() { "," } else { "" };
    let heading = String::from("// Fixed widths for the ports. No instance changes them.");
    joined([heading].into_iter().chain(declarations("parameter", &names, end)))
}

#[cfg(test)]
mod tests {
    use super::{locals, parameters};

    #[test]
    fn a_list_of_parameters_ends_without_a_comma() {
        let expected = "
  // Fixed widths for the ports. No instance changes them.
  parameter NL   = 10,  // log2 of the longest mother code
  parameter USER = 8    // bits of the user's tag
  localparam E_BITS = 14;  // bits of a block's E";
        let text = [parameters("NL USER"), locals("E_BITS")].join("\n  ");
        assert_eq!(text, expected.trim_start());
    }
}
