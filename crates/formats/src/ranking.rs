//! Rankings: AFF3CT's `.pc`, or a plain permutation.

use crate::list::{List, end_of, positions};
use crate::source::Input;
use anyhow::{Context, Result, ensure};
use polar::{Code, polarization_weight};
use std::path::Path;

/// The positions of a list that is a ranking, most reliable first, and how it was understood.
pub(crate) fn order(List { entries, aff3ct, .. }: &List) -> Result<(Vec<usize>, String)> {
    let (count, last) = (entries.len(), end_of(entries));
    if let Some(n) = *aff3ct {
        let order = positions(entries, n, 0)?;
        ensure!(count == n, "{last}: {count} indices, but the first line says {n}");
        return Ok((order, "an AFF3CT ranking".into()));
    }
    ensure!(
        count.is_power_of_two() && count >= 8,
        "{last}: {count} indices, but a ranking lists all N positions, a power of two"
    );
    let base = usize::from(entries.iter().all(|entry| entry.value > 0));
    let mut order = positions(entries, count, base)?;
    let ascending = order[..count / 2].iter().sum::<usize>() < order[count / 2..].iter().sum();
    if ascending {
        order.reverse();
    }
    Ok((
        order,
        format!(
            "a ranking from {base}, {} reliable first",
            if ascending { "least" } else { "most" }
        ),
    ))
}

/// Reads a ranking. Returns the positions, most reliable first, and how the file was understood.
///
/// A plain list is a permutation of 0..N or of 1..=N, in either direction: the end with the higher
/// positions is the reliable one.
pub fn read_ranking(path: &Path) -> Result<(Vec<usize>, String)> {
    read_ranking_with_notes(path).map(|(order, reading, _)| (order, reading))
}

/// As [`read_ranking`], with what was skipped or assumed, for the user to see.
pub fn read_ranking_with_notes(path: &Path) -> Result<(Vec<usize>, String, Vec<String>)> {
    let read = || -> Result<_> {
        let list = List::read(Input::open(path)?)?;
        order(&list).map(|(order, reading)| (order, reading, list.notes))
    };
    read().with_context(|| path.display().to_string())
}

/// An ordinary polar code as an AFF3CT `.pc` file: its first K positions are the information set.
pub fn to_aff3ct(code: &Code) -> polar::Result<String> {
    if let Some(leaf) = code.leaves().iter().find(|leaf| leaf.kind.is_grafted()) {
        return Err(polar::Error(format!(
            "the code has a grafted {} node, so it is no ordinary polar code and has no AFF3CT \
             form; use --construction plain",
            leaf.kind
        )));
    }
    polar::require!(
        code.chain().is_none(),
        "a 5G NR chain is more than a frozen set, and has no AFF3CT form; use --construction plain --ranking nr"
    );
    let key = |position: usize| {
        (code.info_positions().binary_search(&position).is_ok(), polarization_weight(position))
    };
    let mut order: Vec<_> = (0..code.n()).map(|position| (key(position), position)).collect();
    order.sort_by(|(a, _), (b, _)| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    let words: Vec<String> = order.iter().map(|(_, position)| position.to_string()).collect();
    Ok(format!("{}\nawgn\n*\n{}\n", code.n(), words.join(" ")))
}
