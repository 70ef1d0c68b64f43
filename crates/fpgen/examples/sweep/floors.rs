//! No design has an error floor that its prediction hides: simulation is never over twice that.

use crate::{crossing, designs, over_prediction, simulate};
use anyhow::{Context, Result, ensure};
use api::{Code, CodeOptions, Simulation};

/// Designs that once had such a floor, with an Eb/N0 at which it showed.
const KNOWN: [(&str, f64); 3] = [
    ("--n 256 --k 1", 10.0),
    ("--n 256 --k 3", 10.0),
    ("--n 128 --k 4 --construction compact --target xilinx", 10.0),
];
/// Each predicted BLER at which a design is simulated, and the errors that are counted there.
const POINTS: [(f64, u64); 2] = [(1e-3, 400), (1e-5, 100)];
const MOST_RATIO: f64 = 2.0;
/// Further down, so many frames look for a floor. One error among them may be chance.
const DEEP_BLER: f64 = 1e-10;
const DEEP_FRAMES: u64 = 2_000_000;

/// At each of the [`POINTS`], the simulated BLER and BER over the predicted ones; and the errors
/// far below them.
fn measure(options: &str) -> Result<([[f64; 2]; 2], u64)> {
    let code = Code::new(&CodeOptions::parse(options)?)?;
    let [near, far] =
        POINTS.map(|(bler, errors)| over_prediction(&code, crossing(&code, bler)?, errors));
    let deep =
        simulate(&code, crossing(&code, DEEP_BLER)?, &Simulation::default().frames(DEEP_FRAMES))?;
    Ok(([near?, far?], deep.frame_errors))
}

pub fn check(count: usize, seed: u64) -> Result<()> {
    let mut failed = 0;
    for (options, ebn0_db) in KNOWN {
        let ratios = over_prediction(&Code::new(&CodeOptions::parse(options)?)?, ebn0_db, 100)?;
        println!("{options} at {ebn0_db} dB: {ratios:.2?}");
        failed += usize::from(ratios.iter().any(|&ratio| ratio > MOST_RATIO));
    }
    println!("| design | BLER and BER over the predicted, at 1e-3 | at 1e-5 | errors at 1e-10 |");
    let mut all = Vec::new();
    for number in 0..count {
        let options = designs::seeded(seed, number, &["optimal", "compact", "reallocate", "plain"]);
        let ([near, far], deep_errors) = measure(&options).with_context(|| options.clone())?;
        let fails = near.iter().chain(&far).any(|&ratio| ratio > MOST_RATIO) || deep_errors > 1;
        let verdict = if fails { " FAIL" } else { "" };
        println!("| `{options}` | {near:.2?} | {far:.2?} | {deep_errors} |{verdict}");
        all.extend([near, far]);
        failed += usize::from(fails);
    }
    for (index, name) in ["BLER", "BER"].into_iter().enumerate() {
        let ratios = || all.iter().map(|both| both[index]);
        let least = ratios().fold(f64::INFINITY, f64::min);
        let most = ratios().fold(0.0, f64::max);
        println!(
            "{count} designs with seed {seed}: the {name} is {least:.3} to {most:.2} times the prediction"
        );
    }
    ensure!(failed == 0, "{failed} designs are worse than predicted");
    Ok(())
}
