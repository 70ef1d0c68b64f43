//! The constants that templates take from the model, as Verilog text.

use polar::{Info, Kind, graft, nr};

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

/// 5G NR's sub-block pattern, a byte an entry.
pub fn sub_blocks() -> String {
    let half = |part: &[u8]| part.iter().rev().map(|at| format!("{at:02x}")).collect::<String>();
    let (low, high) = nr::SUB_BLOCKS.split_at(16);
    format!("{{\n    128'h{},\n    128'h{}\n  }}", half(high), half(low))
}

/// The highest bit of a vector that has one for each node type.
pub const LAST_KIND: usize = Kind::ALL.len() - 1;

/// The name of a type's `localparam`.
pub fn parameter(kind: &Kind) -> String {
    kind.name().to_uppercase()
}

/// A `localparam` with the number of each type, so many bits wide. Verilator's lint fails on one
/// that a module leaves unused, so no type can be forgotten.
pub fn kind_parameters(kinds: &[Kind], bits: usize) -> String {
    let items: Vec<String> =
        kinds.iter().map(|kind| format!("{} = {}", parameter(kind), *kind as u8)).collect();
    let lines: Vec<String> = items.chunks(6).map(|line| line.join(", ")).collect();
    let range = if bits > 0 { format!("[{}:0] ", bits - 1) } else { String::new() };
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
