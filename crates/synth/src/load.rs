//! What retries cost a decoder on a given link.

use bler::{Limits, Model, Simulation, internal::Run};
use polar::{Arithmetic, Code, Retries};
use serde::Serialize;
use std::fmt;

/// The BLER whose Eb/N0 is the default.
const BLER: f64 = 1e-3;
/// That is sought in so many steps a dB.
const STEPS: f64 = 20.0;

/// The link that a decoder's throughput and energy are counted on. They are those of delivered
/// frames.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Load {
    /// Its Eb/N0 in dB.
    pub ebn0_db: f64,
    /// The decoder's BLER there.
    pub bler: f64,
    /// How often a frame is decoded there, on average.
    pub passes: f64,
}

impl Load {
    /// Simulates the model at an Eb/N0. By default that is the lowest with a BLER of 1e-3.
    pub(crate) fn new(
        code: &Code,
        arithmetic: &Arithmetic,
        retries: &Retries,
        ebn0_db: Option<f64>,
    ) -> Load {
        let limits = Limits { errors: 400, frames: 500_000 };
        let simulation = Simulation { code, model: Model::Fixed(arithmetic), limits, seed: 1 };
        let at = |ebn0_db: f64| {
            let retries = Some((retries, arithmetic));
            let counted = simulation.run(Run { retries, ..Run::at(ebn0_db) });
            Load { ebn0_db, bler: counted.tally.point.bler, passes: counted.mean_passes() }
        };
        let usual = polar::operating_point(code);
        let first = ((usual - 1.5) * STEPS).round() as i32;
        let search = || {
            (first..first + 200)
                .map(|step| at(f64::from(step) / STEPS))
                .find(|load| load.bler <= BLER)
        };
        ebn0_db.map(at).or_else(search).unwrap_or_else(|| at(usual))
    }
}

impl fmt::Display for Load {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Load { ebn0_db, bler, passes } = self;
        writeln!(
            f,
            "retries        rates count delivered frames at {ebn0_db} dB: {passes:.3} passes each, BLER {bler:.1e}"
        )
    }
}
