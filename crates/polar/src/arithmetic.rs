//! The fixed-point formats of a decoder.

use crate::{Code, Kind, Result, Shape, Tree, narrowing, require};
use serde::{Deserialize, Serialize};

/// The LLRs into a subtree: a sign, and the magnitude `min(result >> shift, 2^(bits − 1) − 1)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Format {
    /// The width, with the sign.
    pub bits: u32,
    /// How many low bits of the f or g result are dropped.
    pub shift: u32,
    /// Whether g adds one where the magnitudes add. Its inputs may have been rounded down, by half
    /// a step each on average, and this gives that back. Only a right child can have it.
    pub carry: bool,
    /// Whether each magnitude m then becomes 2m + 1, the middle of its step. A leaf that adds LLRs
    /// needs this if they were rounded down, or the signs of the smallest would count for nothing.
    pub midpoint: bool,
}

impl Format {
    /// So many bits, which only saturate.
    pub fn plain(bits: u32) -> Format {
        Format { bits, shift: 0, carry: false, midpoint: false }
    }

    /// The largest magnitude.
    pub fn limit(self) -> u32 {
        (1 << (self.bits - 1)) - 1
    }

    /// The magnitude that stands for an f or g result.
    pub fn narrow(self, magnitude: usize) -> usize {
        let kept = (magnitude >> self.shift).min(self.limit() as usize);
        if self.midpoint { 2 * kept + 1 } else { kept }
    }
}

/// The format of one subtree, as a manifest stores it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Width {
    /// The subtree's first position.
    pub offset: usize,
    /// The subtree's size.
    pub size: usize,
    /// Its format.
    #[serde(flatten)]
    pub format: Format,
}

/// What the user asks of the arithmetic.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Precision {
    /// The width of a channel LLR.
    pub channel_bits: u32,
    /// The width of every internal LLR; without it each subtree gets what it needs.
    pub internal_bits: Option<u32>,
    /// The integer for a noiseless symbol; without it, the one that is predicted best.
    pub input_scale: Option<u32>,
}

impl Default for Precision {
    fn default() -> Precision {
        Precision { channel_bits: 5, internal_bits: None, input_scale: None }
    }
}

impl Precision {
    /// One width for the channel and one for everything inside.
    pub fn uniform(channel_bits: u32, internal_bits: u32) -> Precision {
        Precision { channel_bits, internal_bits: Some(internal_bits), input_scale: None }
    }

    /// Refuses widths and scales out of range.
    pub fn check(&self) -> Result<()> {
        for (name, bits) in [("channel", Some(self.channel_bits)), ("internal", self.internal_bits)]
        {
            let bits = bits.unwrap_or(5);
            require!((3..=8).contains(&bits), "{bits} {name} bits are not allowed: use 3 to 8");
        }
        let scale = self.input_scale.unwrap_or(1);
        require!((1..=1024).contains(&scale), "input scale {scale} is not allowed: use 1 to 1024");
        Ok(())
    }
}

/// The format of every LLR in the decoder of one code.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Arithmetic {
    pub(crate) input_scale: u32,
    /// Indexed as a binary heap: the root, which has the channel's format, is entry 1.
    formats: Vec<Format>,
}

impl Arithmetic {
    /// Chooses what `precision` leaves open, by density evolution at the code's operating point.
    pub fn choose(code: &Code, precision: &Precision) -> Result<Arithmetic> {
        precision.check()?;
        Ok(narrowing::choose(code, precision))
    }

    pub(crate) fn uniform(code: &Code, channel_bits: u32, internal_bits: u32) -> Arithmetic {
        let mut formats = vec![Format::plain(internal_bits); 2 * code.n()];
        formats[1].bits = channel_bits;
        let mut arithmetic = Arithmetic { input_scale: 1, formats };
        // Only the signs reach a rate1 node, whatever the width.
        for tree in code.tree().edges().filter(|tree| tree.shape == Shape::Leaf(Kind::Rate1)) {
            arithmetic.set(tree, Format::plain(1));
        }
        arithmetic
    }

    /// The arithmetic that [`Arithmetic::widths`] described.
    pub fn pinned(code: &Code, channel_bits: u32, scale: u32, widths: &[Width]) -> Result<Self> {
        Precision { channel_bits, internal_bits: None, input_scale: Some(scale) }.check()?;
        let edges = code.tree().edges().count();
        require!(widths.len() == edges, "{} widths are given for {edges} edges", widths.len());
        let mut arithmetic = Arithmetic::uniform(code, channel_bits, channel_bits);
        arithmetic.input_scale = scale;
        for (tree, &Width { offset, size, format }) in code.tree().edges().zip(widths) {
            let Format { bits, shift, carry, midpoint } = format;
            let fewest = if tree.shape == Shape::Leaf(Kind::Rate1) { 1 } else { 2 };
            require!(
                (offset, size) == (tree.offset, tree.size)
                    && (fewest..=8).contains(&bits)
                    && shift < 8
                    && (!carry || offset & size != 0)
                    && (!midpoint || (tree.children().is_empty() && (2..8).contains(&bits))),
                "the width for {size} LLRs at {offset} ({bits} bits, shift {shift}) does not fit the tree"
            );
            arithmetic.set(tree, format);
        }
        Ok(arithmetic)
    }

    /// The format of every edge of `code`, in decoding order.
    pub fn widths(&self, code: &Code) -> Vec<Width> {
        let width =
            |tree: &Tree| Width { offset: tree.offset, size: tree.size, format: self.format(tree) };
        code.tree().edges().map(width).collect()
    }

    fn index(&self, tree: &Tree) -> usize {
        (self.formats.len() / 2 + tree.offset) >> tree.size.trailing_zeros()
    }

    pub(crate) fn set(&mut self, tree: &Tree, format: Format) {
        let index = self.index(tree);
        self.formats[index] = format;
    }

    /// The format of the LLRs into a subtree.
    pub fn format(&self, tree: &Tree) -> Format {
        self.formats[self.index(tree)]
    }

    /// The width of a channel LLR.
    pub fn channel_bits(&self) -> u32 {
        self.formats[1].bits
    }

    /// The largest magnitude of a channel LLR.
    pub fn limit(&self) -> u32 {
        self.formats[1].limit()
    }

    /// The integer that a noiseless BPSK symbol should map to.
    pub fn input_scale(&self) -> u32 {
        self.input_scale
    }

    /// Rounds to channel LLRs, halves away from zero, and saturates.
    pub fn quantise(&self, llrs: &mut [f32]) {
        let limit = self.limit() as f32;
        for llr in llrs {
            let magnitude = if llr.abs() < limit { llr.abs() } else { limit };
            // Adding and taking away 2^23 rounds halves to even, and vectorises where `round` does not.
            let even = (magnitude + 8_388_608.0) - 8_388_608.0;
            *llr = (even + if magnitude - even == 0.5 { 1.0 } else { 0.0 }).copysign(*llr);
        }
    }
}
