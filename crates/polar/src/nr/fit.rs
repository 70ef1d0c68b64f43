//! What a 5G NR core measures of a block: its scale, and how well the winner fits it. Stored
//! designs depend on both.

use super::Size;

/// The largest magnitude of an LLR whose scale is found.
pub(crate) const BYTE_LIMIT: f32 = 127.0;

/// The magnitudes of one block.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Strength {
    /// Their sum as they were received.
    pub heard: u32,
    /// Their sum once the copies of each bit have been added up.
    pub combined: u32,
    /// The low bits that were then dropped.
    pub shift: u32,
}

/// The sum of the magnitudes of whole LLRs, which saturate at ±`range`.
pub(crate) fn heard(received: &[f32], range: f32) -> u32 {
    received.iter().map(|llr| llr.abs().min(range) as u32).sum()
}

/// How often a block is halved to find its scale: until its mean magnitude is below 4 + 16 K / E.
pub(crate) fn halvings(size: Size, heard: u32) -> u32 {
    let bound = 4 * (size.block_e() + 4 * size.block_k()) as u32;
    (heard / bound).checked_ilog2().map_or(0, |bits| bits + 1)
}

impl Strength {
    /// Whether a block's mean magnitude is below 2 + 2 K / E. From about there down it loses more
    /// than 0.1 dB, as the table in docs/nr.md shows. Silence is not weak: it fails at any scale.
    pub fn is_too_weak(self, size: Size) -> bool {
        self.heard > 0 && self.heard < 2 * (size.block_e() + size.block_k()) as u32
    }

    /// The share of the magnitudes that oppose a word, in 256ths, given its path's metric. Copies
    /// that cancel each other oppose every word by half of what they lose.
    pub fn misfit(self, metric: u32) -> u8 {
        let twice = (u64::from(metric) << (self.shift + 1)) + u64::from(self.heard - self.combined);
        (128 * twice).checked_div(self.heard.into()).map_or(u8::MAX, |share| share.min(255) as u8)
    }
}
