//! Predicted error rates stay within a factor of 2 of simulated ones, far down.

use crate::{crossing, over_prediction};
use anyhow::{Result, ensure};
use api::{Code, CodeOptions};

/// Some designs, and where they are simulated.
pub struct Trials {
    designs: &'static [&'static str],
    /// Each predicted BLER, and the errors that are counted there.
    points: &'static [(f64, u64)],
}

pub const USUAL: Trials = Trials {
    designs: &[
        "--n 32 --k 16",
        "--n 64 --k 48 --channel-bits 3",
        "--n 64 --k 20 --construction plain --internal-bits 5",
        "--k 30 --e 50",
        "--n 128 --k 112 --construction compact",
        "--n 128 --k 80 --nodes soft --target xilinx",
    ],
    points: &[(1e-3, 1000), (1e-5, 200), (1e-7, 40)],
};

/// Designs for a low BLER.
pub const DEEP: Trials = Trials {
    designs: &[
        "--n 64 --k 48 --design-bler 1e-12 --target ecp5",
        "--n 128 --k 96 --construction plain --design-bler 1e-9",
        "--n 1024 --k 896 --design-bler 1e-12",
    ],
    points: &[(1e-4, 1000), (1e-6, 100), (1e-8, 20)],
};

pub fn check(Trials { designs, points }: &Trials) -> Result<()> {
    let heads = String::from_iter(points.iter().map(|(bler, _)| format!(" at {bler:e} |")));
    println!("| design |{heads}\n|---|{}", "---|".repeat(points.len()));
    let mut is_near = true;
    for options in *designs {
        let code = Code::new(&CodeOptions::parse(options)?)?;
        let mut line = format!("| `{options}` |");
        for &(bler, errors) in *points {
            let ratios = over_prediction(&code, crossing(&code, bler)?, errors)?;
            line += &format!(" {:.2}; {:.2} |", ratios[0], ratios[1]);
            is_near &= ratios.iter().all(|ratio| (0.5..=2.0).contains(ratio));
        }
        println!("{line}");
    }
    ensure!(is_near, "a prediction is off by more than a factor of 2");
    Ok(())
}
