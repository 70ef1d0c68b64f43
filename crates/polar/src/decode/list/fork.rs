//! The candidates that a leaf offers each path in fixed point.
//!
//! The golden decoder, the SIMD lanes and the generator all read these tables. Stored designs
//! depend on them, order included, so they never change.

use crate::{Family, Kind, graft};

/// What a leaf offers a path. A word's cost is the sum of the magnitudes that it contradicts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fork {
    /// Every codeword. The costs are exact.
    Repeats {
        /// Position i belongs to group i mod this.
        groups: usize,
        /// Each has a bit for each group.
        words: Vec<u32>,
    },
    /// The signs, with some of the weakest flipped. The costs saturate as a metric does.
    Flips {
        /// Position i belongs to group i mod this.
        groups: usize,
        /// How many of each group's weakest bits are looked for.
        ranks: usize,
        /// Whether a group of odd parity flips its weakest bit first.
        checked: bool,
        /// What flips after that. Bit `rank * groups + group` stands for one of those bits.
        patterns: Vec<u32>,
    },
    /// The cheapest word of each of [`Fork::CLASSES`] classes, with ties as in
    /// [`crate::decide::weakest`]. The costs saturate as a metric does.
    Graft {
        /// In locator order. Word i belongs to class i mod [`Fork::CLASSES`].
        words: Vec<u16>,
        /// Whether each four bits of a word are inverted where that is cheaper.
        inverts: bool,
    },
}

/// All sums of some words. Bit i of the index takes word i.
fn span(basis: &[u16]) -> Vec<u16> {
    let double = |sums: Vec<u16>, word: &u16| {
        [sums.clone(), sums.iter().map(|sum| sum ^ word).collect()].concat()
    };
    basis.iter().fold(vec![0], double)
}

/// The classes are the cosets of a subcode with a large distance, so that close rivals never share
/// one.
fn graft_fork(kind: Kind) -> Fork {
    let mut all = graft::words_by_locator(kind);
    let inverts = all.contains(&15);
    all.retain(|word| !inverts || word & 0x1111 == 0);
    let weight = |word: u16| -> u32 {
        let ones = [0, 4, 8, 12].map(|at| (word >> at & 15).count_ones());
        ones.iter().map(|&ones| if inverts { ones.min(4 - ones) } else { ones }).sum()
    };
    let extended = |mut basis: Vec<u16>, distance: u32, length: usize| {
        for &word in &all {
            if basis.len() < length && span(&basis).iter().all(|&s| weight(s ^ word) >= distance) {
                basis.push(word);
            }
        }
        (basis.len() == length).then_some(basis)
    };
    let bits = all.len().ilog2() as usize;
    let inner = (all.len() / Fork::CLASSES).ilog2() as usize;
    let subcode = (1..=16).rev().find_map(|distance| extended(Vec::new(), distance, inner));
    let basis = subcode.and_then(|subcode| extended(subcode, 1, bits));
    let mut basis = basis.expect("a linear code has a basis");
    basis.rotate_left(inner);
    Fork::Graft { words: span(&basis), inverts }
}

/// A *move* flips one of the weakest bits, and in a checked group the very weakest with it. The
/// first move of a group weighs 1, the second 2, and so on.
fn flips_fork(kind: Kind, size: usize, paths: usize) -> Fork {
    let (groups, checked, votes) = kind.parity_groups(size);
    // For 2, 4, … 32 paths: the moves of a group, and the most that a pattern may weigh.
    let limits = match (groups, votes) {
        (1, _) => [(1, 1), (3, 3), (4, 5), (6, 7), (7, 9)],
        (_, false) => [(1, 1), (2, 2), (3, 3), (4, 4), (5, 5)],
        (_, true) => [(1, 1), (1, 1), (2, 2), (3, 3), (4, 4)],
    };
    let (moves, budget) = limits[paths.ilog2() as usize - 1];
    let ranks = (moves + usize::from(checked)).min(size / groups);
    let mut weighed = vec![(0, 0)];
    for (rank, weight) in (usize::from(checked)..ranks).zip(1..) {
        for group in 0..groups {
            let flips = 1 << (rank * groups + group) | u32::from(checked) << group;
            let more = weighed.iter().map(|&(pattern, sum)| (pattern ^ flips, sum + weight));
            weighed.extend(Vec::from_iter(more.filter(|&(_, sum)| sum <= budget)));
        }
    }
    let mut patterns: Vec<u32> = weighed.into_iter().map(|(pattern, _)| pattern).collect();
    if votes {
        patterns.extend(Vec::from_iter(patterns.iter().map(|even| even ^ ((1 << groups) - 1))));
    }
    Fork::Flips { groups, ranks, checked, patterns }
}

impl Fork {
    /// How many candidates a grafted node offers.
    pub const CLASSES: usize = 16;

    /// The fork of a leaf, in a list of so many paths.
    pub fn new(kind: Kind, size: usize, paths: usize) -> Fork {
        match kind.entry().family {
            Family::Frozen | Family::Sums => {
                let (groups, words) = kind.repeated_words(size);
                Fork::Repeats { groups, words }
            }
            Family::Signs | Family::Checks | Family::Votes => flips_fork(kind, size, paths),
            Family::Graft(_) => graft_fork(kind),
        }
    }

    /// How many candidates it offers.
    pub fn candidates(&self) -> usize {
        match self {
            Fork::Repeats { words, .. } => words.len(),
            Fork::Flips { patterns, .. } => patterns.len(),
            Fork::Graft { .. } => Fork::CLASSES,
        }
    }
}
