//! Notices numbers that were given as LLRs, but look like something else.

/// Fewer values than this say too little.
const FEWEST: usize = 48;
/// Noise may have been added to a value, up to about this much.
const NOISE: f64 = 6.0;

/// The range of the values so far.
pub struct Spread {
    count: usize,
    least: f64,
    most: f64,
}

impl Default for Spread {
    fn default() -> Spread {
        Spread { count: 0, least: f64::INFINITY, most: f64::NEG_INFINITY }
    }
}

impl Spread {
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        self.least = self.least.min(value);
        self.most = self.most.max(value);
    }

    /// Why the values look like something else than LLRs, if they do.
    pub fn suspicion(&self, are_whole: bool) -> Option<String> {
        let Spread { count, least, most } = *self;
        if count < FEWEST || least == most {
            return None;
        }
        // In an unsigned word of q bits, the symbols +1 and -1 are 1 and 2^q - 1.
        let is_near = |value: f64, wanted: f64| (value - wanted).abs() < NOISE;
        let is_wrapped = |bits: i32| is_near(least, 1.0) && is_near(most, 2f64.powi(bits) - 1.0);
        if [8, 16, 32, 64].into_iter().any(is_wrapped) {
            return Some(format!(
                "the LLRs range from {least} to {most}, so frames decode to zeros; they may be unsigned words, such as 1 - 2b where -1 wraps around"
            ));
        }
        if least < 0.0 {
            return None;
        }
        let cause = if most > 1.0 {
            "unsigned words: take their offset off, or save two's complement in a .hex file"
        } else if are_whole {
            "hard bits: give 1 - 2b for a bit b, times the scale"
        } else {
            "hard bits or probabilities: an LLR is log(P(0)/P(1))"
        };
        Some(format!("no LLR is negative, so every frame decodes to zeros; they may be {cause}"))
    }
}
