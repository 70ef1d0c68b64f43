//! The decision of each node type, with every tie rule. The templates follow these exactly.
//!
//! An LLR is a sign and a magnitude, so a zero has a sign too, and the sign is the hard decision.
//! Of equal candidates the first in bit-reversed index order wins: 0, M/2, M/4, 3M/4, … Sums
//! inside a node are exact, and a sum of zero decides 0.

use crate::{Family, Kind, graft};

fn hard(llr: f32) -> u8 {
    u8::from(llr.is_sign_negative())
}

/// Whether `a` comes before `b` in bit-reversed order.
fn precedes(a: usize, b: usize) -> bool {
    a.reverse_bits() < b.reverse_bits()
}

/// The index, among `first`, `first + step`, …, of the smallest magnitude.
pub fn weakest(llrs: &[f32], first: usize, step: usize) -> usize {
    let mut best = first;
    let mut least = llrs[first].abs();
    for index in (first..llrs.len()).step_by(step) {
        let magnitude = llrs[index].abs();
        if magnitude < least || (magnitude == least && precedes(index, best)) {
            best = index;
            least = magnitude;
        }
    }
    best
}

fn parity(x: &[u8], first: usize, step: usize) -> u8 {
    x[first..].iter().step_by(step).fold(0, |sum, bit| sum ^ bit)
}

/// The sum of each of `G` interleaved groups; a zero comes out positive.
fn sums<const G: usize>(llrs: &[f32]) -> [f32; G] {
    let add = |sums: [f32; G], llrs: &[f32; G]| std::array::from_fn(|g| sums[g] + llrs[g]);
    llrs.as_chunks().0.iter().fold([0.0; G], add)
}

fn repeat<const G: usize>(pattern: [u8; G], x: &mut [u8]) {
    x.as_chunks_mut().0.fill(pattern);
}

fn signs(llrs: &[f32], x: &mut [u8]) {
    x.iter_mut().zip(llrs).for_each(|(bit, &llr)| *bit = hard(llr));
}

/// Wagner's rule in each of `groups` interleaved groups: if parity fails, flip the weakest bit.
fn parity_checks(llrs: &[f32], groups: usize, x: &mut [u8]) {
    signs(llrs, x);
    for group in 0..groups {
        if parity(x, group, groups) == 1 {
            x[weakest(llrs, group, groups)] ^= 1;
        }
    }
}

fn pcr(llrs: &[f32], x: &mut [u8]) {
    let mut pattern = [0; 4];
    parity_checks(&sums::<4>(llrs), 1, &mut pattern);
    repeat(pattern, x);
}

/// Gives the four groups the parity that costs less; even, if both cost the same.
fn rpc(llrs: &[f32], x: &mut [u8]) {
    signs(llrs, x);
    let groups = [0, 1, 2, 3].map(|group| (parity(x, group, 4), weakest(llrs, group, 4)));
    let votes = groups.map(|(odd, at)| if odd == 1 { -llrs[at].abs() } else { llrs[at].abs() });
    let common = hard(sums::<1>(&votes)[0]);
    groups.iter().for_each(|&(odd, at)| x[at] ^= odd ^ common);
}

fn hard_word(llrs: &[f32]) -> u16 {
    llrs.iter().enumerate().map(|(i, &llr)| u16::from(hard(llr)) << i).sum()
}

/// Makes the parity even at the weakest bit, then corrects two errors. If more are left, the word
/// stays as it is.
fn bch7(llrs: &[f32]) -> u16 {
    let mut word = hard_word(llrs);
    if word.count_ones() % 2 == 1 {
        word ^= 1 << weakest(llrs, 0, 1);
    }
    word ^ graft::double_error(word)
}

/// Decides the repeated bit by the stronger copy (bit 1, if they are equal), then corrects one
/// error.
fn bch11(llrs: &[f32]) -> u16 {
    let repeated = hard(llrs[usize::from(llrs[0].abs() <= llrs[1].abs())]);
    let word = hard_word(llrs) & !3 | u16::from(repeated) << 1;
    let syndrome = graft::syndrome(word, &graft::LOCATOR);
    let error: u16 = (1..16).map(|i| u16::from(graft::LOCATOR[i] == syndrome) << i).sum();
    let corrected = word ^ error;
    corrected | corrected >> 1 & 1
}

pub(crate) fn by_locator(llrs: &[f32]) -> [f32; 16] {
    let mut ordered = [0.0; 16];
    (0..16).for_each(|i| ordered[graft::LOCATOR[i]] = llrs[i]);
    ordered
}

/// Maximum likelihood: the largest Hadamard coefficient of any coset.
fn hadamard(kind: Kind, llrs: &[f32]) -> u16 {
    let ordered = by_locator(llrs);
    let mut best = 0;
    let mut peak = 0.0f32;
    for (coset, leader) in graft::cosets(kind).iter().enumerate() {
        let mut t: [f32; 16] =
            std::array::from_fn(|i| if leader >> i & 1 == 1 { -ordered[i] } else { ordered[i] });
        for step in [8, 4, 2, 1] {
            t = std::array::from_fn(|i| {
                if i & step == 0 { t[i] + t[i | step] } else { t[i ^ step] - t[i] }
            });
        }
        for (index, value) in (16 * coset..).zip(t) {
            if value.abs() > peak.abs() || (value.abs() == peak.abs() && precedes(index, best)) {
                best = index;
                peak = value;
            }
        }
    }
    graft::hadamard_word(kind, best) ^ if peak < 0.0 { 0xffff } else { 0 }
}

/// Makes the parity even at the weakest bit, then flips the cheapest of the eight pairs that clear
/// the syndrome. Flipping the weakest bit back earns its magnitude. Ties go by locator.
fn soft11(llrs: &[f32]) -> u16 {
    let ordered = by_locator(llrs);
    let mut word = hard_word(&ordered);
    let mut cost = ordered.map(f32::abs);
    if word.count_ones() % 2 == 1 {
        let at = weakest(&ordered, 0, 1);
        word ^= 1 << at;
        cost[at] = -cost[at];
    }
    let syndrome = graft::syndrome(word, &std::array::from_fn(|i| i));
    // No pair costs less than zero, since a refund is the smallest magnitude of all.
    let at = weakest(&std::array::from_fn::<_, 16, _>(|i| cost[i] + cost[i ^ syndrome]), 0, 1);
    word ^= 1 << at ^ 1 << (at ^ syndrome);
    (0..16).map(|i| (word >> graft::LOCATOR[i] & 1) << i).sum()
}

/// Writes to `x` the code bits that a node decides on for `llrs`.
pub fn decide(kind: Kind, llrs: &[f32], x: &mut [u8]) {
    let word = match kind {
        Kind::Rate0 => return x.fill(0),
        Kind::Rep => return repeat(sums::<1>(llrs).map(hard), x),
        Kind::Rep2 => return repeat(sums::<2>(llrs).map(hard), x),
        Kind::Pcr => return pcr(llrs, x),
        Kind::Rpc => return rpc(llrs, x),
        Kind::Spc2 => return parity_checks(llrs, 2, x),
        Kind::Spc => return parity_checks(llrs, 1, x),
        Kind::Rate1 => return signs(llrs, x),
        Kind::Bch7 => bch7(llrs),
        Kind::Bch11 => bch11(llrs),
        Kind::Soft5 | Kind::Soft7 => hadamard(kind, llrs),
        Kind::Soft11 => soft11(llrs),
    };
    x.iter_mut().enumerate().for_each(|(i, bit)| *bit = (word >> i & 1) as u8);
}

/// [`decide`] without the uniqueness circuit: `spc` and `spc2` flip every bit that ties for the
/// weakest. It shows what that circuit is worth; no hardware does this.
pub fn decide_multi_hot(kind: Kind, llrs: &[f32], x: &mut [u8]) {
    if kind.entry().family != Family::Checks {
        return decide(kind, llrs, x);
    }
    let groups = x.len() - kind.info_bits(x.len());
    signs(llrs, x);
    for group in 0..groups {
        let odd = parity(x, group, groups);
        let least = llrs[weakest(llrs, group, groups)].abs();
        let ties = (group..x.len()).step_by(groups).filter(|&i| llrs[i].abs() == least);
        ties.for_each(|i| x[i] ^= odd);
    }
}
