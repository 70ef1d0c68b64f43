//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.

use crate::channel::Awgn;
use crate::{Arithmetic, Code, Copies, RateMatch, Recovery, Result, Retries, Width};

impl Arithmetic {
    /// The arithmetic of one path that [`Arithmetic::widths`] described.
    #[deprecated(note = "use `Arithmetic::pinned_list`")]
    pub fn pinned(code: &Code, channel_bits: u32, scale: u32, widths: &[Width]) -> Result<Self> {
        Arithmetic::pinned_list(code, channel_bits, scale, widths, None)
    }
}

impl Awgn {
    /// The chance of each LLR from −`limit` to `limit`, when +1 is sent at a whole scale.
    #[deprecated(note = "use `Awgn::levels_at`")]
    pub fn levels(&self, scale: u32, limit: u32) -> Vec<f64> {
        self.levels_at(scale.into(), limit)
    }
}

impl RateMatch {
    /// Makes the mother code's LLRs of those received, as [`Copies::Saturated`] does.
    #[deprecated(note = "use `Recovery::run`")]
    pub fn recover(&self, received: &[f32], limit: f32, mother: &mut [f32]) {
        Recovery::new(self, Copies::Saturated).run(received, limit, mother);
    }
}

impl Retries {
    /// Why the code's CRC is too short for so many tries of one path, if it is.
    #[deprecated(note = "`Code::remarks` of fpgen-api has this warning, for a list too")]
    pub fn warning(&self, code: &Code) -> Option<String> {
        self.warning_for_list(code, 1)
    }
}
