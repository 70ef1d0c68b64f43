//! A curve of error rates that is quick to simulate, and the same every time.

use crate::simulation::Run;
use crate::{Counted, Limits, Model, Simulation};
use polar::{Arithmetic, Code, Retries};

/// The bits that a point may decode with one path in lanes, which take about a tenth of a second.
const WORK: usize = 100_000_000;
/// The golden decoder is about so many times slower.
const GOLDEN_SLOWNESS: usize = 16;
/// The errors that end a point, and the fewest that make one worth showing.
const ERRORS: u64 = 100;
const FEWEST_ERRORS: u64 = 5;
/// From this length on a curve is so steep that it gets twice the points.
const STEEP: usize = 512;
const MOST_POINTS: usize = 20;
/// A point with a higher BLER says nothing.
const HIGHEST_BLER: f64 = 0.7;

/// Simulates from a little below the operating point upward, as far as errors are still seen.
pub fn survey(
    code: &Code,
    arithmetic: &Arithmetic,
    retries: Option<&Retries>,
) -> anyhow::Result<Vec<Counted>> {
    let has_lanes = !arithmetic.is_serial() && code.without_chain().is_some();
    let slowness = arithmetic.paths() * if has_lanes { 1 } else { GOLDEN_SLOWNESS };
    let frames = (WORK / (code.n().max(code.e()).max(512) * slowness)) as u64;
    let limits = Limits { errors: ERRORS, frames };
    let simulation = Simulation { code, model: Model::Fixed(arithmetic), limits, seed: 1 };
    let retries = retries.map(|own| (own, arithmetic));

    let has_more_tries = retries.is_some() || arithmetic.paths() > 1;
    let below_db = if has_more_tries { 2.5 } else { 1.0 };
    let step_db = if code.n() >= STEEP { 0.25 } else { 0.5 };
    let first = ((polar::operating_point(code) - below_db) / step_db).round();
    let point =
        |step: usize| simulation.run(Run { retries, ..Run::at((first + step as f64) * step_db) });
    let is_shown = |own: &Counted| own.tally.point.frame_errors >= FEWEST_ERRORS;
    let is_telling = |own: &Counted| own.tally.point.bler <= HIGHEST_BLER;
    // A thread of its own leaves the caller's process free to fork.
    let thread = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    Ok(thread
        .install(|| (0..MOST_POINTS).map(point).take_while(is_shown).filter(is_telling).collect()))
}
