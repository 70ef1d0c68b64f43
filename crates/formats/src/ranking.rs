//! Rankings: AFF3CT's `.pc`, or a plain permutation.

use crate::doubts::with_one_more_bit;
use crate::held::Held;
use crate::list::{List, Purpose, end_of, positions};
use anyhow::{Context, Result, ensure};
use std::path::Path;

/// The positions of a list that is a ranking, most reliable first, and how it was understood.
pub(crate) fn order(List { entries, aff3ct, .. }: &List) -> Result<(Vec<usize>, String)> {
    let count = entries.len();
    let last = end_of(entries);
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
    // A shortened code's ranking has its highest positions at the unreliable end, beyond position
    // 0.
    let backwards = Vec::from_iter(order.iter().rev().copied());
    let ascending = match [&order, &backwards].map(|own| !shortened(own).is_empty()) {
        [true, false] => false,
        [false, true] => true,
        _ => order[..count / 2].iter().sum::<usize>() < order[count / 2..].iter().sum(),
    };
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

/// Reads a ranking. Returns the positions, most reliable first, how the file was understood, and
/// notes on what was skipped or assumed.
///
/// A plain list is a permutation of 0..N or of 1..=N, in either direction: the end with the higher
/// positions is the reliable one.
pub fn read_ranking_with_notes(path: &Path) -> Result<(Vec<usize>, String, Vec<String>)> {
    read_held_ranking(&Held::read(path)?)
}

/// The same, of a file that is held in memory.
pub fn read_held_ranking(file: &Held) -> Result<(Vec<usize>, String, Vec<String>)> {
    let read = || -> Result<_> {
        let list = List::read(file.input(), Purpose::Ranking)?;
        let (order, reading) = order(&list).map_err(|error| list.hinted(error))?;
        Ok((order, reading, list.notes))
    };
    read().context(file.name.clone())
}

/// The positions that a ranking puts after position 0, the worst of all, if shortening explains
/// them. It takes less than half of a code, and with a position all that have one more bit set.
fn shortened(order: &[usize]) -> &[usize] {
    let n = order.len();
    let places = inverse(order);
    let last = &order[places[0] + 1..];
    let is_closed = |&at: &usize| with_one_more_bit(at, n).all(|above| places[above] > places[0]);
    if 2 * last.len() < n && last.iter().all(is_closed) { last } else { &[] }
}

/// The share of the pairs that a ranking has the wrong way round, of those whose order is the same
/// on every channel: setting a bit of a position makes it more reliable, and so does moving one up.
fn disorder(order: &[usize]) -> f64 {
    let places = inverse(order);
    let mut pairs = 0;
    let mut wrong = 0;
    let sent = order.len() - shortened(order).len();
    for worse in 0..order.len() {
        for bit in (0..order.len().ilog2()).map(|level| 1 << level).filter(|bit| worse & bit == 0) {
            let better = places[worse & !(bit >> 1) | bit];
            pairs += 1;
            wrong += usize::from(better > places[worse] && better < sent);
        }
    }
    wrong as f64 / f64::from(pairs)
}

fn inverse(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &position)| places[position] = place);
    places
}

/// Why no channel gives this ranking, and what it may be instead; `None` if it is sound. The
/// positions come most reliable first.
pub fn doubt_ranking(order: &[usize]) -> Option<String> {
    /// Rounding and Monte Carlo estimates leave up to about this much disorder.
    const TOLERATED: f64 = 0.08;
    let n = order.len();
    let mut sorted = order.to_vec();
    sorted.sort_unstable();
    if !n.is_power_of_two() || n < 8 || !sorted.into_iter().eq(0..n) {
        return None;
    }
    if order.is_sorted_by(|a, b| a > b) {
        return Some(
            "it only counts the positions, as a column of indices does, so the code will be poor"
                .into(),
        );
    }
    let own = disorder(order);
    let turned = |list: &[usize]| Vec::from_iter(list.iter().rev().copied());
    let reversed =
        Vec::from_iter(order.iter().map(|at| at.reverse_bits() >> (usize::BITS - n.ilog2())));
    let readings = [
        (
            disorder(&turned(&inverse(&turned(order)))),
            "it may give each position's rank, which is the inverse permutation",
        ),
        (disorder(&reversed), "its positions may be bit-reversed"),
    ];
    let better = readings.iter().find(|(other, _)| *other < own / 4.0 && own > 0.01);
    let cause = better.map(|own| own.1).or((own > TOLERATED).then_some("it may be no ranking"))?;
    Some(format!(
        "it breaks the order that all channels share in {:.0}% of the pairs, so the code will be poor; {cause}",
        100.0 * own
    ))
}
