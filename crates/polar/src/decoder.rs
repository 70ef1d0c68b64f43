//! The golden decoder: min-sum successive cancellation over the pruned tree.
//!
//! Fixed point is the same walk with each result narrowed. An `f32` holds small integers exactly
//! and has a signed zero, which is just what a sign-and-magnitude datapath holds.

use crate::{Arithmetic, Code, Format, Kind, Levels, Op, Plan, decide, encoder::butterfly};

/// Floating-point LLRs saturate here, so that no sum overflows.
const FLOAT_LIMIT: f32 = 1e30;

/// A decoder for one code, with its working memory.
#[derive(Debug, Clone)]
pub struct Decoder {
    code: Code,
    plan: Plan,
    limit: f32,
    decide: fn(Kind, &[f32], &mut [u8]),
    /// The LLRs into a subtree of size S are entries S..2S.
    llrs: Vec<f32>,
    bits: Vec<u8>,
    message: Vec<u8>,
}

/// The smaller magnitude, and the product of the signs.
fn f(a: f32, b: f32) -> f32 {
    let least = if a.abs() < b.abs() { a.abs() } else { b.abs() };
    f32::from_bits(least.to_bits() | (a.to_bits() ^ b.to_bits()) & 1 << 31)
}

/// b ± a, and `carry` more in magnitude if the terms have one sign. A zero keeps the sign of b.
fn g(a: f32, b: f32, left: u8, carry: f32) -> f32 {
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
    let (step, limit) = (1.0 / (1 << format.shift) as f32, format.limit() as f32);
    // Adding and taking away 2^23 rounds to a whole number, and vectorises where `floor` does not.
    let (bias, round) = (0.5 - 0.5 * step, 8_388_608.0);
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

impl Decoder {
    fn new(code: &Code, arithmetic: Option<&Arithmetic>) -> Decoder {
        Decoder {
            code: code.clone(),
            plan: Plan::new(code, arithmetic),
            limit: arithmetic.map_or(FLOAT_LIMIT, |a| a.limit() as f32),
            decide: decide::decide,
            llrs: vec![0.0; 2 * code.n()],
            bits: vec![0; code.n()],
            message: Vec::with_capacity(code.k()),
        }
    }

    /// A floating-point decoder.
    pub fn float(code: &Code) -> Decoder {
        Decoder::new(code, None)
    }

    /// The decoder that the hardware equals bit for bit. Its LLRs must be whole numbers.
    pub fn fixed(code: &Code, arithmetic: &Arithmetic) -> Decoder {
        Decoder::new(code, Some(arithmetic))
    }

    fn run_steps(&mut self) {
        for step in self.plan.steps() {
            let (size, format) = (step.size, step.format);
            let (own, above) = self.llrs[size..].split_at_mut(size);
            match step.op {
                Op::F => {
                    let (a, b) = above.split_at(size);
                    own.iter_mut().zip(a).zip(b).for_each(|((out, &a), &b)| *out = f(a, b));
                    narrow(own, format);
                }
                Op::G => {
                    step.levels.iter().for_each(|levels| round_to(levels, &mut above[..2 * size]));
                    let ((a, b), left) = (above.split_at(size), &self.bits[step.offset - size..]);
                    for (((out, &a), &b), &bit) in own.iter_mut().zip(a).zip(b).zip(left) {
                        *out = g(a, b, bit, f32::from(format.carry));
                    }
                    narrow(own, format);
                }
                Op::Leaf(kind) => {
                    step.levels.iter().for_each(|levels| round_to(levels, own));
                    (self.decide)(kind, own, &mut self.bits[step.positions()]);
                }
                Op::Combine => butterfly(&mut self.bits[step.positions()]),
            }
        }
    }

    /// Leaves out the uniqueness circuit: see [`decide::decide_multi_hot`].
    pub fn without_uniqueness(mut self) -> Decoder {
        self.decide = decide::decide_multi_hot;
        self
    }

    /// Decodes the E LLRs received into K message bits. LLRs out of range saturate.
    ///
    /// # Panics
    /// Unless there are E LLRs.
    pub fn decode(&mut self, received: &[f32]) -> &[u8] {
        assert_eq!(received.len(), self.code.e(), "a frame has E LLRs");
        self.plan.recovery().run(received, self.limit, &mut self.llrs[self.code.n()..]);
        self.run_steps();
        self.code.expose_message(&mut self.bits);
        self.message.clear();
        for leaf in self.code.leaves() {
            self.message.extend_from_slice(&self.bits[leaf.info_positions()]);
        }
        &self.message[..self.code.k()]
    }
}
