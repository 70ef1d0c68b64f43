//! The golden decoder's f and g.
//!
//! Fixed point is floating point with each result narrowed. An `f32` holds small integers exactly
//! and has a signed zero, which is just what a sign-and-magnitude datapath holds.

use crate::{Format, Levels, Step};

/// The smaller magnitude, and the product of the signs.
fn minimum(a: f32, b: f32) -> f32 {
    let least = if a.abs() < b.abs() { a.abs() } else { b.abs() };
    f32::from_bits(least.to_bits() | (a.to_bits() ^ b.to_bits()) & 1 << 31)
}

/// b ± a, and `carry` more in magnitude if the terms have one sign. A zero keeps the sign of b.
fn sum(a: f32, b: f32, left: u8, carry: f32) -> f32 {
    let a = f32::from_bits(a.to_bits() ^ u32::from(left) << 31);
    let sum = b + a;
    let magnitude =
        sum.abs() + if a.is_sign_negative() == b.is_sign_negative() { carry } else { 0.0 };
    magnitude.copysign(if sum == 0.0 { b } else { sum })
}

/// Drops the format's low bits from each magnitude, and saturates it. The sign stays.
fn narrow(llrs: &mut [f32], format: Format) {
    // Where only the signs are read, the magnitudes may stay too.
    if format == Format::EXACT || format.bits == 1 {
        return;
    }
    let step = 1.0 / (1 << format.shift) as f32;
    let limit = format.limit() as f32;
    // Adding and taking away 2^23 rounds to a whole number, and vectorises where `floor` does not.
    let bias = 0.5 - 0.5 * step;
    let round = 8_388_608.0;
    let odd = f32::from(format.midpoint);
    for llr in llrs {
        let whole = (llr.abs() * step - bias + 1.5 * round) - 1.5 * round;
        let kept = if whole < limit { whole } else { limit };
        *llr = (kept * (1.0 + odd) + odd).copysign(*llr);
    }
}

fn round_to(levels: &Levels, llrs: &mut [f32]) {
    for llrs in llrs.chunks_mut(16) {
        let mut values = [f32::from(levels.values[0]); 16];
        for (&step, &above) in levels.steps.iter().zip(&levels.values[1..]) {
            for (value, llr) in values.iter_mut().zip(&*llrs) {
                *value = if llr.abs() >= f32::from(step) { f32::from(above) } else { *value };
            }
        }
        llrs.iter_mut().zip(values).for_each(|(llr, value)| *llr = value.copysign(*llr));
    }
}

/// Rounds what a g or a leaf reads, if it has levels.
pub(crate) fn round(step: &Step, llrs: &mut [f32]) {
    step.levels.iter().for_each(|levels| round_to(levels, llrs));
}

/// A left child's LLRs.
pub(crate) fn f(step: &Step, parent: &[f32], own: &mut [f32]) {
    let (a, b) = parent.split_at(step.size);
    own.iter_mut().zip(a).zip(b).for_each(|((out, &a), &b)| *out = minimum(a, b));
    narrow(own, step.format);
}

/// A right child's LLRs. The parent's are rounded in place.
pub(crate) fn g(step: &Step, parent: &mut [f32], left: &[u8], own: &mut [f32]) {
    round(step, parent);
    let (a, b) = parent.split_at(step.size);
    for (((out, &a), &b), &bit) in own.iter_mut().zip(a).zip(b).zip(left) {
        *out = sum(a, b, bit, f32::from(step.format.carry));
    }
    narrow(own, step.format);
}
