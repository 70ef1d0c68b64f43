//! The decisions of [`polar::decide`], on rows. Candidates are visited in bit-reversed order, so
//! that the first of equals wins.

use crate::lanes::row::{LANES, Row, SIGN, each};
use polar::{Kind, graft};
use std::sync::LazyLock;

#[inline(always)]
pub fn reversed(index: usize, count: usize) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - count.ilog2()).unwrap_or(0)
}

#[inline(always)]
fn sign_if(condition: bool) -> u8 {
    if condition { SIGN } else { 0 }
}

#[inline(always)]
fn signed(llr: u8) -> i16 {
    let magnitude = i16::from(llr & !SIGN);
    if llr & SIGN == 0 { magnitude } else { -magnitude }
}

#[inline(always)]
fn sum(llrs: &[Row], group: usize, groups: usize) -> [i32; LANES] {
    let mut sum = [0; LANES];
    for row in llrs.chunks_exact(groups) {
        sum = each(|i| sum[i] + i32::from(signed(row[group][i])));
    }
    sum
}

#[inline(always)]
fn repeat(pattern: &[Row], x: &mut [Row]) {
    for rows in x.chunks_exact_mut(pattern.len()) {
        rows.copy_from_slice(pattern);
    }
}

/// A group's parity, as the sign, and its least magnitude.
#[inline(always)]
fn summary(llrs: &[Row], group: usize, groups: usize) -> Row {
    let mut parity = [0; LANES];
    let mut least = [!SIGN; LANES];
    for rows in llrs.chunks_exact(groups) {
        parity = each(|i| parity[i] ^ rows[group][i]);
        least = each(|i| least[i].min(rows[group][i] & !SIGN));
    }
    each(|i| parity[i] & SIGN | least[i])
}

/// Takes a group's signs. Where `flip` has its sign set, the first LLR of its magnitude flips.
#[inline(always)]
fn flip_weakest(llrs: &[Row], group: usize, groups: usize, mut flip: Row, x: &mut [Row]) {
    let count = llrs.len() / groups;
    for index in 0..count {
        let at = group + groups * reversed(index, count);
        let hit = each(|i| sign_if(llrs[at][i] | SIGN == flip[i]));
        x[at] = each(|i| llrs[at][i] & SIGN ^ hit[i]);
        flip = each(|i| flip[i] ^ hit[i]);
    }
}

#[inline(always)]
fn parity_checks(llrs: &[Row], groups: usize, x: &mut [Row]) {
    for group in 0..groups {
        flip_weakest(llrs, group, groups, summary(llrs, group, groups), x);
    }
}

#[inline(always)]
fn pcr(llrs: &[Row], x: &mut [Row]) {
    let sums = [sum(llrs, 0, 4), sum(llrs, 1, 4), sum(llrs, 2, 4), sum(llrs, 3, 4)];
    let least = each(|i| {
        sums[0][i].abs().min(sums[1][i].abs()).min(sums[2][i].abs()).min(sums[3][i].abs())
    });
    let mut flip = each(|i| sign_if(sums[0][i] ^ sums[1][i] ^ sums[2][i] ^ sums[3][i] < 0));
    let mut pattern = [[0; LANES]; 4];
    for at in [0, 2, 1, 3] {
        let hit = each(|i| flip[i] & sign_if(sums[at][i].abs() == least[i]));
        pattern[at] = each(|i| sign_if(sums[at][i] < 0) ^ hit[i]);
        flip = each(|i| flip[i] ^ hit[i]);
    }
    repeat(&pattern, x);
}

#[inline(always)]
fn rpc(llrs: &[Row], x: &mut [Row]) {
    let votes =
        [summary(llrs, 0, 4), summary(llrs, 1, 4), summary(llrs, 2, 4), summary(llrs, 3, 4)];
    let total = sum(&votes, 0, 1);
    for (group, vote) in votes.iter().enumerate() {
        flip_weakest(llrs, group, 4, each(|i| vote[i] ^ sign_if(total[i] < 0)), x);
    }
}

#[inline(always)]
fn syndrome(x: &[Row], columns: &[u8; 16]) -> Row {
    let mut syndrome = [0; LANES];
    for (row, &column) in x.iter().zip(columns) {
        syndrome = each(|i| syndrome[i] ^ if row[i] & SIGN == 0 { 0 } else { column });
    }
    syndrome
}

#[inline(always)]
fn bch7(llrs: &[Row], x: &mut [Row]) {
    let cubes = graft::locator_cubes();
    let columns: [u8; 16] =
        std::array::from_fn(|bit| (graft::LOCATOR[bit] | cubes[bit] << 4) as u8);
    parity_checks(llrs, 1, x);
    let syndrome = syndrome(x, &columns);
    for (first, row) in x.iter_mut().enumerate() {
        for second in (0..16).filter(|&second| second != first) {
            *row = each(|i| row[i] ^ sign_if(syndrome[i] == columns[first] ^ columns[second]));
        }
    }
}

#[inline(always)]
fn bch11(llrs: &[Row], x: &mut [Row]) {
    x.copy_from_slice(llrs);
    x[1] = each(|i| if llrs[0][i] & !SIGN > llrs[1][i] & !SIGN { llrs[0][i] } else { llrs[1][i] });
    let columns = graft::LOCATOR.map(|locator| locator as u8);
    let syndrome = syndrome(x, &columns);
    for (row, column) in x.iter_mut().zip(columns) {
        *row = each(|i| row[i] & SIGN ^ sign_if(syndrome[i] == column));
    }
    x[0] = x[1];
}

#[inline(always)]
fn hadamard(kind: Kind, llrs: &[Row], x: &mut [Row]) {
    static WORDS: LazyLock<[u16; 64]> =
        LazyLock::new(|| std::array::from_fn(|index| graft::hadamard_word(Kind::Soft7, index)));
    let cosets = graft::cosets(kind);
    let words = &*WORDS;
    let mut spectra = [[0i16; LANES]; 64];
    for (spectrum, leader) in spectra.chunks_exact_mut(16).zip(cosets) {
        for (row, at) in llrs.iter().zip(graft::LOCATOR) {
            let flip = sign_if(leader >> at & 1 == 1);
            spectrum[at] = each(|i| signed(row[i] ^ flip));
        }
        for step in [1, 2, 4, 8] {
            for at in (0..16).filter(|at| at & step == 0) {
                let a = spectrum[at];
                let b = spectrum[at + step];
                spectrum[at] = each(|i| a[i] + b[i]);
                spectrum[at + step] = each(|i| a[i] - b[i]);
            }
        }
    }
    let mut peak = [-1i16; LANES];
    let mut word = [0u16; LANES];
    for index in 0..16 * cosets.len() {
        let at = reversed(index, 16 * cosets.len());
        let value = &spectra[at];
        let own = words[at];
        word = each(
            |i| if value[i].abs() > peak[i] { own ^ (value[i] >> 15) as u16 } else { word[i] },
        );
        peak = each(|i| peak[i].max(value[i].abs()));
    }
    for (bit, row) in x.iter_mut().enumerate() {
        *row = each(|i| sign_if(word[i] >> bit & 1 == 1));
    }
}

#[inline(always)]
fn soft11(llrs: &[Row], x: &mut [Row]) {
    let mut ordered = [[0; LANES]; 16];
    let mut word = [[0; LANES]; 16];
    let mut cost = [[0; LANES]; 16];
    for (row, at) in llrs.iter().zip(graft::LOCATOR) {
        ordered[at] = *row;
    }
    parity_checks(&ordered, 1, &mut word);
    let syndrome = syndrome(&word, &std::array::from_fn(|at| at as u8));
    for at in 0..16 {
        // A flipped bit's cost is negative. No pair's is, so bytes that wrap give the right sums.
        cost[at] = each(|i| signed(ordered[at][i] ^ word[at][i]) as u8);
    }
    let mut partner = cost;
    for step in [1, 2, 4, 8] {
        let before = partner;
        for at in 0..16 {
            partner[at] = each(|i| {
                if syndrome[i] & step as u8 == 0 { before[at][i] } else { before[at ^ step][i] }
            });
        }
    }
    let mut least = [u8::MAX; LANES];
    let mut best = [0; LANES];
    for index in 0..16 {
        let at = reversed(index, 16);
        let pair = each(|i| cost[at][i].wrapping_add(partner[at][i]));
        best = each(|i| if pair[i] < least[i] { at as u8 } else { best[i] });
        least = each(|i| least[i].min(pair[i]));
    }
    for (row, at) in x.iter_mut().zip(graft::LOCATOR) {
        *row = each(|i| {
            word[at][i] ^ sign_if(best[i] == at as u8) ^ sign_if(best[i] ^ syndrome[i] == at as u8)
        });
    }
}

#[inline(always)]
pub(crate) fn decide(kind: Kind, llrs: &[Row], x: &mut [Row]) {
    match kind {
        Kind::Rate0 => x.fill([0; LANES]),
        Kind::Rep | Kind::Rep2 => {
            let groups = kind.info_bits(x.len());
            let mut pattern = [[0; LANES]; 2];
            for (group, row) in pattern[..groups].iter_mut().enumerate() {
                let total = sum(llrs, group, groups);
                *row = each(|i| sign_if(total[i] < 0));
            }
            repeat(&pattern[..groups], x);
        }
        Kind::Pcr => pcr(llrs, x),
        Kind::Rpc => rpc(llrs, x),
        Kind::Spc2 => parity_checks(llrs, 2, x),
        Kind::Spc => parity_checks(llrs, 1, x),
        Kind::Rate1 => {
            for (bits, row) in x.iter_mut().zip(llrs) {
                *bits = each(|i| row[i] & SIGN);
            }
        }
        Kind::Bch7 => bch7(llrs, x),
        Kind::Bch11 => bch11(llrs, x),
        Kind::Soft5 | Kind::Soft7 => hadamard(kind, llrs, x),
        Kind::Soft11 => soft11(llrs, x),
    }
}
