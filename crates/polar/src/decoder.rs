//! The golden decoder: min-sum successive cancellation over the pruned tree.
//!
//! Fixed point is the same walk with each result narrowed. An `f32` holds small integers exactly
//! and has a signed zero, which is just what a sign-and-magnitude datapath holds.

use crate::{Arithmetic, Code, Format, Kind, Shape, Tree, decide};

/// Floating-point LLRs saturate here, so that no sum overflows.
const FLOAT_LIMIT: f32 = 1e30;

/// A decoder for one code, with its working memory.
#[derive(Debug, Clone)]
pub struct Decoder {
    rules: Rules,
    code: Code,
    llrs: Vec<f32>,
    bits: Vec<u8>,
    message: Vec<u8>,
}

#[derive(Debug, Clone)]
struct Rules {
    arithmetic: Option<Arithmetic>,
    decide: fn(Kind, &[f32], &mut [u8]),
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

impl Rules {
    /// Decodes the first `tree.size` of `llrs` into `x`; the rest of `llrs` is scratch.
    fn walk(&self, tree: &Tree, llrs: &mut [f32], x: &mut [u8]) {
        let (input, below) = llrs.split_at_mut(tree.size);
        let [left, right] = match &tree.shape {
            Shape::Leaf(kind) => return (self.decide)(*kind, input, x),
            Shape::Branch(halves) => &**halves,
        };
        let (a, b) = input.split_at(left.size);
        let (x_left, x_right) = x.split_at_mut(left.size);
        if !left.is_frozen() {
            below.iter_mut().zip(a).zip(b).for_each(|((out, &a), &b)| *out = f(a, b));
        }
        self.descend(left, below, x_left);
        let carry = f32::from(self.arithmetic.as_ref().is_some_and(|a| a.format(right).carry));
        for (((out, &a), &b), &bit) in below.iter_mut().zip(a).zip(b).zip(&*x_left) {
            *out = g(a, b, bit, carry);
        }
        self.descend(right, below, x_right);
        x_left.iter_mut().zip(x_right).for_each(|(left, right)| *left ^= *right);
    }

    fn descend(&self, child: &Tree, llrs: &mut [f32], x: &mut [u8]) {
        // A rate1 node reads only signs, which narrowing leaves alone.
        if let Some(arithmetic) = &self.arithmetic
            && !matches!(child.shape, Shape::Leaf(Kind::Rate0 | Kind::Rate1))
        {
            narrow(&mut llrs[..child.size], arithmetic.format(child));
        }
        self.walk(child, llrs, x);
    }
}

impl Decoder {
    /// A floating-point decoder.
    pub fn float(code: &Code) -> Decoder {
        Decoder {
            rules: Rules { arithmetic: None, decide: decide::decide },
            code: code.clone(),
            llrs: vec![0.0; 2 * code.n()],
            bits: vec![0; code.n()],
            message: Vec::with_capacity(code.k()),
        }
    }

    /// The decoder that the hardware equals bit for bit. Its LLRs must be whole numbers.
    pub fn fixed(code: &Code, arithmetic: &Arithmetic) -> Decoder {
        let mut decoder = Decoder::float(code);
        decoder.rules.arithmetic = Some(arithmetic.clone());
        decoder
    }

    /// Leaves out the uniqueness circuit: see [`decide::decide_multi_hot`].
    pub fn without_uniqueness(mut self) -> Decoder {
        self.rules.decide = decide::decide_multi_hot;
        self
    }

    /// Decodes the E LLRs received into K message bits. LLRs out of range saturate.
    ///
    /// # Panics
    /// Unless there are E LLRs.
    pub fn decode(&mut self, received: &[f32]) -> &[u8] {
        assert_eq!(received.len(), self.code.e(), "a frame has E LLRs");
        let limit = self.rules.arithmetic.as_ref().map_or(FLOAT_LIMIT, |a| a.limit() as f32);
        self.code.rate_match().recover(received, limit, &mut self.llrs[..self.code.n()]);
        self.rules.walk(self.code.tree(), &mut self.llrs, &mut self.bits);
        self.code.expose_message(&mut self.bits);
        self.message.clear();
        for leaf in self.code.leaves() {
            self.message.extend_from_slice(&self.bits[leaf.info_positions()]);
        }
        &self.message
    }
}
