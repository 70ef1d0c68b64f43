//! The Gaussian approximation: every LLR is taken as normal, with a variance of twice its mean.
//!
//! All functions come from `libm`, so that every platform builds the same code.

use super::Risks;
use crate::channel::{Awgn, tail};
use crate::{Decoding, Mode, RateMatch};
use libm::{exp, expm1, log, log1p, sqrt};
use std::sync::LazyLock;

/// The mean of a bit that is known.
const CERTAIN: f64 = 1e12;
/// The table's first value of ln(mean), and its step.
const START: f64 = -12.0;
const STEP: f64 = 1.0 / 16.0;

/// ln(−ln φ(m)) against ln m, which is close to a line of slope 1 at both ends.
///
/// φ(m) = 1 − E tanh(L/2) = exp(−m/4) · E sech(z·√(m/2)) for a standard normal z; the
/// trapezoid rule gives the latter to machine precision.
static PHI: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let entry = |index: u32| {
        let mean = exp(START + STEP * f64::from(index));
        let width = sqrt(mean / 2.0);
        let step = 0.4 / width.max(1.0);
        let term = |z: f64| exp(-0.5 * z * z) / libm::cosh(z * width);
        let sum = 1.0 + 2.0 * (1..80).map(|i| term(step * f64::from(i))).sum::<f64>();
        log(mean / 4.0 - log(sum * step / sqrt(std::f64::consts::TAU)))
    };
    (0..400).map(entry).collect()
});

/// −ln φ(mean).
fn certainty(mean: f64) -> f64 {
    let at = (log(mean) - START) / STEP;
    let index = (at as usize).min(PHI.len() - 2);
    exp(PHI[index] + (PHI[index + 1] - PHI[index]) * (at - index as f64))
}

fn mean_of(certainty: f64) -> f64 {
    let target = log(certainty);
    let index = PHI.partition_point(|&entry| entry <= target).clamp(1, PHI.len() - 1) - 1;
    exp(START + STEP * (index as f64 + (target - PHI[index]) / (PHI[index + 1] - PHI[index])))
}

/// The mean of f's result.
fn f(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 || a.max(b) >= CERTAIN {
        return a.min(b);
    }
    let low = certainty(a.min(b));
    let high = certainty(a.max(b));
    mean_of(if low < 1.0 {
        -log1p(-expm1(-low) * expm1(-high))
    } else {
        low - log1p(exp(low - high) - exp(-high))
    })
}

/// The chance that an LLR of this mean has the wrong sign.
pub(crate) fn error(mean: f64) -> f64 {
    tail(sqrt(mean / 2.0))
}

/// The mean LLRs of one channel, all the way down the tree.
pub(crate) struct Means {
    /// Of each bit of u.
    pub bits: Vec<f64>,
    /// The least of the 16 into each segment.
    segments: Vec<f64>,
}

impl Means {
    pub fn new(rate_match: &RateMatch, k: usize, ebn0_db: f64) -> Means {
        let sigma = Awgn::new(ebn0_db, k as f64 / rate_match.e() as f64).sigma;
        let mean = |copies: usize| match (copies, rate_match.mode()) {
            (0, Mode::Shortening) => CERTAIN,
            _ => copies as f64 * 2.0 / (sigma * sigma),
        };
        let mut bits: Vec<f64> = rate_match.copies().into_iter().map(mean).collect();
        let mut segments = Vec::new();
        // Neighbours mostly have the same inputs.
        let mut last = (0.0, 0.0, 0.0);
        for size in (1..=bits.len().ilog2()).rev().map(|level| 1 << level) {
            for node in bits.chunks_exact_mut(size) {
                if size == 16 {
                    segments.push(node.iter().copied().fold(f64::INFINITY, f64::min));
                }
                let (low, high) = node.split_at_mut(size / 2);
                for (a, b) in low.iter_mut().zip(high) {
                    if (*a, *b) != (last.0, last.1) {
                        last = (*a, *b, f(*a, *b));
                    }
                    (*a, *b) = (last.2, *a + *b);
                }
            }
        }
        Means { bits, segments }
    }
}

impl Risks for Means {
    fn scores(&self) -> &[f64] {
        &self.bits
    }

    fn of_bit(&self, position: usize) -> f64 {
        error(self.bits[position])
    }

    fn of_graft(&self, offset: usize, decoding: Decoding) -> f64 {
        let mean = self.segments[offset / 16];
        decoding.failure(|count| error(count as f64 * mean), 0.75)
    }

    fn node_price(&self) -> f64 {
        1.0
    }
}
