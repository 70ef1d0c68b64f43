//! Brings a caller's LLRs into bytes, with the processor's vector instructions.

use super::isa::Isa;
use super::row::{LANES, each};
use polar::internal::{Number, Numbers};
use polar::typed;

/// Added to a small whole number, this leaves its two's complement in the low bits of an `f64`.
/// A cast would do the same, but is not vectorised.
const INTO_LOW_BITS: f64 = (3u64 << 51) as f64;

/// Rounds and counts LLRs.
#[derive(Clone, Copy)]
pub struct Intake(Isa);

impl Default for Intake {
    fn default() -> Intake {
        Intake(Isa::best())
    }
}

/// Writes each LLR times the scale as a byte, and says whether `is_faulty` holds for none of them.
#[inline(always)]
fn round<T: Number>(
    llrs: &[T],
    scale: f64,
    whole: &mut [i8],
    is_faulty: impl Fn(f64) -> bool,
) -> bool {
    let mut has_fault = false;
    for (byte, llr) in whole.iter_mut().zip(llrs) {
        let rounded = (llr.real() * scale).round().clamp(i8::MIN.into(), i8::MAX.into());
        *byte = (rounded + INTO_LOW_BITS).to_bits() as i8;
        has_fault |= is_faulty(llr.real());
    }
    !has_fault
}

impl Intake {
    /// Multiplies LLRs by a scale, rounds halves away from zero, and saturates. Returns whether all
    /// were numbers.
    #[must_use]
    pub fn scaled(self, llrs: Numbers, scale: f64, whole: &mut [i8]) -> bool {
        self.0.run(
            #[inline(always)]
            |_| typed!(llrs, own => round(own, scale, whole, f64::is_nan)),
        )
    }

    /// Saturates LLRs. Returns whether all were whole numbers, or infinite.
    #[must_use]
    pub fn exact(self, llrs: Numbers, whole: &mut [i8]) -> bool {
        self.0.run(
            #[inline(always)]
            |_| typed!(llrs, own => round(own, 1.0, whole, |llr| llr.trunc() != llr)),
        )
    }

    /// How many LLRs have a magnitude below a bound.
    pub fn count_below(self, llrs: &[i8], bound: u8) -> usize {
        let is_below = |llr: &i8| llr.unsigned_abs() < bound;
        let (rows, rest) = llrs.as_chunks::<LANES>();
        let mut count = rest.iter().filter(|llr| is_below(llr)).count();
        self.0.run(
            #[inline(always)]
            |_| {
                for rows in rows.chunks(u8::MAX.into()) {
                    let mut counts = [0u8; LANES];
                    for row in rows {
                        counts = each(|i| counts[i] + u8::from(is_below(&row[i])));
                    }
                    count += counts.iter().map(|&own| u32::from(own)).sum::<u32>() as usize;
                }
            },
        );
        count
    }
}
