//! `fpgen plot`.

use crate::output::note;
use anyhow::Result;
use api::internal::{check_ending, save};
use api::{Drawing, Sweep};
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
    #[command(flatten)]
    drawing: Drawing,
}

/// Reads the sweep in each file.
pub fn read_all(paths: &[PathBuf]) -> api::Result<Vec<Sweep>> {
    paths.iter().map(|path| Sweep::read(path)).collect()
}

impl Plot {
    pub fn run(self) -> Result<()> {
        check_ending(Some(&self.output), "svg")?;
        let svg = self.drawing.svg(&read_all(&self.results)?, note)?;
        Ok(save(&self.output, &svg)?)
    }
}
