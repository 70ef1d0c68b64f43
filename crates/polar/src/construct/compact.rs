//! The weights of the compact construction: roughly, the storage that waits for a leaf.
//!
//! These constants are part of the code's definition. They were set once, from the unrolled
//! decoder, and must never follow the models of its delay and area.

use crate::{Decoding, Family, Leaf};

/// Its nodes may be this narrow. Two or three of them are as fast as a grafted node, and err less.
pub(super) const SEGMENT: usize = 4;

/// The time that a leaf takes with the f and g before it, in units of its own.
fn time(leaf: &Leaf) -> f64 {
    let levels = f64::from(leaf.size.ilog2());
    match leaf.kind.entry().family {
        Family::Frozen | Family::Signs => 1.4,
        // Its sibling is decoded at the same time.
        Family::Sums => 1.4,
        Family::Checks => 1.6 + 0.35 * levels,
        Family::Votes => 3.6 + 0.35 * levels,
        Family::Graft(graft) => match graft.decoding {
            Decoding::OneError => 3.1,
            Decoding::TwoErrors => 5.4,
            Decoding::Soft(_) => 12.0,
        },
    }
}

/// What a leaf of a code of length `n` costs, in average leaves of the optimal construction.
pub(super) fn weight(leaf: &Leaf, n: usize) -> f64 {
    // The LLRs of each branch wait for its left half, and the decided bits for the end.
    let waits = |size: &usize| *size > leaf.size && leaf.offset & (size / 2) == 0;
    let sizes = (1..=n.ilog2()).map(|level| 1 << level).filter(waits);
    let bits: usize = sizes.map(|size| if size == n { 3 * size } else { 2 * size }).sum();
    time(leaf) * (bits + leaf.offset) as f64 / n as f64
}
