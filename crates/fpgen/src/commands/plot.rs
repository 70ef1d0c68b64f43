//! `fpgen plot`.

use crate::output::{check_picture, note, save};
use crate::results::Results;
use anyhow::Result;
use bler::{Axes, Line};
use std::path::{Path, PathBuf};

/// What a plot shows.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Drawing {
    /// Plot the BER, not the BLER
    #[arg(long)]
    ber: bool,
    /// Plot against Es/N0, not Eb/N0
    #[arg(long)]
    esn0: bool,
}

impl Drawing {
    pub fn save(&self, sweeps: &[Results], path: &Path) -> Result<()> {
        let (mut axes, mut lines) = (Axes::default(), Vec::new());
        (axes.ber, axes.esn0) = (self.ber, self.esn0);
        for sweep in sweeps {
            let label = &sweep.label;
            polar::require!(
                !(self.ber && sweep.predicted),
                "{label} is a prediction, which has no BER"
            );
            let above =
                sweep.points.first().map_or(0.0, |row| row.esn0_db - row.tally.point.ebn0_db);
            let line = Line::new(&sweep.curve(), axes, above);
            let errorless = Vec::from_iter(line.errorless().iter().map(|db| format!("{db:.2}")));
            if !errorless.is_empty() {
                let places = errorless.join(", ");
                note(&format!(
                    "note: {label} has no errors at {places} dB; a triangle marks the rate that it lies below"
                ));
            }
            lines.push(line);
        }
        save(path, &bler::plot_lines(&lines, axes)?)
    }
}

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

impl Plot {
    pub fn run(self) -> Result<()> {
        check_picture(Some(&self.output))?;
        self.drawing.save(&Results::read_all(&self.results)?, &self.output)
    }
}
