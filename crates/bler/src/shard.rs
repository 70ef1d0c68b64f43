//! A simulation in shares, for many machines: which frames are whose, and how the results add up.

use crate::Point;
use crate::link::BLOCK;
use serde::{Deserialize, Serialize};

/// One of so many disjoint shares of the frames. The blocks of 512 frames are dealt out in turn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// The only share of a whole simulation.
    pub const ALL: Shard = Shard { number: 1, count: 1 };
    /// The most shares.
    pub const MOST: u64 = 100_000;

    /// Which it is, from 1 to [`Shard::count`].
    pub fn number(self) -> u64 {
        self.number
    }

    /// How many there are.
    pub fn count(self) -> u64 {
        self.count
    }

    /// How many blocks it has, of so many frames in all.
    pub(crate) fn blocks(self, frames: u64) -> u64 {
        frames.div_ceil(BLOCK).saturating_sub(self.number - 1).div_ceil(self.count)
    }

    /// The place of one of its blocks among all.
    pub(crate) fn block(self, own: u64) -> u64 {
        own * self.count + self.number - 1
    }
}

/// `I/N`. Job arrays count from 0 or from 1, so 0 is another name for N.
impl std::str::FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Shard, String> {
        let number = |part: &str| part.trim().parse::<u64>().ok();
        match text.split_once('/').and_then(|(own, all)| number(own).zip(number(all))) {
            Some((own, count @ 1..=Shard::MOST)) if own <= count => {
                Ok(Shard { number: if own == 0 { count } else { own }, count })
            }
            _ => Err(format!(
                "use I/N, as in 3/16, with I at most N, and N from 1 to {}",
                Shard::MOST
            )),
        }
    }
}

/// A point, with all that is needed to add another to it.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub struct Tally {
    /// The point.
    #[serde(flatten)]
    pub point: Point,
    /// The sum over its frames of the square of their wrong bits, for the interval of the BER.
    #[serde(default)]
    pub bit_error_squares: f64,
}

impl Tally {
    /// The sum with other frames of the same simulation, whose messages have `k` bits.
    pub fn plus(self, other: Tally, k: usize) -> Tally {
        let a = self.point;
        let b = other.point;
        let counts = Point {
            frames: a.frames.saturating_add(b.frames),
            frame_errors: a.frame_errors.saturating_add(b.frame_errors),
            undetected_errors: a.undetected_errors.saturating_add(b.undetected_errors),
            bit_errors: a.bit_errors.saturating_add(b.bit_errors),
            ..a
        };
        let bit_error_squares = self.bit_error_squares + other.bit_error_squares;
        Tally { point: counts.with_rates(k, bit_error_squares), bit_error_squares }
    }
}
