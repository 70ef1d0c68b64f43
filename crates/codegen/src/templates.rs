//! The constants that templates take from the model, as Verilog text.

use polar::{Kind, graft, nr};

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

/// A `localparam` with the type code of each node type named.
pub fn kind_parameters(names: &str) -> String {
    let used = Kind::ALL.iter().filter(|kind| names.split(' ').any(|name| name == kind.name()));
    let items: Vec<String> =
        used.map(|&kind| format!("{} = 4'd{}", kind.name().to_uppercase(), kind as u8)).collect();
    let lines: Vec<String> = items.chunks(5).map(|line| line.join(", ")).collect();
    format!("  localparam [3:0] {};", lines.join(",\n                   "))
}
