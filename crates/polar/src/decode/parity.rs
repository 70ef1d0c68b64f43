//! What a decoder keeps of a path for 5G NR's parity-check bits.

use crate::{Step, code::encoder::transform, nr::PARITY_PERIOD};

/// Bit r is the sum of the bits so far whose position leaves the remainder r.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct ParitySums(u8);

impl ParitySums {
    /// The value of the check at a step.
    pub fn check(self, step: &Step) -> u8 {
        self.0 >> (step.offset % PARITY_PERIOD) & 1
    }

    /// The sums after a leaf with this word.
    pub fn after(self, step: &Step, word: &[u8]) -> ParitySums {
        if step.is_parity {
            return self;
        }
        let mut u = word.to_vec();
        transform(&mut u);
        let shares = step.positions().zip(u).map(|(at, bit)| bit << (at % PARITY_PERIOD));
        ParitySums(shares.fold(self.0, |sums, share| sums ^ share))
    }
}
