//! Whether a decoder meets the BLER: by simulation, and by an estimate where that sees too few
//! errors.

use crate::requirements::Requirements;
use bler::{Limits, Model, Point, Simulation, internal::Run};
use polar::{Arithmetic, Code, Prediction, Retries};

/// The bits that one simulation may decode with one path, which take a few seconds.
const WORK: usize = 4_000_000_000;
/// With fewer errors, a rate is not reported as simulated.
const FEWEST_ERRORS: u64 = 10;

/// What is known of a decoder's BLER.
#[derive(Debug, Clone, Copy)]
pub struct Verdict {
    /// The simulation at the link's Eb/N0.
    pub point: Point,
    pub bler: f64,
    pub is_estimate: bool,
    pub is_met: bool,
}

/// One decoder on one link.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub needs: &'a Requirements,
    pub code: &'a Code,
    pub arithmetic: &'a Arithmetic,
    pub retries: Option<&'a Retries>,
}

impl Trial<'_> {
    fn most_frames(&self) -> u64 {
        let slowness = 3 * self.arithmetic.paths() - 2;
        (WORK / (self.code.n().max(256) * slowness)) as u64
    }

    fn simulate(&self, ebn0_db: f64, errors: u64, frames: u64) -> Point {
        self.count(ebn0_db, errors, frames).tally.point
    }

    /// With retries, the mean passes of a frame on the link.
    pub fn passes(&self) -> Option<f64> {
        self.retries.map(|_| self.count(self.needs.ebn0_db, 200, 100_000).mean_passes())
    }

    fn count(&self, ebn0_db: f64, errors: u64, frames: u64) -> bler::Counted {
        let retries = self.retries.map(|own| (own, self.arithmetic));
        let limits = Limits { errors, frames: frames.clamp(1, self.most_frames()) };
        Simulation { code: self.code, model: Model::Fixed(self.arithmetic), limits, seed: 1 }
            .run(Run { retries, ..Run::at(ebn0_db) })
    }

    /// Density evolution for one path. For a list or retries, the line through the lowest two
    /// points that can be simulated, which knows of no floor below them.
    fn estimate(&self) -> f64 {
        const STEP_DB: f64 = 0.4;
        let link = self.needs.ebn0_db;
        if let (Ok(prediction), None) = (Prediction::new(self.code, self.arithmetic), self.retries)
        {
            return prediction.bler(link);
        }
        let at = |step: u32| {
            polar::operating_point(self.code).min(link) + STEP_DB * (f64::from(step) - 4.0)
        };
        let points = (0..).map(|step| self.simulate(at(step), 50, self.most_frames() / 2));
        let points = Vec::from_iter(
            points.take_while(|p| p.frame_errors >= FEWEST_ERRORS && p.ebn0_db < link),
        );
        points.last_chunk().map_or(1.0, |[before, last]| {
            last.bler * (last.bler / before.bler).powf((link - last.ebn0_db) / STEP_DB)
        })
    }

    fn verdict(&self, point: Point, is_exact_wanted: bool) -> Verdict {
        let target = self.needs.bler;
        let is_estimate = point.frame_errors < FEWEST_ERRORS;
        let is_shown = point.bler_high <= target;
        if !is_estimate || (is_shown && !is_exact_wanted) {
            return Verdict { point, bler: point.bler, is_estimate, is_met: is_shown };
        }
        let bler = self.estimate().clamp(point.bler_low, point.bler_high);
        Verdict { point, bler, is_estimate, is_met: bler <= target }
    }

    /// Simulates until the 95% interval lies on one side of the need, or the work is used up.
    fn settle(&self, mut errors: u64, is_exact_wanted: bool) -> Verdict {
        let Requirements { ebn0_db, bler, .. } = *self.needs;
        loop {
            let frames = if is_exact_wanted { u64::MAX } else { (errors as f64 / bler) as u64 };
            let point = self.simulate(ebn0_db, errors, frames);
            let is_clear = point.bler_high <= bler || point.bler_low > bler;
            if is_clear || point.frames >= self.most_frames() || errors > 1000 {
                return self.verdict(point, is_exact_wanted);
            }
            errors *= 6;
        }
    }

    /// Whether it meets the need, with no more frames than that takes.
    pub fn screen(&self) -> Verdict {
        let verdict = self.settle(30, false);
        // A narrow pass may be luck, and the search must not end on one.
        let is_narrow = verdict.is_met && verdict.bler > self.needs.bler / 3.0;
        if is_narrow { self.measure(verdict) } else { verdict }
    }

    /// Goes on until the rate itself is known, for a design that is shown.
    pub fn measure(&self, screened: Verdict) -> Verdict {
        let Point { frames, frame_errors, .. } = screened.point;
        if frame_errors >= 100 || frames >= self.most_frames() {
            return self.verdict(screened.point, true);
        }
        self.settle(100, true)
    }
}
