//! 5G NR's polar code, and the chain around it: 3GPP TS 38.212, sections 5.1 to 5.4, 6.3.1, 7.1 and
//! 7.3. The scrambling of the bits sent, and modulation, are not part of it.

mod broadcast;
mod chain;
mod false_alarm;
pub(crate) mod fit;
mod size;
mod tables;

pub use broadcast::Cell;
pub use chain::{Chain, PARITY_PERIOD};
pub use false_alarm::metric_limit;
pub use size::{Channel, Size};
pub use tables::{INPUT_PATTERN, SEQUENCE, SUB_BLOCKS};

use crate::{Mode, RateMatch, Result};

/// The position in the codeword of bit `slot` of the interleaved word.
pub fn interleave(slot: usize, n: usize) -> usize {
    let block = n / 32;
    usize::from(SUB_BLOCKS[slot / block]) * block + slot % block
}

/// The mother length for `k` bits in `e`.
pub(crate) fn mother_length(k: usize, e: usize, n_max: usize) -> usize {
    let above = e.next_power_of_two();
    let for_e = if 16 * e <= 9 * above && 16 * k < 9 * e { above / 2 } else { above };
    for_e.min((8 * k).next_power_of_two()).min(n_max).max(32)
}

pub(crate) fn rate_match(n: usize, k: usize, e: usize) -> Result<RateMatch> {
    let mode = match e.cmp(&n) {
        std::cmp::Ordering::Equal => Mode::None,
        std::cmp::Ordering::Greater => Mode::Repetition,
        std::cmp::Ordering::Less if 16 * k <= 7 * e => Mode::Puncturing,
        std::cmp::Ordering::Less => Mode::Shortening,
    };
    RateMatch::new(n, e, mode, true)
}

/// How many of the lowest positions are frozen when puncturing, besides those not sent.
pub(crate) fn frozen_prefix(n: usize, e: usize) -> usize {
    if 4 * e >= 3 * n { (3 * n - 2 * e).div_ceil(4) } else { (9 * n - 4 * e).div_ceil(16) }
}
