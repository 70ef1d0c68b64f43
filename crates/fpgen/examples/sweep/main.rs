//! Simulates designs with random messages, and fails if one breaks a promise of the manual.
//!
//! Usage: `sweep floors|loss DESIGNS SEED`, or `sweep predictions`.

mod designs;
mod floors;
mod loss;
mod predictions;

use anyhow::{Context, Result, bail};
use api::{Code, Point, Simulation};

/// Simulates one Eb/N0.
fn simulate(code: &Code, ebn0_db: f64, options: &Simulation) -> Result<Point> {
    Ok(code.simulator(options)?.run(ebn0_db, |_, _| true)?.tally.point)
}

/// The Eb/N0 at which a decoder is predicted to reach a BLER.
fn crossing(code: &Code, bler: f64) -> Result<f64> {
    let prediction = polar::Prediction::new(code.parts(), code.arithmetic()?)?;
    prediction.ebn0_db(bler).with_context(|| format!("it has a floor above {bler:e}"))
}

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["floors", count, seed] => floors::check(count.parse()?, seed.parse()?),
        ["loss", count, seed] => loss::check(count.parse()?, seed.parse()?),
        ["predictions"] => predictions::check(),
        _ => bail!("usage: sweep floors|loss DESIGNS SEED, or sweep predictions"),
    }
}
