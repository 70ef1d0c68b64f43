//! Simulates designs with random messages, and fails if one breaks a promise of the manual.
//!
//! Usage: `sweep floors|goals|loss DESIGNS SEED`, or `sweep predictions|deep`.

mod designs;
mod floors;
mod goals;
mod loss;
mod predictions;

use anyhow::{Context, Result, bail};
use api::{Code, Point, Simulation};

/// Simulates one Eb/N0.
fn simulate(code: &Code, ebn0_db: f64, options: &Simulation) -> Result<Point> {
    Ok(code.simulator(options)?.run(ebn0_db, |_, _| true)?.tally.point)
}

/// Simulates so many errors, and gives the BLER and the BER over those that are predicted.
fn over_prediction(code: &Code, ebn0_db: f64, errors: u64) -> Result<[f64; 2]> {
    let predicted = code.predict_rates(ebn0_db)?;
    // A decoder that is far better than predicted must not take for ever.
    let frames = (10.0 * errors as f64 / predicted.bler).min(1e12) as u64;
    let point = simulate(code, ebn0_db, &Simulation::default().errors(errors).frames(frames))?;
    Ok([point.bler / predicted.bler, point.ber / predicted.ber])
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
        ["goals", count, seed] => goals::check(count.parse()?, seed.parse()?),
        ["loss", count, seed] => loss::check(count.parse()?, seed.parse()?),
        ["predictions"] => predictions::check(&predictions::USUAL),
        ["deep"] => predictions::check(&predictions::DEEP),
        _ => bail!("usage: sweep floors|goals|loss DESIGNS SEED, or sweep predictions|deep"),
    }
}
