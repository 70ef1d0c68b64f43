//! The tables of 5G NR that templates take from the model, as Verilog text.

use design::Engine;
use polar::Crc;
use polar::nr::{self, Cell};

/// A concatenation of literals, one a line, from the last to the first.
fn literals(parts: impl DoubleEndedIterator<Item = String>) -> String {
    format!("{{\n    {}\n  }}", Vec::from_iter(parts.rev()).join(",\n    "))
}

/// A table with a byte an entry, the first of them lowest.
fn bytes(entries: &[u8]) -> String {
    let literal = |part: &[u8]| {
        let digits = String::from_iter(part.iter().rev().map(|entry| format!("{entry:02x}")));
        format!("{}'h{digits}", 8 * part.len())
    };
    literals(entries.chunks(16).map(literal))
}

/// The pattern of `sub_block.v`.
pub fn sub_blocks() -> String {
    bytes(&nr::SUB_BLOCKS)
}

/// The order of `nr_broadcast_order.v`.
pub fn broadcast_order() -> String {
    bytes(&Cell::order().map(|index| index as u8))
}

/// The keys of a cell, in the order of the rows of `nr_broadcast_key.v`.
fn keys(identity: usize) -> Vec<u8> {
    let cells = [8, 64].map(|l_max| Cell::new(identity, l_max).expect("the cell is legal"));
    cells.iter().flat_map(|cell| (0..4).flat_map(|phase| cell.key(phase))).collect()
}

/// The table of `nr_broadcast_key.v`: what each bit of an identity changes in the keys of cell 0,
/// and then those keys.
pub fn broadcast_keys() -> String {
    let constant = keys(0);
    let change = |bit: u32| keys(1 << bit).iter().zip(&constant).map(|(a, b)| a ^ b).collect();
    let mut terms: Vec<Vec<u8>> = (0..=Cell::IDENTITIES.ilog2()).map(change).collect();
    terms.push(constant);
    let digit = |bits: &[u8]| format!("{:x}", bits.iter().rfold(0, |all, bit| all << 1 | bit));
    let literal = |term: &Vec<u8>| {
        format!("{}'h{}", term.len(), String::from_iter(term.chunks(4).rev().map(digit)))
    };
    literals(terms.iter().map(literal))
}

/// The items of a `case` that gives `row`, one a line.
fn rom(address_bits: usize, bits: usize, rows: impl Iterator<Item = (usize, u64)>) -> String {
    let places = address_bits.div_ceil(4);
    let digits = bits.div_ceil(4);
    let item = |(at, word)| {
        format!("        {address_bits}'h{at:0places$x}: row <= {bits}'h{word:0digits$x};")
    };
    Vec::from_iter(rows.map(item)).join("\n")
}

/// The rows of `nr_sequence.v`.
pub fn sequence_rom() -> String {
    let entries = |n: usize| {
        let mut slots = vec![0; n];
        (0..n).for_each(|slot| slots[nr::interleave(slot, n)] = slot);
        let best = nr::SEQUENCE.iter().rev().map(|&at| usize::from(at)).filter(move |&at| at < n);
        (n..).zip(best.map(move |at| ((32 * slots[at] / n) << 10 | at) as u64))
    };
    rom(11, 15, (5..=10).flat_map(|log| entries(1 << log)))
}

/// A span of `nr_pattern.v`.
pub struct Span {
    /// How many of the input interleaver's entries it has.
    pub length: usize,
    /// Its first row in the ROM.
    pub first_row: usize,
}

/// The spans, from the longest. Each first row is a multiple of a power of two that holds the span.
pub fn spans() -> Vec<Span> {
    let first_rows = [0, 256, 384, 192];
    let span = |(length, first_row)| Span { length, first_row };
    Engine::SPANS.into_iter().zip(first_rows).map(span).collect()
}

/// The rows of `nr_pattern.v`.
pub fn pattern_rom() -> String {
    let whole = nr::INPUT_PATTERN.len();
    let shares = Crc::CRC24C.shares(whole);
    let rows = |Span { length, first_row }| {
        let entries = nr::INPUT_PATTERN.iter().filter(move |&&v| usize::from(v) >= whole - length);
        (first_row..).zip(entries.map(|&v| shares[usize::from(v)] << 8 | u64::from(v)))
    };
    let mut all = Vec::from_iter(spans().into_iter().flat_map(rows));
    all.sort_unstable();
    rom(9, 32, all.into_iter())
}
