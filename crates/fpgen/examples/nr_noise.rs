//! How often a DCI candidate that holds only noise passes the 5G NR core's CRC, in its bit-exact
//! model.
//!
//! Usage: `nr_noise LIST FRAMES`.

use anyhow::{Context, Result};
use design::Engine;
use polar::Decoder;
use polar::channel::{self, Random};
use polar::nr::{Channel, Size};
use rand::RngExt;
use rayon::prelude::*;

const BATCH: u64 = 100_000;

fn main() -> Result<()> {
    let argument = |at| std::env::args().nth(at).context("usage: nr_noise LIST FRAMES");
    let (paths, frames): (usize, f64) = (argument(1)?.parse()?, argument(2)?.parse()?);
    let code = polar::serial::split(&Size::new(Channel::Dci, 12, 54, 0x4601)?.code()?);
    let arithmetic = Engine::nr(paths, None).arithmetic(&code, None)?;
    let noise =
        |random: &mut Random| (random.random_range(0..16) - random.random_range(0..16)) as f32;
    let passes = |batch: u64| {
        let mut decoder = Decoder::fixed(&code, &arithmetic);
        let mut random = channel::random(1, batch);
        let passes = |_: &u64| {
            decoder.decode(&Vec::from_iter((0..code.e()).map(|_| noise(&mut random))));
            decoder.crc_ok() == Some(true)
        };
        (0..BATCH).filter(passes).count()
    };
    let batches = (frames as u64).div_ceil(BATCH);
    let passed: usize = (0..batches).into_par_iter().map(passes).sum();
    let expected = (batches * BATCH * paths as u64) as f64 / f64::from(1 << 24);
    println!(
        "{passed} of {} frames passed; L / 2^24 of them would be {expected:.1}",
        batches * BATCH
    );
    Ok(())
}
