//! Notices numbers that were given as LLRs, but look like something else.

use polar::internal::Numbers;

/// Fewer values than this say too little.
const FEWEST: usize = 48;
/// The first so many values are kept, to look at their distribution.
const SAMPLE: usize = 4096;
/// Noise may have been added to a value, up to about this much.
const NOISE: f64 = 6.0;

/// What has been seen of the values so far.
pub struct Spread {
    sample: Vec<f64>,
    least: f64,
    most: f64,
}

impl Default for Spread {
    fn default() -> Spread {
        Spread { sample: Vec::new(), least: f64::INFINITY, most: f64::NEG_INFINITY }
    }
}

/// Whether values lie in two groups on the same side of zero, one far beyond the other. Symbols
/// that have wrapped around do so, at any scale and under noise. Known bits among true LLRs do
/// not, since the true ones lie on both sides.
fn is_lopsided(values: &[f64]) -> bool {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let mean_magnitude = values.iter().map(|own| own.abs()).sum::<f64>() / count;
    if mean.abs() <= 0.95 * mean_magnitude {
        return false;
    }
    let near = || values.iter().map(|own| own / mean).filter(|own| own.abs() < 0.125);
    // The sum of values with random signs has this standard deviation.
    let chance = near().map(|own| own * own).sum::<f64>().sqrt();
    4 * near().count() >= values.len() && near().sum::<f64>() > 3.0 * chance
}

impl Spread {
    /// Whether more values can change nothing.
    fn is_settled(&self) -> bool {
        self.sample.len() == SAMPLE && self.least < 0.0
    }

    /// Looks at one more value.
    pub fn add(&mut self, value: f64) {
        if self.is_settled() {
            return;
        }
        if self.sample.len() < SAMPLE {
            self.sample.push(value);
        }
        self.least = self.least.min(value);
        self.most = self.most.max(value);
    }

    /// Looks at more values.
    pub fn add_all(&mut self, values: Numbers) {
        for part in values.chunks(SAMPLE) {
            if self.is_settled() {
                return;
            }
            part.reals().into_iter().for_each(|value| self.add(value));
        }
    }

    /// Why the values look like something else than LLRs, if they do.
    pub fn suspicion(&self, are_whole: bool) -> Option<String> {
        let Spread { least, most, .. } = *self;
        if self.sample.len() < FEWEST || least == most {
            return None;
        }
        // In an unsigned word of q bits, the symbols +1 and -1 are 1 and 2^q - 1.
        let is_near = |value: f64, wanted: f64| (value - wanted).abs() < NOISE;
        let is_wrapped = |bits: i32| is_near(least, 1.0) && is_near(most, 2f64.powi(bits) - 1.0);
        if [8, 16, 32, 64].into_iter().any(is_wrapped) || is_lopsided(&self.sample) {
            let [least, most] = [least as f32, most as f32];
            return Some(format!(
                "the LLRs range from {least} to {most}, so frames decode wrongly; they may come of unsigned words, such as 1 - 2b where -1 wraps around: for bits b of type uint8, write 1.0 - 2.0 * b"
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
