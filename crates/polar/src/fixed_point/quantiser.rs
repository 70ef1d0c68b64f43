//! Good levels for LLRs of a known density.

use super::density::Density;
use crate::Levels;

/// For 1, 2, … steps out of `allowed`, those that leave the least Bhattacharyya parameter. The list
/// ends where none are left.
///
/// Each magnitude counts by the chance of reaching it, to the power `tilt`. So a large tilt favours
/// low steps, as a node that looks for the weakest of many bits does. With `erasures`, 1 is always
/// a step: that keeps a punctured bit weaker than any that was sent.
pub(crate) fn best_steps(
    density: &Density,
    allowed: &[u8],
    tilt: f64,
    erasures: bool,
) -> Vec<Vec<u8>> {
    // The weighted chances of each magnitude and all above it.
    let mut above = vec![[0.0; 2]; density.right.len() + 1];
    let mut reach = 0.0;
    for (m, (right, wrong)) in density.right.iter().zip(&density.wrong).enumerate().rev() {
        reach += right + wrong;
        let weight = if tilt == 0.0 { 1.0 } else { libm::pow(reach.max(1e-3), tilt) };
        above[m] = [above[m + 1][0] + weight * right, above[m + 1][1] + weight * wrong];
    }
    let edges: Vec<u8> = [erasures.into()]
        .into_iter()
        .chain(allowed.iter().copied().filter(|&step| step > erasures.into()))
        .collect();
    let at = |edge: usize| edges.get(edge).map_or([0.0; 2], |&step| above[usize::from(step)]);
    let bin = |low: usize, high: usize| {
        let [a, b] = at(low);
        let [c, d] = at(high);
        libm::sqrt(((a - c) * (b - d)).max(0.0))
    };
    // For each edge: the least loss from it upward with so many more steps, and the next of them.
    let mut rows = vec![Vec::from_iter((0..edges.len()).map(|low| (bin(low, edges.len()), 0)))];
    let mut found = Vec::from_iter(erasures.then(|| vec![1]));
    while found.len() < Levels::MOST_STEPS && rows.len() < edges.len() {
        let last = &rows[rows.len() - 1];
        let best = |low: usize| {
            let ways = (low + 1..edges.len()).map(|high| (bin(low, high) + last[high].0, high));
            ways.fold((f64::INFINITY, 0), |best, way| if way.0 < best.0 { way } else { best })
        };
        rows.push((0..edges.len()).map(best).collect());
        let path = rows[1..].iter().rev().scan(0, |edge, row| {
            *edge = row[*edge].1;
            Some(edges[*edge])
        });
        found.push(erasures.then_some(1).into_iter().chain(path).collect());
    }
    found
}

/// Levels whose values are in proportion to the true LLR of each range, the largest being `top`.
pub(crate) fn levels(density: &Density, steps: &[u8], top: u8, erasures: bool) -> Levels {
    let ranges = density.map(|m| steps.partition_point(|&step| usize::from(step) <= m));
    let mut llrs: Vec<f64> = Vec::new();
    for index in 0..=steps.len() {
        let [right, wrong] =
            [&ranges.right, &ranges.wrong].map(|list| list.get(index).unwrap_or(&0.0) + 1e-30);
        // The top range is open, and must not crowd the others together.
        let most = llrs.last().map_or(f64::MAX, |below| 2.0 * below + 4.0);
        llrs.push(libm::log(right / wrong).clamp(1e-3, most));
    }
    let unit = f64::from(top) / llrs[steps.len()];
    let mut values = Vec::<u8>::new();
    for (index, llr) in llrs.iter().enumerate() {
        let least = values.last().map_or(1, |below| below + 1);
        let value = (libm::round(llr * unit) as u8).clamp(least, top - (steps.len() - index) as u8);
        values.push(if erasures && index == 0 { 0 } else { value });
    }
    Levels { steps: steps.to_vec(), values }
}
