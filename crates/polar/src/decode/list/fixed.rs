//! A leaf in fixed point: the candidates of its [`Fork`].

use super::candidate::*;
use super::{Fork, List};
use crate::decide;

/// The cost of each of a graft's words, and the word as it is decided.
pub fn weighed(llrs: &[f32], words: &[u16], inverts: bool, most: f32) -> (Vec<f32>, Vec<u128>) {
    let parts = part_costs::<4>(llrs);
    let weigh = |&word: &u16| {
        let mut sum = 0.0;
        let mut decided = word;
        for (at, costs) in parts.iter().enumerate() {
            let own = usize::from(word >> (4 * at) & 15);
            let inverted = inverts && costs[own ^ 15].min(most) < costs[own].min(most);
            sum += costs[if inverted { own ^ 15 } else { own }];
            decided ^= u16::from(inverted) * (15 << (4 * at));
        }
        (f32::min(sum, most), u128::from(decided))
    };
    words.iter().map(weigh).unzip()
}

/// The cheapest word of each class, with its cost.
fn class_winners(llrs: &[f32], words: &[u16], inverts: bool, most: f32) -> Vec<(f32, u128)> {
    let (costs, decided) = weighed(llrs, words, inverts, most);
    let winners = (0..Fork::CLASSES).map(|class| decide::weakest(&costs, class, Fork::CLASSES));
    winners.map(|at| (costs[at], decided[at])).collect()
}

/// The survivors of paths that have these metrics and LLRs.
pub fn fork(fork: &Fork, list: List, metrics: &[f32], llrs: &[&[f32]]) -> Forked {
    let most = list.dead() as f32;
    let mut survivors = Vec::new();
    let mut weakest = Vec::new();
    for (path, (&metric, &llrs)) in metrics.iter().zip(llrs).enumerate() {
        let offers: Vec<(f32, u128)> = match *fork {
            Fork::Repeats { groups, ref words } => {
                let costs = repeated_costs(llrs, groups, words);
                costs.into_iter().zip(words.iter().map(|&word| word.into())).collect()
            }
            Fork::Flips { groups, ranks, checked, ref patterns } => {
                weakest.push(Weakest::new(llrs, groups, ranks));
                let odd = if checked { weakest[path].odd } else { 0 };
                let flips = patterns.iter().map(|&pattern| u128::from(pattern) ^ odd);
                flips.map(|flips| (weakest[path].cost(llrs, flips).min(most), flips)).collect()
            }
            Fork::Graft { ref words, inverts } => class_winners(llrs, words, inverts, most),
        };
        let metric = if metric < most { metric } else { f32::INFINITY };
        let candidate = |(cost, choice)| Candidate { metric: metric + cost, path, choice };
        survivors.extend(offers.into_iter().map(candidate));
    }
    keep_cheapest(&mut survivors, list.paths);
    let form = match *fork {
        Fork::Repeats { groups, .. } => Form::Repeated(groups),
        Fork::Flips { .. } => Form::Flips(weakest),
        Fork::Graft { .. } => Form::Located,
    };
    Forked { survivors, form }
}
