//! What the default arithmetic loses against floating point, on seeded codes from rate 1/256 up.
//!
//! Both decoders are simulated where the fixed-point one is predicted to reach a BLER. The predicted slope
//! turns the ratio of their error rates into dB. It fails if a loss is above the manual's bound.

use anyhow::{Context, Result, ensure};
use api::{Code, CodeOptions, Simulation};
use rand::RngExt;

/// Each BLER, the errors that are counted there, and the most loss.
const POINTS: [(f64, u32, f64); 2] = [(1e-2, 1000, 0.3), (1e-4, 60, 0.5)];

fn main() -> Result<()> {
    let mut random = polar::channel::random(1, 0);
    let mut all =
        Vec::from(["--n 1024 --k 8", "--k 16 --e 2048", "--n 8192 --k 64"].map(String::from));
    for step in 0..12 {
        let (rate, n) = (0.9 * 0.61f64.powi(step), 64usize << random.random_range((step / 4)..4));
        let e = if step % 2 == 0 { n } else { random.random_range(n / 2 + 1..2 * n) };
        all.push(format!("--n {n} --e {e} --k {}", ((rate * e as f64) as usize).clamp(1, n)));
    }
    println!("| code | loss at 1e-2 | at 1e-4 |\n|---|---|---|");
    let mut is_met = true;
    for options in all {
        let code = Code::new(&CodeOptions::parse(&options)?)?;
        let prediction = polar::Prediction::new(code.parts(), code.arithmetic()?)?;
        let loss = |(bler, errors, _): (f64, u32, f64)| -> Result<f64> {
            let db = prediction.ebn0_db(bler).context("it has a floor")?;
            let rate = |line: String| -> Result<f64> {
                Ok(code
                    .simulator(&Simulation::parse(&line)?)?
                    .run(db, |_, _| true)?
                    .tally
                    .point
                    .bler)
            };
            let slope = (prediction.bler(db - 0.2) / bler).ln() / 0.2;
            Ok((rate(format!("--errors {}", 4 * errors))?
                / rate(format!("--float --errors {errors}"))?)
            .ln()
                / slope)
        };
        let losses = [loss(POINTS[0])?, loss(POINTS[1])?];
        println!("| `{options}` | {:.2} dB | {:.2} dB |", losses[0], losses[1]);
        is_met &= losses.iter().zip(POINTS).all(|(loss, point)| *loss <= point.2);
    }
    ensure!(is_met, "a loss is above its bound");
    Ok(())
}
