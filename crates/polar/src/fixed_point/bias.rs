//! What it costs that a zero from the channel is always positive.
//!
//! Such a zero is right where a 0 was sent, and wrong where a 1 was. Density evolution takes it to
//! be right half the time, in each position on its own. That is exact if the code bits behind a
//! decision are independent. In a code of very low rate they are not: a hundred of them may be
//! copies of one message bit. Their zeros then all vote the same way, and the error rate depends on
//! the message.
//!
//! So the evolution is run twice more, with every zero right and with every zero wrong. If a
//! decision rests on r independent bits, its error rate over random messages is about the power
//! mean of order 1/r of those two. For one bit that is the plain mean, and it falls towards the
//! usual estimate as r grows.

use super::evolution::{Densities, leaf_errors};
use super::reception::Reception;
use crate::{Arithmetic, Code, Kind, Leaf};
use std::collections::HashSet;

/// Estimates one code's error rates over random messages.
#[derive(Debug, Clone)]
pub(crate) struct RandomMessages {
    code: Code,
    /// For each leaf with information: the independent bits behind its likeliest error, unless all
    /// the code bits behind that error are independent.
    free_bits: Vec<Option<usize>>,
}

/// An error in position i changes the code bits whose indices lie within i's binary digits. On
/// those, two rows of the generator are equal if their indices agree in these digits, and else
/// independent.
fn free_bits(code: &Code, leaf: &Leaf) -> Option<usize> {
    let weakest = leaf.info_positions().min_by_key(|position| position.count_ones())?;
    let rows: HashSet<usize> = code.info_positions().iter().map(|row| row & weakest).collect();
    let free = rows.len().min(code.block_bits());
    let copies = code.rate_match().e().div_ceil(code.n());
    (free < copies << weakest.count_ones()).then_some(free)
}

impl RandomMessages {
    pub fn new(code: &Code) -> RandomMessages {
        let leaves = code.leaves().iter().filter(|leaf| leaf.kind != Kind::Rate0);
        let free_bits = leaves.map(|leaf| free_bits(code, leaf)).collect();
        RandomMessages { code: code.clone(), free_bits }
    }

    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The error rate of each leaf with information.
    pub fn leaf_errors(&self, arithmetic: &Arithmetic, reception: &Reception) -> Vec<f64> {
        let channel = Densities::of_decoder(&self.code, arithmetic, reception);
        let errors = |channel: Densities| leaf_errors(&self.code, arithmetic, channel);
        let unbiased = errors(channel.clone());
        if self.free_bits.iter().all(Option::is_none) {
            return unbiased;
        }
        let best = errors(channel.with_wrong_zeros(0.0));
        let worst = errors(channel.with_wrong_zeros(1.0));
        let of_leaf = |leaf: usize| match self.free_bits[leaf] {
            Some(free) => power_mean(best[leaf], worst[leaf], free).max(unbiased[leaf]),
            None => unbiased[leaf],
        };
        (0..unbiased.len()).map(of_leaf).collect()
    }

    /// Their sum, over white noise at an Eb/N0 in dB.
    pub fn bler(&self, arithmetic: &Arithmetic, ebn0_db: f64) -> f64 {
        self.leaf_errors(arithmetic, &Reception::at(&self.code, arithmetic, ebn0_db)).iter().sum()
    }

    /// The Eb/N0 in dB at which that sum falls to `bler`, within 0.01 dB; 30 if it never does.
    pub fn crossing(&self, arithmetic: &Arithmetic, bler: f64) -> f64 {
        let mut low = -10.0;
        let mut high = 30.0;
        while high - low > 0.01 {
            let middle = (low + high) / 2.0;
            if self.bler(arithmetic, middle) > bler { low = middle } else { high = middle }
        }
        high
    }
}

/// The power mean of order 1/`root`.
fn power_mean(a: f64, b: f64, root: usize) -> f64 {
    let root = root as f64;
    libm::pow((libm::pow(a, 1.0 / root) + libm::pow(b, 1.0 / root)) / 2.0, root)
}
