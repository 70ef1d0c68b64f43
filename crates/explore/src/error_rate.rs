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

/// What the link asks of one decoder.
#[derive(Debug, Clone, Copy)]
pub struct Need {
    /// The BLER that it must reach.
    pub bler: f64,
    /// If the link bounds the BER, the share of wrong bits in a wrong frame.
    pub wrong_share: Option<f64>,
}

/// What is known of a decoder's BLER.
#[derive(Debug, Clone, Copy)]
pub struct Verdict {
    /// The simulation at the link's Eb/N0.
    pub point: Point,
    pub bler: f64,
    pub need: Need,
    pub is_estimate: bool,
    pub is_met: bool,
}

impl Verdict {
    /// The BLER over the one that is wanted.
    pub fn excess(&self) -> f64 {
        self.bler / self.need.bler
    }
}

/// One decoder on one link.
pub struct Trial<'a> {
    needs: &'a Requirements,
    code: &'a Code,
    arithmetic: &'a Arithmetic,
    retries: Option<&'a Retries>,
    prediction: Option<Prediction>,
}

impl<'a> Trial<'a> {
    pub fn new(
        needs: &'a Requirements,
        code: &'a Code,
        arithmetic: &'a Arithmetic,
        retries: Option<&'a Retries>,
    ) -> Trial<'a> {
        let prediction = Prediction::if_possible(code, arithmetic, retries);
        Trial { needs, code, arithmetic, retries, prediction }
    }

    /// The share of wrong bits in a wrong frame. For a list or retries it is simulated where errors
    /// are common.
    fn share_of_wrong_bits(&self) -> f64 {
        let link = self.needs.ebn0_db;
        let [bler, ber] = match &self.prediction {
            Some(own) => own.rates(&Reception::at(self.code, self.arithmetic, link)),
            None => {
                let common = link.min(polar::operating_point(self.code) - 1.0);
                let Point { bler, ber, .. } = self.simulate(common, 200, 200_000);
                [bler, ber]
            }
        };
        if bler > 0.0 { ber / bler } else { 0.5 }
    }

    fn need(&self) -> Need {
        let wrong_share = self.needs.ber.map(|_| self.share_of_wrong_bits());
        let for_ber = |share: f64| self.needs.bler_for(BER_MARGIN * share);
        Need { bler: wrong_share.map_or(self.needs.bler, for_ber), wrong_share }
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
        if let Some(prediction) = &self.prediction {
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

    fn verdict(&self, need: Need, point: Point, is_exact_wanted: bool) -> Verdict {
        let is_estimate = point.frame_errors < FEWEST_ERRORS;
        let is_shown = point.bler_high <= need.bler;
        if !is_estimate || (is_shown && !is_exact_wanted) {
            return Verdict { point, bler: point.bler, need, is_estimate, is_met: is_shown };
        }
        let bler = self.estimate().clamp(point.bler_low, point.bler_high);
        Verdict { point, bler, need, is_estimate, is_met: bler <= need.bler }
    }

    /// Simulates until the 95% interval lies on one side of the need, or the work is used up.
    fn settle(&self, need: Need, mut errors: u64, is_exact_wanted: bool) -> Verdict {
        let ebn0_db = self.needs.ebn0_db;
        let bler = need.bler;
        loop {
            let frames = if is_exact_wanted { u64::MAX } else { (errors as f64 / bler) as u64 };
            let point = self.simulate(ebn0_db, errors, frames);
            let is_clear = point.bler_high <= bler || point.bler_low > bler;
            if is_clear || point.frames >= self.most_frames() || errors > 1000 {
                return self.verdict(need, point, is_exact_wanted);
            }
            errors *= 6;
        }
    }

    /// Whether it meets the need, with no more frames than that takes.
    pub fn screen(&self) -> Verdict {
        let need = self.need();
        // Where no simulation can show the need, a short one keeps the prediction honest.
        if self.prediction.is_some() && need.bler * (self.most_frames() as f64) < 1.0 {
            let point = self.simulate(self.needs.ebn0_db, 30, self.most_frames() / 100);
            return self.verdict(need, point, true);
        }
        let verdict = self.settle(need, 30, false);
        // A narrow pass may be luck, and the search must not end on one.
        let is_narrow = verdict.is_met && verdict.bler > need.bler / 3.0;
        if is_narrow { self.measure(verdict) } else { verdict }
    }

    /// Goes on until the rate itself is known, for a design that is shown.
    pub fn measure(&self, screened: Verdict) -> Verdict {
        let Point { frames, frame_errors, .. } = screened.point;
        if frame_errors >= 100 || frames >= self.most_frames() {
            return self.verdict(screened.need, screened.point, true);
        }
        self.settle(screened.need, 100, true)
    }
}
