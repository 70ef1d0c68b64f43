//! A design for a low BLER loses little there, against six channel bits and eight inside.

use crate::{crossing, designs};
use anyhow::{Context, Result, ensure};
use api::{Code, CodeOptions};

const BLERS: [f64; 5] = [1e-3, 1e-6, 1e-9, 1e-12, 1e-15];
const MOST_LOSS_DB: f64 = 0.4;

fn loss_db(options: &str, bler: f64) -> Result<f64> {
    let options = CodeOptions::parse(options)?;
    let wide = options.clone().channel_bits(6).internal_bits(8);
    Ok(crossing(&Code::new(&options)?, bler)? - crossing(&Code::new(&wide)?, bler)?)
}

pub fn check(count: usize, seed: u64) -> Result<()> {
    let mut worst = 0.0f64;
    for (number, bler) in (0..count).zip(BLERS.into_iter().cycle()) {
        let code = designs::seeded(seed, number, &["optimal", "compact", "reallocate", "plain"]);
        let options = format!("{code} --design-bler {bler:e}");
        let loss = loss_db(&options, bler).with_context(|| options.clone())?;
        println!("| `{options}` | {loss:.2} dB |");
        worst = worst.max(loss);
    }
    println!("{count} designs with seed {seed}: the worst loss is {worst:.2} dB");
    ensure!(worst <= MOST_LOSS_DB, "that is above {MOST_LOSS_DB} dB");
    Ok(())
}
