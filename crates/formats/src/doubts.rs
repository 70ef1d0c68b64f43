//! Judges whether a set of information positions looks like a polar code, as it was read.

use polar::polarization_weight;

/// A set with the bits of each index reversed.
pub fn reversed(info: &[bool]) -> Vec<bool> {
    (0..info.len()).map(|i| info[i.reverse_bits() >> (usize::BITS - info.len().ilog2())]).collect()
}

/// How much more reliable the information positions are than the average, in sum.
fn merit(info: &[bool]) -> f64 {
    let mean = polarization_weight(info.len() - 1) / 2.0;
    (0..info.len()).filter(|&i| info[i]).map(|i| polarization_weight(i) - mean).sum()
}

/// Whether both the worst position and the best are frozen, as only shortening leaves them. The
/// usual order of reliability then says little.
fn is_shortened(info: &[bool]) -> bool {
    !info[0] && !info[info.len() - 1]
}

/// Whether the frozen positions are the more reliable ones.
pub fn is_upside_down(info: &[bool]) -> bool {
    !is_shortened(info) && merit(info) < -1e-6
}

/// Whether the code would be better with its indices bit-reversed.
pub fn is_better_reversed(info: &[bool]) -> bool {
    !is_shortened(info) && merit(&reversed(info)) > merit(info) + 1e-6
}

/// The positions that shortening freezes: those with only frozen ones above them, where a position
/// is above another if it has all of that one's bits set.
fn shortened(info: &[bool]) -> Vec<bool> {
    let mut shortened = vec![false; info.len()];
    for at in (0..info.len()).rev() {
        let mut above = with_one_more_bit(at, info.len());
        shortened[at] = !info[at] && above.all(|other| shortened[other]);
    }
    shortened
}

/// The positions below `n` that have all the bits of `at` set, and one more.
pub fn with_one_more_bit(at: usize, n: usize) -> impl Iterator<Item = usize> {
    (0..n.ilog2()).map(move |level| at | 1 << level).filter(move |&other| other != at)
}

/// Whether the set keeps the order that all channels share: setting a bit of an information
/// position gives another, unless that is shortened. A few exceptions pass, as estimates leave
/// them.
pub fn is_polar(info: &[bool]) -> bool {
    let shortened = if is_shortened(info) { shortened(info) } else { vec![false; info.len()] };
    let above =
        (0..info.len()).filter(|&at| info[at]).flat_map(|at| with_one_more_bit(at, info.len()));
    let above = Vec::from_iter(above);
    let frozen = above.iter().filter(|&&other| !info[other] && !shortened[other]).count();
    100 * frozen <= above.len()
}
