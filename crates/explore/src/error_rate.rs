//! Whether a decoder meets the BLER: by simulation, and by an estimate where that sees too few
//! errors.

use crate::requirements::Requirements;
use bler::{Limits, Model, Point, Simulation, internal::Run};
use polar::internal::Reception;
use polar::{Arithmetic, Code, Prediction, Retries};

/// The bits that one simulation may decode with one path, which take a few seconds.
const WORK: usize = 4_000_000_000;
/// With fewer errors, a rate is not reported as simulated.
const FEWEST_ERRORS: u64 = 10;
/// The share of wrong bits in a wrong frame is known only to about a tenth, so a BER gets this
/// margin.
const BER_MARGIN: f64 = 1.2;

/// What is known of a decoder's BLER.
#[derive(Debug, Clone, Copy)]
pub struct Verdict {
    /// The simulation at the link's Eb/N0.
    pub point: Point,
    pub bler: f64,
    /// If the link bounds the BER, the share of wrong bits in a wrong frame.
    pub wrong_share: Option<f64>,
    /// The BLER that it must reach.
    pub wanted: f64,
    pub is_estimate: bool,
    pub is_met: bool,
}

impl Verdict {
    /// The BLER over the one that is wanted.
    pub fn excess(&self) -> f64 {
        self.bler / self.wanted
    }
}

/// One decoder on one link.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    needs: &'a Requirements,
    code: &'a Code,
    arithmetic: &'a Arithmetic,
    retries: Option<&'a Retries>,
    wrong_share: Option<f64>,
}

impl<'a> Trial<'a> {
    pub fn new(
        needs: &'a Requirements,
        code: &'a Code,
        arithmetic: &'a Arithmetic,
        retries: Option<&'a Retries>,
    ) -> Trial<'a> {
        let trial = Trial { needs, code, arithmetic, retries, wrong_share: None };
        Trial { wrong_share: needs.ber.map(|_| trial.share_of_wrong_bits()), ..trial }
    }

    fn prediction(&self) -> Option<Prediction> {
        Prediction::new(self.code, self.arithmetic).ok().filter(|_| self.retries.is_none())
    }

    /// The share of wrong bits in a wrong frame. For a list or retries it is simulated where errors
    /// are common.
    fn share_of_wrong_bits(&self) -> f64 {
        let link = self.needs.ebn0_db;
        let [bler, ber] = match self.prediction() {
            Some(own) => own.rates(&Reception::at(self.code, self.arithmetic, link)),
            None => {
                let common = link.min(polar::operating_point(self.code) - 1.0);
                let Point { bler, ber, .. } = self.simulate(common, 200, 200_000);
                [bler, ber]
            }
        };
        if bler > 0.0 { ber / bler } else { 0.5 }
    }

    /// The BLER that it must reach.
    fn wanted(&self) -> f64 {
        self.wrong_share.map_or(self.needs.bler, |share| self.needs.bler_for(BER_MARGIN * share))
    }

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
        if let Some(prediction) = self.prediction() {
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
        let wanted = self.wanted();
        let wrong_share = self.wrong_share;
        let is_estimate = point.frame_errors < FEWEST_ERRORS;
        let is_shown = point.bler_high <= wanted;
        if !is_estimate || (is_shown && !is_exact_wanted) {
            return Verdict {
                point,
                bler: point.bler,
                wrong_share,
                wanted,
                is_estimate,
                is_met: is_shown,
            };
        }
        let bler = self.estimate().clamp(point.bler_low, point.bler_high);
        Verdict { point, bler, wrong_share, wanted, is_estimate, is_met: bler <= wanted }
    }

    /// Simulates until the 95% interval lies on one side of the need, or the work is used up.
    fn settle(&self, mut errors: u64, is_exact_wanted: bool) -> Verdict {
        let ebn0_db = self.needs.ebn0_db;
        let bler = self.wanted();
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
        // Where no simulation can show the need, a short one keeps the prediction honest.
        if self.prediction().is_some() && self.wanted() * (self.most_frames() as f64) < 1.0 {
            return self
                .verdict(self.simulate(self.needs.ebn0_db, 30, self.most_frames() / 100), true);
        }
        let verdict = self.settle(30, false);
        // A narrow pass may be luck, and the search must not end on one.
        let is_narrow = verdict.is_met && verdict.bler > self.wanted() / 3.0;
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
