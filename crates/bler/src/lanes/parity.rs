//! What a path keeps for 5G NR's parity-check bits, on rows.
//!
//! Bit r of a lane's sums is the sum of its bits so far whose position leaves the remainder r.

use super::row::{Row, SIGN, each};
use polar::{Step, nr::PARITY_PERIOD};

/// The value of the check at a step, as a decided bit.
#[inline(always)]
pub fn check(sums: &Row, step: &Step) -> Row {
    let mask = 1 << (step.offset % PARITY_PERIOD);
    each(|i| if sums[i] & mask == 0 { 0 } else { SIGN })
}

/// Adds the word of a leaf that is no check to the sums.
#[inline(always)]
pub fn add(sums: &mut Row, step: &Step, word: &[Row]) {
    // A bit of the word reaches each bit of u whose position its own covers.
    let mut shares = Vec::from_iter(step.positions().map(|at| 1u8 << (at % PARITY_PERIOD)));
    for bit in (0..step.size.ilog2()).map(|level| 1 << level) {
        (0..step.size).filter(|at| at & bit != 0).for_each(|at| shares[at] ^= shares[at ^ bit]);
    }
    for (row, share) in word.iter().zip(shares) {
        *sums = each(|i| sums[i] ^ if row[i] & SIGN == 0 { 0 } else { share });
    }
}
