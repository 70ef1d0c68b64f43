//! Rate matching: which bits of the mother codeword are sent, and in what order.

use crate::{MAX_N, Result, nr, require};
use serde::{Deserialize, Serialize};

/// How E bits are made of N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// All N are sent once.
    None,
    /// The first N − E are not sent, and the decoder knows nothing of them.
    Puncturing,
    /// The last N − E are zero in every codeword, and are not sent.
    Shortening,
    /// The codeword is sent again from its start until E bits are out.
    Repetition,
}

/// The map from a mother codeword to the bits that are sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RateMatch {
    n: usize,
    e: usize,
    mode: Mode,
    interleaved: bool,
}

impl RateMatch {
    /// Sends the codeword as it is.
    pub fn none(n: usize) -> RateMatch {
        RateMatch { n, e: n, mode: Mode::None, interleaved: false }
    }

    /// Sends `e` of `n` bits. If `interleaved`, 5G NR's sub-block interleaver comes first.
    pub fn new(n: usize, e: usize, mode: Mode, interleaved: bool) -> Result<RateMatch> {
        require!((1..=MAX_N).contains(&e), "E = {e} is not allowed: E must be from 1 to {MAX_N}");
        let fits = match mode {
            Mode::None => e == n,
            Mode::Puncturing | Mode::Shortening => e < n,
            Mode::Repetition => e > n,
        };
        require!(fits, "rate matching {mode:?} cannot make E = {e} bits of N = {n}");
        require!(!interleaved || n >= 32, "the sub-block interleaver needs N ≥ 32, not {n}");
        Ok(RateMatch { n, e, mode, interleaved })
    }

    /// The mother length.
    pub fn n(&self) -> usize {
        self.n
    }

    /// How many bits are sent.
    pub fn e(&self) -> usize {
        self.e
    }

    /// How they are chosen.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Whether 5G NR's sub-block interleaver comes first.
    pub fn interleaved(&self) -> bool {
        self.interleaved
    }

    /// Whether the codeword is sent as it is.
    pub fn is_identity(&self) -> bool {
        self.mode == Mode::None && !self.interleaved
    }

    /// The position in the mother codeword of the `index`-th bit sent.
    pub fn position(&self, index: usize) -> usize {
        let skipped = if self.mode == Mode::Puncturing { self.n - self.e } else { 0 };
        let slot = (index + skipped) & (self.n - 1);
        if self.interleaved { nr::interleave(slot, self.n) } else { slot }
    }

    /// How many times each position is sent.
    pub fn copies(&self) -> Vec<usize> {
        let mut copies = vec![0; self.n];
        (0..self.e).for_each(|index| copies[self.position(index)] += 1);
        copies
    }

    /// The bits of `codeword` that are sent.
    pub fn select<T: Copy>(&self, codeword: &[T]) -> Vec<T> {
        (0..self.e).map(|index| codeword[self.position(index)]).collect()
    }
}
