//! The chance of an error at each position, by density evolution.
//!
//! The Gaussian approximation is right in the bulk of each density. At a low error rate only their
//! tails count, and there it misjudges which positions fail first.
//!
//! All of this is part of the definition of a code, so its results must never change.

use super::Risks;
use crate::channel::Awgn;
use crate::fixed_point::density::Density;
use crate::fixed_point::evolution::Densities;
use crate::fixed_point::reception::Reception;
use crate::{Copies, Decoding, Format, RateMatch, Recovery};

/// The LLRs of the channel, those inside, and the sums within a grafted node.
const CHANNEL: Format = Format { bits: 6, ..INSIDE };
const INSIDE: Format = Format { bits: 7, shift: 0, carry: false, midpoint: false };
const IN_A_GRAFT: Format = Format { bits: 8, ..INSIDE };
/// Sums are halved until the largest stands for a true LLR of at least this, and saturate from
/// then.
const ENOUGH: f64 = 60.0;
/// They are not halved while saturation is as rare as this.
const RARE: f64 = 2e-3;

pub(super) struct Evolved {
    /// The chance of an error in each bit of u, with its sign reversed.
    scores: Vec<f64>,
    /// The LLRs into each segment of 16.
    segments: Vec<Density>,
    node_price: f64,
}

impl Evolved {
    /// For a message of `k` bits at an Eb/N0 in dB, and a code that is to reach `bler`.
    pub fn new(rate_match: &RateMatch, k: usize, ebn0_db: f64, bler: f64) -> Evolved {
        let noise = Awgn::new(ebn0_db, k as f64 / rate_match.e() as f64);
        let recovery = Recovery::new(rate_match, Copies::Summed);
        // The range ends one standard deviation above a noiseless symbol, and at low rates further
        // out.
        let range = (1.0 + noise.sigma).max(2.5 * noise.sigma);
        let scale = f64::from(CHANNEL.limit()) / range;
        let reception = Reception::of_noise(noise, scale, CHANNEL.limit());
        let unit = 2.0 / (noise.sigma * noise.sigma) / scale * f64::from(1 << recovery.shift());

        // Far down, the curve is so steep that twice the BLER costs next to no dB.
        let depth = (libm::log(bler) / libm::log(super::DESIGN_BLER)).max(1.0);
        let node_price = depth * depth;
        let mut evolved = Evolved { scores: Vec::new(), segments: Vec::new(), node_price };
        evolved.descend(&Densities::received(&recovery, &reception, CHANNEL), rate_match.n(), unit);
        evolved
    }

    /// Appends the figures of a subtree. One step of its LLRs stands for the true LLR `unit`.
    fn descend(&mut self, llrs: &Densities, size: usize, unit: f64) {
        if size == 16 {
            self.segments.push(llrs.mixture());
        }
        if size == 1 {
            self.scores.push(-llrs.mixture().error());
            return;
        }
        self.descend(&llrs.child(false, false), size / 2, unit);
        let sums = llrs.child(true, false);
        let limit = INSIDE.limit();
        let shift = u32::from(f64::from(limit) * unit < ENOUGH && sums.overflow(limit) > RARE);
        let narrowed = sums.narrow(Format { shift, ..INSIDE });
        self.descend(&narrowed, size / 2, unit * f64::from(1 << shift));
    }
}

impl Risks for Evolved {
    fn scores(&self) -> &[f64] {
        &self.scores
    }

    fn of_bit(&self, position: usize) -> f64 {
        -self.scores[position]
    }

    fn of_graft(&self, offset: usize, decoding: Decoding) -> f64 {
        self.segments[offset / 16].grafted_error(decoding, IN_A_GRAFT)
    }

    fn node_price(&self) -> f64 {
        self.node_price
    }
}
