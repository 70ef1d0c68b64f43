//! Plots sweeps together.

use super::Sweep;
use crate::{Result, words};
use bler::{Axes, Curve, Line};
use derive_setters::Setters;
use polar::require;

/// What a plot shows.
#[derive(clap::Args, Setters, Debug, Clone, Default)]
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
    /// From a line such as `--ber --esn0`.
    pub fn parse(line: &str) -> Result<Drawing> {
        words::parse(line)
    }

    /// Draws sweeps as SVG. `remark` is told of the points that have no errors.
    pub fn svg(&self, sweeps: &[Sweep], mut remark: impl FnMut(&str)) -> Result<String> {
        let mut axes = Axes::default();
        axes.ber = self.ber;
        axes.esn0 = self.esn0;
        let mut lines = Vec::new();
        for sweep @ Sweep { label, predicted, points, .. } in sweeps {
            require!(!self.ber || sweep.has_ber(), "{label} has no BER: predict it again");
            let above_db = points.first().map_or(0.0, |own| own.esn0_db - own.tally.point.ebn0_db);
            let points = points.iter().map(|own| own.tally.point).collect();
            let line = Line::new(&Curve { label: label.clone(), points }, axes, above_db);
            let errorless = Vec::from_iter(line.errorless().iter().map(|db| format!("{db:.2}")));
            if !errorless.is_empty() {
                remark(&format!(
                    "note: {label} has no errors at {} dB; a triangle marks the rate that it lies below",
                    errorless.join(", ")
                ));
            }
            lines.push(if *predicted { line.predicted() } else { line });
        }
        Ok(bler::plot_lines(&lines, axes)?)
    }
}
