//! Frames as the beats of a stream. All bits are lowest first, a byte each.

use crate::pack_llrs;

/// So many of a number's lowest bits.
#[doc(hidden)]
pub fn bits_of(number: u64, count: usize) -> Vec<u8> {
    (0..count).map(|bit| (number >> bit & 1) as u8).collect()
}

/// Cuts bits into beats of so many, the last filled with zeros. Each has `tlast` above its data,
/// and above that `user`, which is zero on all but the last.
pub fn of_bits(bits: &[u8], width: usize, user: &[u8]) -> Vec<Vec<u8>> {
    let count = bits.len().div_ceil(width);
    let beat = |(index, data): (usize, &[u8])| {
        let last = u8::from(index + 1 == count);
        let flags = [1].iter().chain(user).map(|flag| flag & last);
        data.iter().copied().chain(vec![0; width - data.len()]).chain(flags).collect()
    };
    bits.chunks(width).enumerate().map(beat).collect()
}

/// Cuts LLRs into beats of so many, a byte each. Each beat has `tlast` above its data.
pub fn of_llrs(llrs: &[f32], count: usize) -> Vec<Vec<u8>> {
    of_bits(&pack_llrs(llrs, 8), 8 * count, &[])
}

/// Bits in hex, the highest first.
pub(crate) fn hex(bits: &[u8]) -> String {
    let digit = |bits: &[u8]| bits.iter().rev().fold(0, |digit, bit| digit << 1 | bit);
    bits.chunks(4).rev().map(|bits| format!("{:x}", digit(bits))).collect()
}
