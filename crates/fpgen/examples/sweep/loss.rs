//! What the default arithmetic loses against floating point is within the manual's bounds.
//!
//! Both decoders are simulated where the fixed-point one is predicted to reach a BLER. The
//! predicted slope turns the ratio of their error rates into dB.

use crate::{crossing, designs, simulate};
use anyhow::{Context, Result, ensure};
use api::{Code, CodeOptions, Simulation};
use rand::RngExt;

/// Each BLER, the errors that are counted there in floating point, and the most loss in dB.
const POINTS: [(f64, u64, f64); 2] = [(1e-2, 4000, 0.3), (1e-4, 150, 0.5)];
/// The slope is taken over so many dB.
const SPAN_DB: f64 = 0.2;

/// Codes whose rates fall from 0.9 to 1/256, and three long ones of very low rate.
fn of_falling_rates(seed: u64) -> Vec<String> {
    let mut random = polar::channel::random(seed, 0);
    let mut all =
        Vec::from(["--n 1024 --k 8", "--k 16 --e 2048", "--n 8192 --k 64"].map(String::from));
    for step in 0..12 {
        let rate = 0.9 * 0.61f64.powi(step);
        let n = 64usize << random.random_range((step / 4)..4);
        let e = if step % 2 == 0 { n } else { random.random_range(n / 2 + 1..2 * n) };
        all.push(format!("--n {n} --e {e} --k {}", ((rate * e as f64) as usize).clamp(1, n)));
    }
    all
}

fn loss_db(code: &Code, bler: f64, errors: u64) -> Result<f64> {
    let ebn0_db = crossing(code, bler)?;
    let slope = (code.predict(ebn0_db - SPAN_DB)? / code.predict(ebn0_db)?).ln() / SPAN_DB;
    let fixed = simulate(code, ebn0_db, &Simulation::default().errors(4 * errors))?.bler;
    let float = simulate(code, ebn0_db, &Simulation::default().float(true).errors(errors))?.bler;
    Ok((fixed / float).ln() / slope)
}

pub fn check(count: usize, seed: u64) -> Result<()> {
    // The promise leaves out `compact`, which spends what its code gains.
    let seeded = |number| designs::seeded(seed, number, &["optimal", "reallocate", "plain"]);
    let all = Vec::from_iter((0..count).map(seeded).chain(of_falling_rates(seed)));
    println!("| design | loss at 1e-2 | at 1e-4 |");
    let mut worst = [0.0f64; 2];
    let mut failed = 0;
    for options in &all {
        let code = Code::new(&CodeOptions::parse(options)?)?;
        let mut line = format!("| `{options}` |");
        for (worst, (bler, errors, most)) in worst.iter_mut().zip(POINTS) {
            let loss = loss_db(&code, bler, errors).with_context(|| options.clone())?;
            line += &format!(" {loss:.2} dB{} |", if loss > most { " FAIL" } else { "" });
            *worst = worst.max(loss);
            failed += usize::from(loss > most);
        }
        println!("{line}");
    }
    println!("{} designs with seed {seed}: the worst losses are {worst:.2?} dB", all.len());
    ensure!(failed == 0, "{failed} losses are above their bounds");
    Ok(())
}
