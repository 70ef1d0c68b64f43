//! The constants that templates take from the model, as Verilog text.

use crate::record::{Record, range};
use polar::{Crc, Info, Kind, Recovery, graft};

/// The longest line of emitted Verilog.
pub const COLUMNS: usize = 100;

/// Sixteen digits in one literal, the first of them lowest.
fn digits(values: [usize; 16]) -> String {
    format!("64'h{:016x}", values.iter().rev().fold(0, |word, &digit| word << 4 | digit as u64))
}

/// Words of 16 bits in one literal, the first of them lowest.
pub fn words(words: &[u16]) -> String {
    let parts: Vec<String> = words.iter().rev().map(|word| format!("{word:04x}")).collect();
    format!("{}'h{}", 16 * words.len(), parts.join("_"))
}

pub fn locators() -> String {
    digits(graft::LOCATOR)
}

/// The cube of each element of GF(16).
pub fn cubes() -> String {
    let mut cubes = [0; 16];
    graft::LOCATOR.iter().zip(graft::locator_cubes()).for_each(|(&x, cube)| cubes[x] = cube);
    digits(cubes)
}

/// The four rows of the check matrix that has these columns.
pub fn checks(columns: [usize; 16]) -> String {
    words(&[0, 1, 2, 3].map(|row| (0..16).map(|i| (columns[i] as u16 >> row & 1) << i).sum()))
}

pub fn soft7_leaders() -> String {
    words(graft::cosets(Kind::Soft7))
}

/// The highest bit of a vector that has one for each node type.
pub const LAST_KIND: usize = Kind::ALL.len() - 1;

/// The name of a type's `localparam`.
pub fn parameter(kind: &Kind) -> String {
    kind.name().to_uppercase()
}

/// A `localparam` with the number of each type, of this width unless it is empty. Verilator's lint
/// fails on one that a module leaves unused, so no type can be forgotten.
pub fn kind_parameters(kinds: &[Kind], width: &str) -> String {
    let items: Vec<String> =
        kinds.iter().map(|kind| format!("{} = {}", parameter(kind), *kind as u8)).collect();
    let lines: Vec<String> = items.chunks(6).map(|line| line.join(", ")).collect();
    let range = if width.is_empty() { String::new() } else { range(width) + " " };
    format!("  localparam {range}{};", lines.join(",\n    "))
}

pub fn grafted_kinds() -> Vec<Kind> {
    Kind::ALL.into_iter().filter(|kind| kind.is_grafted()).collect()
}

/// A mask with the bit of each soft type.
pub fn soft_kinds() -> String {
    let bits: String =
        Kind::ALL.iter().rev().map(|kind| if kind.is_soft() { '1' } else { '0' }).collect();
    format!("{}'b{bits}", bits.len())
}

/// A type's information bits, in terms of `size`.
pub fn info_bits(kind: &Kind) -> String {
    match kind.entry().info {
        Info::Bits(bits) => bits.to_string(),
        Info::AllBut(0) => "size".into(),
        Info::AllBut(frozen) => format!("size - {frozen}"),
    }
}

/// The positions of a grafted node's message.
pub fn message_mask(kind: &Kind) -> String {
    words(&[0xffff << (16 - kind.info_bits(16))])
}

/// The shifts of a sum of copies, an octal digit each.
pub fn shifts() -> String {
    let digits = String::from_iter(Recovery::SHIFTS.iter().rev().map(u32::to_string));
    format!("{}'o{digits}", 3 * digits.len())
}

/// The most basis words of a graft in the list engine.
pub const GRAFT_BASIS: usize = 7;

/// The basis of a graft's words: those whose index is a power of two.
pub fn graft_basis(all: &[u16]) -> String {
    assert!(all.len() <= 1 << GRAFT_BASIS, "the engine counts a graft's words in so many bits");
    words(&Vec::from_iter((0..GRAFT_BASIS).map(|bit| all.get(1 << bit).copied().unwrap_or(0))))
}

/// An instruction of the list engine, which the 5G NR core makes and the walker reads.
pub fn instruction() -> Record {
    let table = "
        place  PLACE_BITS  twice its first position, plus its size
        kind   KIND        its type; 0 ends the frame instead
    ";
    Record::new("LEAF", table)
}

/// What a worker of the list engine tells the checker of a leaf, or of a frame's end.
pub fn leaf_record() -> Record {
    let table = "
        spent      SW    taken off all metrics
        behind     L*X   each metric, if plausible
        alive      L     which metrics are plausible
        ancestors  L*LB  each path before the leaf
        info       L*W   each path's bits
        last_bit   SIZE  their count, less one
        closes     1     this is the frame's end
    ";
    Record::new("RECORD", table)
}

/// Fills lines of so many columns with words. The first line starts with `first`, and the others
/// with `rest`.
pub fn wrap<'a>(
    words: impl Iterator<Item = &'a str>,
    columns: usize,
    first: &str,
    rest: &str,
) -> Vec<String> {
    let mut lines = vec![first.to_string()];
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < columns => *line += &format!(" {word}"),
            _ => lines.push(format!("{rest} {word}")),
        }
    }
    lines
}

/// Text as a comment, in as many lines as it needs.
pub fn comment(text: &str) -> String {
    wrap(text.split_whitespace(), COLUMNS, "//", "//").join("\n")
}

/// A polynomial without its top term, at the top of 24 bits, in hex.
pub fn polynomial(crc: Crc) -> String {
    format!("{:06x}", crc.polynomial() << (24 - crc.bits()) & 0xff_ffff)
}

/// A polynomial without its constant term, divided by x, in hex.
pub fn polynomial_over_x(crc: Crc) -> String {
    format!("{:03x}", crc.polynomial() >> 1)
}
