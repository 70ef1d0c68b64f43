//! What 5G NR's chain adds to the graphs: parity-check bits, and a watch for silence.

use super::datapath::Site;
use super::draft::Draft;
use super::paths;
use crate::beats::hex;
use crate::unrolled::graph::{Call, Piece, Placement, Value};
use design::cost::Part;
use polar::nr::PARITY_PERIOD;
use polar::{Code, Tree};
use std::fmt::Display;

/// Appends sums of chosen bits. Each row has a byte for each bit.
pub fn taps(graph: &mut Draft, name: String, bits: Value, rows: &[Vec<u8>]) -> Value {
    let width = rows[0].len();
    let count = rows.len();
    let all = rows.concat();
    let literals = all.chunks(256).rev().map(|part| format!("{}'h{}", part.len(), hex(part)));
    let table = format!("{{\n        {}}}", Vec::from_iter(literals).join(",\n        "));
    let parameters: &[(_, &dyn Display)] = &[("W", &width), ("R", &count), ("TAPS", &table)];
    let inputs = &[("bits", bits)];
    let call = Call::new("taps", format!("taps_{name}"), parameters, inputs);
    graph.instance(name, call, Part::CrcShare { bits: width, degree: count })
}

/// Whether the bit of u at a position is part of the parity-check bit at `check`.
pub fn is_checked(code: &Code, check: usize, at: usize) -> bool {
    at < check
        && (check - at).is_multiple_of(PARITY_PERIOD)
        && !code.parity_positions().contains(&at)
}

/// The parity-check bits in a branch's right half.
pub fn checks_after<'a>(code: &'a Code, branch: &Tree) -> impl Iterator<Item = usize> + use<'a> {
    let right = branch.offset + branch.size / 2..branch.offset + branch.size;
    code.parity_positions().iter().copied().filter(move |check| right.contains(check))
}

/// A parity-check bit's sum `so_far`, and what a subtree's word adds to it.
pub fn add_to_check(
    graph: &mut Draft,
    code: &Code,
    site: Site,
    x: Value,
    check: usize,
    so_far: Option<Value>,
) -> Value {
    let Tree { offset, size, .. } = *site.tree;
    // Bit j of the word is part of each bit of u whose position it covers.
    let reaches =
        |j: usize| (0..size).filter(|i| i & j == *i && is_checked(code, check, offset + i)).count();
    let row = Vec::from_iter((0..size).map(|j| (reaches(j) % 2) as u8));
    let own = taps(graph, site.name(&format!("part_of_check_{check}")), x, &[row]);
    let Some(so_far) = so_far else { return own };
    let terms = [own, so_far].map(|term| vec![graph.whole(term)]);
    graph.sum(site.name(&format!("check_{check}")), terms.into())
}

/// For a code with a chain, whether any LLR is not 0.
pub fn heard(graph: &mut Draft, code: &Code) -> Option<Value> {
    code.chain()?;
    let bits = graph.blocks[0].bits();
    let parameters = &[("W", &bits as &dyn Display)];
    let inputs = &[("bits", Value(0))];
    let value = graph.instance(
        "heard".into(),
        Call::new("any_set", "hear".into(), parameters, inputs),
        Part::AnySet { bits },
    );
    graph.place(value.0, Placement::After(Value(0)));
    Some(value)
}

/// A CRC's flag, which silence clears.
pub fn unless_silent(graph: &mut Draft, flag: Piece, heard: Option<Value>) -> Piece {
    let Some(heard) = heard else { return flag };
    let flag = graph.gather("crc_holds".into(), [flag]);
    let passes = paths::pick(graph, "passes".into(), flag, 1, heard);
    graph.whole(passes)
}
