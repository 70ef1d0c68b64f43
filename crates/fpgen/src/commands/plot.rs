//! `fpgen plot`.

use crate::{output::save, results::curves};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  fpgen plot plain.json fast.json -o both.svg")]
pub struct Plot {
    /// Results of `fpgen bler --json`
    #[arg(value_name = "FILE", required = true)]
    results: Vec<PathBuf>,
    /// The SVG file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Plot {
    pub fn run(self) -> Result<()> {
        save(&self.output, &bler::plot(&curves(&self.results)?)?)
    }
}
