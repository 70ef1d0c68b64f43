//! Predicted error rates over simulated ones, down to 1e-7. It fails if a ratio is beyond 2.

use anyhow::{Context, Result, ensure};
use api::{Code, CodeOptions, Simulation};

const DESIGNS: [&str; 6] = [
    "--n 32 --k 16",
    "--n 64 --k 48 --channel-bits 3",
    "--n 64 --k 20 --construction plain --internal-bits 5",
    "--k 30 --e 50",
    "--n 128 --k 112 --construction compact",
    "--n 128 --k 80 --nodes soft --target xilinx",
];

fn main() -> Result<()> {
    println!("| design | at 1e-3 | at 1e-5 | at 1e-7 |\n|---|---|---|---|");
    let mut is_near = true;
    for options in DESIGNS {
        let code = Code::new(&CodeOptions::parse(options)?)?;
        let (prediction, mut line) =
            (polar::Prediction::new(code.parts(), code.arithmetic()?)?, format!("| `{options}` |"));
        for (bler, errors) in [(1e-3, 1000), (1e-5, 200), (1e-7, 40)] {
            let db = prediction.ebn0_db(bler).context("it has a floor")?;
            let simulator =
                code.simulator(&Simulation::parse(&format!("--errors {errors} --frames 2e9"))?)?;
            let ratio = code.predict(db)? / simulator.run(db, |_, _| true)?.tally.point.bler;
            line += &format!(" {ratio:.2} |");
            is_near &= (0.5..=2.0).contains(&ratio);
        }
        println!("{line}");
    }
    ensure!(is_near, "a prediction is off by more than a factor of 2");
    Ok(())
}
