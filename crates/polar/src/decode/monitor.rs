//! Counts the signs that a decoder overrules, from which an operator reads the error rate before
//! decoding.
//!
//! The root's g adds the LLRs of the two halves in pairs. The left half's word says whether the
//! signs of a pair should agree. Where they do not do as it says, just one of them is wrong. So the
//! count of such pairs misses only the wrong signs that meet in a pair, and needs nothing to be
//! stored.

use crate::{Code, Mode, Result, require};

/// The pairs of a code that are counted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Monitor {
    watched: Vec<bool>,
    watched_bits: usize,
}

impl Monitor {
    /// Refuses a code whose root has no such pairs.
    pub fn new(code: &Code) -> Result<Monitor> {
        require!(
            code.tree().children().get(1).is_some_and(|right| !right.is_frozen()),
            "--monitor is not allowed for this code: it counts where the two halves of a code meet, and this one is decoded as a single node or has a frozen half"
        );
        // A shortened bit is known, but a punctured one has no sign.
        let is_shortened = code.rate_match().mode() == Mode::Shortening;
        let copies = code.rate_match().copies();
        let (low, high) = copies.split_at(code.n() / 2);
        let has_signs = |(&a, &b): (&usize, &usize)| is_shortened || a.min(b) > 0;
        let watched = Vec::from_iter(low.iter().zip(high).map(has_signs));
        require!(
            watched.contains(&true),
            "--monitor is not allowed for this code: half of it is punctured, so no two signs meet"
        );
        let is_watched = |&at: &usize| copies[at] > 0 && watched[at % low.len()];
        Ok(Monitor { watched_bits: (0..code.n()).filter(is_watched).count(), watched })
    }

    /// For each lane of the root's g, whether it is counted.
    pub fn watched(&self) -> &[bool] {
        &self.watched
    }

    /// How many of the mother code's bits are sent, and lie in those lanes.
    pub fn watched_bits(&self) -> usize {
        self.watched_bits
    }

    /// The width of a count.
    pub fn bits(&self) -> usize {
        self.watched.len().ilog2() as usize + 1
    }

    /// The count, given the root's LLRs and the word of its left half.
    pub(crate) fn count(&self, llrs: &[f32], left: &[u8]) -> usize {
        let half = self.watched.len();
        let clashes = |&lane: &usize| {
            let differ = llrs[lane].is_sign_negative() != llrs[half + lane].is_sign_negative();
            self.watched[lane] && differ != (left[lane] == 1)
        };
        (0..half).filter(clashes).count()
    }
}
