//! What a magnitude is rounded to.

use serde::{Deserialize, Serialize};

/// The bits that hold every number below `count`.
pub fn bits_below(count: usize) -> u32 {
    count.next_power_of_two().ilog2()
}

/// The LLRs into a subtree: a sign, and the magnitude `min(result >> shift, 2^(bits − 1) − 1)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Format {
    /// The width, with the sign.
    pub bits: u32,
    /// How many low bits of the f or g result are dropped.
    pub shift: u32,
    /// Whether g adds one where the magnitudes add. Its inputs may have been rounded down, by half
    /// a step each on average, and this gives that back. Only a right child can have it.
    pub carry: bool,
    /// Whether each magnitude m then becomes 2m + 1, the middle of its step. A leaf that adds LLRs
    /// needs this if they were rounded down, or the signs of the smallest would count for nothing.
    pub midpoint: bool,
}

impl Format {
    /// The format of floating point, which nothing narrows.
    pub const EXACT: Format = Format { bits: 32, shift: 0, carry: false, midpoint: false };

    /// A format of this width that does nothing but saturate.
    pub fn plain(bits: u32) -> Format {
        Format { bits, shift: 0, carry: false, midpoint: false }
    }

    /// The largest magnitude.
    pub fn limit(self) -> u32 {
        (1 << (self.bits - 1)) - 1
    }

    /// The magnitude that stands for an f or g result.
    pub fn narrow(self, magnitude: usize) -> usize {
        let kept = (magnitude >> self.shift).min(self.limit() as usize);
        if self.midpoint { 2 * kept + 1 } else { kept }
    }
}

/// A few unevenly spaced magnitudes, to which a g or a leaf rounds those that it reads.
///
/// A magnitude that reaches exactly i of the steps becomes value i. With steps 3, 6 and 10 and
/// values 1, 4, 8 and 13, a magnitude of 7 counts as 8. The sign stays.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Levels {
    /// From 1 up, rising.
    pub steps: Vec<u8>,
    /// One more than there are steps, rising.
    pub values: Vec<u8>,
}

impl Levels {
    /// The most steps that may be in use on one bus.
    pub const MOST_STEPS: usize = 15;
    /// The largest value.
    pub const TOP: u8 = 31;

    /// The bits that hold a sign, and a magnitude's place among so many steps.
    pub fn bits(steps: usize) -> u32 {
        1 + bits_below(steps + 1)
    }

    /// The magnitude that stands for this one.
    pub fn value(&self, magnitude: usize) -> u8 {
        self.values[self.steps.partition_point(|&step| usize::from(step) <= magnitude)]
    }

    /// The largest of its values.
    pub fn top(&self) -> u8 {
        self.values[self.steps.len()]
    }

    /// The bits that hold a sign and one of its values.
    pub fn value_bits(&self) -> u32 {
        self.top().ilog2() + 2
    }

    /// Whether they are well formed, for magnitudes up to `limit`.
    pub(crate) fn fit(&self, limit: u32) -> bool {
        let rise = |list: &[u8]| list.is_sorted_by(|a, b| a < b);
        (1..=Levels::MOST_STEPS).contains(&self.steps.len())
            && self.values.len() == self.steps.len() + 1
            && rise(&self.steps)
            && rise(&self.values)
            && self.steps.iter().all(|&step| (1..=limit).contains(&step.into()))
            && self.top() <= Levels::TOP
    }
}
