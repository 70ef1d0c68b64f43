//! A leaf in floating point: exactly the cheapest of all its words on all paths.

use super::candidate::*;
use crate::{Family, Kind, graft};

/// Takes the weakest bits one by one, and prunes after each, as in Hashemi, Condo and Gross, "Fast
/// and flexible successive-cancellation list decoders for polar codes". Each candidate is a whole
/// codeword all along, and no later flip makes it cheaper, so nothing is lost with `paths - 1`
/// moves.
pub fn flips(kind: Kind, paths: usize, moves: usize, metrics: &[f32], llrs: &[&[f32]]) -> Forked {
    let (groups, checked, votes) = kind.parity_groups(llrs[0].len());
    let ranks = (moves + usize::from(checked)).max(1).min(llrs[0].len() / groups);
    let weakest: Vec<Weakest> = llrs.iter().map(|llrs| Weakest::new(llrs, groups, ranks)).collect();
    let candidate = |path: usize, choice: u128| Candidate {
        metric: metrics[path] + weakest[path].cost(llrs[path], choice),
        path,
        choice,
    };
    let mut survivors = Vec::new();
    for (path, own) in weakest.iter().enumerate() {
        survivors.push(candidate(path, if checked { own.odd } else { 0 }));
        survivors.extend(votes.then(|| candidate(path, own.odd ^ ((1 << groups) - 1))));
    }
    for group in 0..groups {
        for rank in (usize::from(checked)..ranks).take(moves) {
            let flips = 1 << (rank * groups + group) | u128::from(checked) << group;
            let dearest = survivors.iter().map(|old| old.metric).fold(0.0, f32::max);
            let bound = if survivors.len() < paths { f32::INFINITY } else { dearest };
            let moved = survivors.iter().map(|old| candidate(old.path, old.choice ^ flips));
            let cheaper: Vec<Candidate> = moved.filter(|new| new.metric < bound).collect();
            let is_settled = cheaper.is_empty();
            survivors.extend(cheaper);
            keep_cheapest(&mut survivors, paths);
            if is_settled {
                break;
            }
        }
    }
    Forked { survivors, form: Form::Flips(weakest) }
}

/// `words` are all those of the type, in locator order.
fn grafted(words: &[u16], paths: usize, metrics: &[f32], llrs: &[&[f32]]) -> Forked {
    let mut survivors = Vec::new();
    let mut bound = f32::INFINITY;
    for (path, (&metric, llrs)) in metrics.iter().zip(llrs).enumerate() {
        let parts = part_costs::<8>(llrs);
        for &word in words {
            let [low, high] = word.to_le_bytes().map(usize::from);
            let metric = metric + (parts[0][low] + parts[1][high]);
            if metric < bound {
                survivors.push(Candidate { metric, path, choice: word.into() });
                if survivors.len() >= 2 * paths {
                    keep_cheapest(&mut survivors, paths);
                    bound = survivors[paths - 1].metric;
                }
            }
        }
    }
    keep_cheapest(&mut survivors, paths);
    Forked { survivors, form: Form::Located }
}

/// The leaves of one list.
#[derive(Debug, Clone)]
pub struct Exact {
    paths: usize,
    /// For each type that is grafted, its words.
    words: [Vec<u16>; Kind::ALL.len()],
}

impl Exact {
    pub fn new(paths: usize) -> Exact {
        let words =
            |kind: Kind| if kind.is_grafted() { graft::words_by_locator(kind) } else { Vec::new() };
        Exact { paths, words: Kind::ALL.map(words) }
    }

    /// The survivors of paths that have these metrics and LLRs.
    pub fn fork(&self, kind: Kind, metrics: &[f32], llrs: &[&[f32]]) -> Forked {
        match kind.entry().family {
            Family::Signs | Family::Checks | Family::Votes => {
                flips(kind, self.paths, self.paths - 1, metrics, llrs)
            }
            Family::Graft(_) => grafted(&self.words[kind as usize], self.paths, metrics, llrs),
            Family::Frozen | Family::Sums => {
                let (groups, words) = kind.repeated_words(llrs[0].len());
                let mut survivors = Vec::new();
                for (path, (&metric, llrs)) in metrics.iter().zip(llrs).enumerate() {
                    for (cost, &word) in repeated_costs(llrs, groups, &words).iter().zip(&words) {
                        survivors.push(Candidate {
                            metric: metric + cost,
                            path,
                            choice: word.into(),
                        });
                    }
                }
                keep_cheapest(&mut survivors, self.paths);
                Forked { survivors, form: Form::Repeated(groups) }
            }
        }
    }
}
