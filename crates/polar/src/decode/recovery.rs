//! Rate recovery, the first step of a plan: from the LLRs received to those of the mother code.

use crate::{Mode, RateMatch, nr::fit::Strength};
use serde::{Deserialize, Serialize};

/// How the copies of a repeated bit become one channel LLR.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Copies {
    /// They are added in the order sent, and each sum saturates. That is exact for two copies, but
    /// forgets the earlier ones of many.
    #[default]
    Saturated,
    /// They are added exactly. The sum is divided by 2^[`Recovery::shift`], rounded with halves away
    /// from zero, and saturated.
    Summed,
}

/// Where each LLR of the mother code comes from. A zero comes out positive.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Recovery {
    rate_match: RateMatch,
    copies: Copies,
    /// For each position, the index of the first bit sent for it, or E.
    first: Vec<usize>,
    /// Where each rate-matched bit is received; empty if they come in order.
    places: Vec<usize>,
}

impl Recovery {
    /// The low bits that a sum of copies drops, by log2(E/N) rounded down. The noise of a sum grows
    /// with the square root of the copies. Around 32 of them one more bit goes, so that an input
    /// scale of 1 still leaves the decoder room.
    pub const SHIFTS: [u32; 13] = [0, 0, 1, 2, 3, 4, 4, 4, 4, 5, 5, 6, 6];

    /// Undoes `rate_match`.
    pub fn new(rate_match: &RateMatch, copies: Copies) -> Recovery {
        let (n, e) = (rate_match.n(), rate_match.e());
        let mut first = vec![e; n];
        (0..e.min(n)).for_each(|index| first[rate_match.position(index)] = index);
        let copies = if e > 2 * n { copies } else { Copies::Saturated };
        Recovery { rate_match: *rate_match, copies, first, places: Vec::new() }
    }

    /// The same, for bits that are sent in the order of [`crate::nr::Chain::order`].
    pub(crate) fn in_order(self, order: &[usize]) -> Recovery {
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &index)| places[index] = place);
        Recovery { places, ..self }
    }

    /// Where in a block one of [`Recovery::sources`] is received.
    pub fn place(&self, index: usize) -> usize {
        self.places.get(index).copied().unwrap_or(index)
    }

    /// The indices of the bits that are sent for a position, ascending.
    #[inline]
    pub fn sources(&self, position: usize) -> impl ExactSizeIterator<Item = usize> + use<> {
        (self.first[position]..self.rate_match.e()).step_by(self.first.len())
    }

    /// The most times that a position is sent.
    pub fn most_copies(&self) -> usize {
        self.rate_match.e().div_ceil(self.first.len())
    }

    /// Whether the LLRs come as the mother code has them.
    pub fn is_identity(&self) -> bool {
        self.rate_match.is_identity()
    }

    /// The LLR of a position that is not sent: `limit` if it is known to be 0, else zero.
    pub fn unsent<T: Default>(&self, limit: T) -> T {
        if self.rate_match.mode() == Mode::Shortening { limit } else { T::default() }
    }

    /// How copies are added. Up to two of them, both ways agree, and this says `Saturated`.
    pub fn copies(&self) -> Copies {
        self.copies
    }

    /// The low bits that a sum drops.
    pub fn shift(&self) -> u32 {
        match self.copies {
            Copies::Saturated => 0,
            Copies::Summed => {
                Recovery::SHIFTS[(self.rate_match.e() / self.first.len()).ilog2() as usize]
            }
        }
    }

    /// Makes the mother code's LLRs of those received, all within ±`limit`.
    pub fn run(&self, received: &[f32], limit: f32, mother: &mut [f32]) {
        // Adding 0.0 turns −0.0 into 0.0.
        let clean = |llr: f32| llr.clamp(-limit, limit) + 0.0;
        if self.is_identity() {
            return mother.iter_mut().zip(received).for_each(|(out, &llr)| *out = clean(llr));
        }
        let divisor = (1 << self.shift()) as f32;
        for (position, out) in mother.iter_mut().enumerate().take(self.first.len()) {
            let copies = self.sources(position).map(|index| clean(received[self.place(index)]));
            *out = match self.copies {
                Copies::Saturated => {
                    copies.reduce(|a, b| clean(a + b)).unwrap_or(self.unsent(limit))
                }
                Copies::Summed => clean((copies.sum::<f32>() / divisor).round()),
            };
        }
    }

    /// As [`Recovery::run`] with [`Copies::Summed`], for whole LLRs that are in range, and with more
    /// halvings of each sum.
    pub(crate) fn run_halved(
        &self,
        received: &[f32],
        halvings: u32,
        limit: f32,
        mother: &mut [f32],
    ) -> Strength {
        let heard = received.iter().map(|llr| llr.abs() as u32).sum();
        let mut strength = Strength { heard, combined: 0, shift: self.shift() + halvings };
        for (position, out) in mother.iter_mut().enumerate().take(self.first.len()) {
            let sum = self
                .sources(position)
                .map(|index| received[self.place(index)])
                .reduce(|a, b| a + b);
            strength.combined += sum.unwrap_or(0.0).abs() as u32;
            let scaled = sum.map(|sum| (sum / (1 << strength.shift) as f32).round());
            *out = scaled.unwrap_or(self.unsent(limit)).clamp(-limit, limit) + 0.0;
        }
        strength
    }
}

impl RateMatch {
    /// Makes the mother code's LLRs of those received, as [`Copies::Saturated`] does.
    pub fn recover(&self, received: &[f32], limit: f32, mother: &mut [f32]) {
        Recovery::new(self, Copies::Saturated).run(received, limit, mother);
    }
}
