//! Rate recovery, the first step of a plan: from the LLRs received to those of the mother code.

use crate::nr::fit::{self, Strength};
use crate::{Code, Mode, RateMatch};
use serde::{Deserialize, Serialize};

/// How the copies of a repeated bit become one channel LLR.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Copies {
    /// They are added in the order sent, and each sum saturates. That is exact for two copies, but
    /// forgets the earlier ones of many.
    #[default]
    Saturated,
    /// They are added exactly. The sum is divided by 2^[`Recovery::shift`], rounded with halves
    /// away from zero, and saturated.
    Summed,
}

/// How a block's LLRs are taken in. Only a 5G NR core that finds their scale takes more than the
/// decoder's own range, and halves them.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Intake {
    /// Each LLR saturates here before it is added to its copies.
    pub range: f32,
    /// How often each sum is halved, besides [`Recovery::shift`].
    pub halvings: u32,
}

impl Intake {
    /// LLRs that come at the decoder's scale, and saturate at its limit.
    pub fn up_to(limit: f32) -> Intake {
        Intake { range: limit, halvings: 0 }
    }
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
        let n = rate_match.n();
        let e = rate_match.e();
        let mut first = vec![e; n];
        (0..e.min(n)).for_each(|index| first[rate_match.position(index)] = index);
        let copies = if e > 2 * n { copies } else { Copies::Saturated };
        Recovery { rate_match: *rate_match, copies, first, places: Vec::new() }
    }

    /// That of a code's blocks, which come in the order of any chain.
    pub(crate) fn of(code: &Code, copies: Copies) -> Recovery {
        let order = code.chain().map_or(&[][..], |chain| chain.order());
        Recovery::new(code.rate_match(), copies).in_order(order)
    }

    /// Takes the bits as sent in the order of [`crate::nr::Chain::order`].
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

    /// The mother length.
    pub(crate) fn n(&self) -> usize {
        self.first.len()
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
        self.run_with(received, Intake::up_to(limit), limit, mother);
    }

    /// Makes the mother code's LLRs, all within ±`limit`, of LLRs that are taken in this way.
    pub(crate) fn run_with(
        &self,
        received: &[f32],
        intake: Intake,
        limit: f32,
        mother: &mut [f32],
    ) {
        let divisor = (1 << (self.shift() + intake.halvings)) as f32;
        let rounds = self.copies == Copies::Summed || intake.halvings > 0;
        let finish = |sum: f32| {
            let scaled = if rounds { (sum / divisor).round() } else { sum };
            // Adding 0.0 turns −0.0 into 0.0.
            scaled.clamp(-limit, limit) + 0.0
        };
        if self.is_identity() {
            for (out, llr) in mother.iter_mut().zip(received) {
                *out = finish(llr.clamp(-intake.range, intake.range));
            }
            return;
        }
        for (out, sum) in mother.iter_mut().zip(self.sums(received, intake.range)) {
            *out = sum.map_or(self.unsent(limit), finish);
        }
    }

    /// For each position the sum of its copies, which saturate at ±`range`; `None` if it is not
    /// sent.
    fn sums(&self, received: &[f32], range: f32) -> impl Iterator<Item = Option<f32>> {
        let saturates = self.copies == Copies::Saturated;
        let add = move |sum: f32, copy: f32| {
            if saturates { sum.clamp(-range, range) + copy } else { sum + copy }
        };
        (0..self.first.len()).map(move |position| {
            let copies = self.sources(position).map(|index| received[self.place(index)]);
            copies.map(|llr| llr.clamp(-range, range)).reduce(add)
        })
    }

    /// What a 5G NR core measures of a block of whole LLRs.
    pub(crate) fn strength(&self, received: &[f32], intake: Intake) -> Strength {
        let sums = self.sums(received, intake.range).flatten();
        Strength {
            heard: fit::heard(received, intake.range),
            combined: sums.map(|sum| sum.abs() as u32).sum(),
            shift: self.shift() + intake.halvings,
        }
    }
}
