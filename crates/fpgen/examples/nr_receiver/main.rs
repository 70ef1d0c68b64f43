//! What a receiver gets of the 5G NR core's bit-exact model.
//!
//! Usage: `nr_receiver scale|neighbours|limits`.

mod limits;
mod neighbours;
mod scale;
mod trial;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("scale") => scale::run(),
        Some("neighbours") => neighbours::run(),
        Some("limits") => limits::run(),
        _ => bail!("usage: nr_receiver scale|neighbours|limits"),
    }
}
