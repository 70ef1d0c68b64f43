//! Predicted error rates stay within a factor of 2 of simulated ones, down to 1e-7.

use crate::{crossing, simulate};
use anyhow::{Result, ensure};
use api::{Code, CodeOptions, Simulation};

const DESIGNS: [&str; 6] = [
    "--n 32 --k 16",
    "--n 64 --k 48 --channel-bits 3",
    "--n 64 --k 20 --construction plain --internal-bits 5",
    "--k 30 --e 50",
    "--n 128 --k 112 --construction compact",
    "--n 128 --k 80 --nodes soft --target xilinx",
];
/// Each predicted BLER at which a design is simulated, and the errors that are counted there.
const POINTS: [(f64, u64); 3] = [(1e-3, 1000), (1e-5, 200), (1e-7, 40)];
const MOST_FRAMES: u64 = 2_000_000_000;

pub fn check() -> Result<()> {
    println!("| design | at 1e-3 | at 1e-5 | at 1e-7 |\n|---|---|---|---|");
    let mut is_near = true;
    for options in DESIGNS {
        let code = Code::new(&CodeOptions::parse(options)?)?;
        let mut line = format!("| `{options}` |");
        for (bler, errors) in POINTS {
            let ebn0_db = crossing(&code, bler)?;
            let limits = Simulation::default().errors(errors).frames(MOST_FRAMES);
            let ratio = code.predict(ebn0_db)? / simulate(&code, ebn0_db, &limits)?.bler;
            line += &format!(" {ratio:.2} |");
            is_near &= (0.5..=2.0).contains(&ratio);
        }
        println!("{line}");
    }
    ensure!(is_near, "a prediction is off by more than a factor of 2");
    Ok(())
}
