//! Notices LLRs that come at too low a scale, so that rounding or the design's levels lose them.

use bler::internal::Intake;

/// A magnitude is weak below this share of the mean that the design expects. At the right scale at
/// most a quarter of all magnitudes are.
const WEAK: f64 = 0.4;
/// Fewer LLRs than this say too little.
const FEWEST: usize = 48;

/// Counts what is too weak among all that a decoder has taken.
#[derive(Default, Clone, Copy)]
pub(crate) struct LevelWatch {
    input_scale: f32,
    /// No magnitude is below 0, so by default none is weak.
    weak_below: u8,
    seen: usize,
    weak: usize,
    faint_frames: usize,
    /// The frames that were too weak for a 5G NR core to find their scale.
    weak_frames: usize,
}

impl LevelWatch {
    /// For a design whose LLRs have this mean magnitude at its operating point.
    pub fn new(input_scale: f32, mean: f64) -> LevelWatch {
        LevelWatch { input_scale, weak_below: (WEAK * mean).ceil() as u8, ..Default::default() }
    }

    /// Looks at whole LLRs on their way into the decoder.
    pub fn add(&mut self, intake: Intake, llrs: &[i8]) {
        self.seen += llrs.len();
        self.weak += intake.count_below(llrs, self.weak_below);
    }

    /// Looks at a frame before and after rounding.
    pub fn add_rounding(&mut self, frame: &[f64], rounded: &[i8]) {
        let lost = frame.iter().zip(rounded).filter(|&(&llr, &whole)| llr != 0.0 && whole == 0);
        self.faint_frames += usize::from(2 * lost.count() > frame.len());
    }

    /// How many frames have lost most of their LLRs to rounding.
    pub fn faint_frames(&self) -> usize {
        self.faint_frames
    }

    /// Adds what another thread has counted.
    pub fn with_counts_of(self, other: LevelWatch) -> LevelWatch {
        LevelWatch {
            seen: self.seen + other.seen,
            weak: self.weak + other.weak,
            faint_frames: self.faint_frames + other.faint_frames,
            weak_frames: self.weak_frames + other.weak_frames,
            ..self
        }
    }

    /// Counts frames that were too weak for the scale that their decoder found.
    pub fn add_too_weak(&mut self, frames: usize) {
        self.weak_frames += frames;
    }

    /// A warning, if a frame was lost to rounding or too weak for its own scale, or more than three
    /// quarters of all LLRs were weak.
    pub fn warning(&self) -> Option<String> {
        if self.faint_frames > 0 {
            let plural = if self.faint_frames > 1 { "s" } else { "" };
            return Some(format!(
                "warning: most LLRs of {} frame{plural} round to 0; raise the scale, or decode in floating point",
                self.faint_frames
            ));
        }
        if self.weak_frames > 0 {
            let frames = if self.weak_frames > 1 { "frames are" } else { "frame is" };
            return Some(format!(
                "warning: {} {frames} too weak for the core's own scale, which only ever halves, so that messages are lost and others' pass more often; raise the gain until the LLRs have an RMS of 6 to 48",
                self.weak_frames
            ));
        }
        (self.seen >= FEWEST && 4 * self.weak > 3 * self.seen).then(|| {
            format!(
                "warning: {}% of the LLRs have a magnitude below {}, but this design expects a noiseless symbol at {}, so it decodes them worse than it could; give a larger scale, or the scale auto",
                100 * self.weak / self.seen,
                self.weak_below,
                self.input_scale
            )
        })
    }
}
