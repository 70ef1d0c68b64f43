//! f, g and the partial sums, on rows.

use crate::lanes::isa::Isa;
use crate::lanes::row::{Row, SIGN, each};
use polar::{Format, Step};

#[inline(always)]
fn narrow<const SHIFTS: bool>(magnitude: u8, format: Format, limit: u8) -> u8 {
    // Bytes have no shift of their own, and few formats need one.
    if SHIFTS { magnitude >> (format.shift & 7) } else { magnitude }.min(limit)
}

/// Each LLR of a level, with the two of the level above that make it.
#[inline(always)]
fn butterflies<'a>(
    own: &'a mut [Row],
    above: &'a [Row],
) -> impl Iterator<Item = (&'a mut u8, (&'a u8, &'a u8))> {
    let (low, high) = above.split_at(own.len());
    own.as_flattened_mut().iter_mut().zip(low.as_flattened().iter().zip(high.as_flattened()))
}

#[inline(always)]
fn minima<const SHIFTS: bool>(own: &mut [Row], above: &[Row], format: Format) {
    let limit = format.limit() as u8;
    for (out, (a, b)) in butterflies(own, above) {
        *out = narrow::<SHIFTS>((a & !SIGN).min(b & !SIGN), format, limit) | (a ^ b) & SIGN;
    }
}

#[inline(always)]
fn sums<const SHIFTS: bool>(own: &mut [Row], above: &[Row], left: &[Row], format: Format) {
    let limit = format.limit() as u8;
    for ((out, (a, b)), left) in butterflies(own, above).zip(left.as_flattened()) {
        let x = a & !SIGN;
        let y = b & !SIGN;
        let clash = (a ^ left ^ b) & SIGN;
        let magnitude =
            if clash == 0 { x + y + u8::from(format.carry) } else { x.max(y) - x.min(y) };
        *out =
            narrow::<SHIFTS>(magnitude, format, limit) | (b & SIGN ^ if x > y { clash } else { 0 });
    }
}

/// A left child's LLRs.
#[inline(always)]
pub fn f(step: &Step, own: &mut [Row], above: &[Row]) {
    match step.format.shift {
        0 => minima::<false>(own, above, step.format),
        _ => minima::<true>(own, above, step.format),
    }
}

/// A right child's LLRs.
#[inline(always)]
pub fn g(step: &Step, own: &mut [Row], above: &[Row], left: &[Row]) {
    match step.format.shift {
        0 => sums::<false>(own, above, left, step.format),
        _ => sums::<true>(own, above, left, step.format),
    }
}

/// Makes a branch's word of its children's.
#[inline(always)]
pub fn combine(x: &mut [Row]) {
    let (left, right) = x.split_at_mut(x.len() / 2);
    for (left, right) in left.as_flattened_mut().iter_mut().zip(right.as_flattened()) {
        *left ^= right;
    }
}

/// What a step's levels make of each magnitude, at least as far as their last step. It is empty
/// without levels.
pub fn table(step: &Step) -> Vec<[u8; 16]> {
    let Some(levels) = &step.levels else { return Vec::new() };
    let parts = 0..=usize::from(levels.steps[levels.steps.len() - 1]) / 16;
    parts.map(|part| std::array::from_fn(|low| levels.value(16 * part + low))).collect()
}

#[inline(always)]
pub fn round_to(isa: Isa, table: &[[u8; 16]], llrs: &mut [Row]) {
    if let [only] = table {
        for row in llrs {
            let values = isa.shuffle(only, &each(|i| (row[i] & !SIGN).min(15)));
            *row = each(|i| row[i] & SIGN | values[i]);
        }
    } else if !table.is_empty() {
        let last = (16 * table.len() - 1) as u8;
        for row in llrs {
            let values = isa.look_up(table, &each(|i| (row[i] & !SIGN).min(last)));
            *row = each(|i| row[i] & SIGN | values[i]);
        }
    }
}
