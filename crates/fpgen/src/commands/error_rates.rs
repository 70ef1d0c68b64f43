//! `fpgen bler`.

use super::plot::read_all;
use crate::output::{chosen, note, print, remark_on};
use crate::signals;
use crate::table::Form;
use anyhow::{Result, bail, ensure};
use api::internal::{check_ebn0, check_ending, save};
use api::words::variants;
use api::{CodeOptions, Drawing, Error, Modulation, Rates, Simulation, Simulator, Sweep};
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Ctrl-C or SIGTERM ends the sweep, and keeps the points so far. A second one ends it at once.

Examples:
  fpgen bler --n 1024 --k 896 --ebn0 4:6:0.5 --json > fast.json
  fpgen bler --n 1024 --k 896 --nodes soft --ebn0 4:6:0.5 --plot both.svg --overlay fast.json
  fpgen bler --n 1024 --k 896 --ebn0 5:9:0.5 --predict
  fpgen bler --n 1024 --k 896 --ebn0 7 --frames 1e9 --shard 3/100 --json > share3.json"
)]
pub struct Bler {
    /// Eb/N0 in dB: one value, or from A to B in steps
    #[arg(long, value_name = "A[:B:STEP]", allow_hyphen_values = true)]
    ebn0: String,
    /// Compute the error rates by density evolution, which reaches any rate; for one path
    #[arg(long, conflicts_with_all = ["float", "scalar", "no_uniqueness", "shard"])]
    predict: bool,
    #[command(flatten)]
    simulation: Simulation,
    /// Gray-mapped QPSK is BPSK on each axis: the same curve, at 3 dB more Es/N0
    #[arg(long, default_value = "bpsk", value_parser = variants::<Modulation>())]
    modulation: Modulation,
    #[command(flatten)]
    form: Form,
    /// Plot into this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    drawing: Drawing,
    /// Add an earlier --json result to the plot; may be repeated
    #[arg(long, value_name = "FILE", requires = "plot")]
    overlay: Vec<PathBuf>,
    /// The curve's name in a plot
    #[arg(long, value_name = "TEXT")]
    label: Option<String>,
    #[command(flatten)]
    code: CodeOptions,
}

/// The values of Eb/N0 that `A` or `A:B:STEP` stands for.
fn ebn0_values(text: &str) -> Result<Vec<f64>> {
    let refusal = |reason: &str| Error::refusal(format!("--ebn0 {text} {reason}"));
    let numbers: Result<Vec<f64>, _> = text.split(':').map(|part| part.trim().parse()).collect();
    let (first, last, step) = match numbers.as_deref() {
        Ok(&[only]) => (only, only, 1.0),
        Ok(&[first, last, step]) => (first, last, step),
        _ => bail!(refusal("is not allowed: use A or A:B:STEP, as in 4:6:0.5")),
    };
    check_ebn0(first)?;
    check_ebn0(last)?;
    // MATLAB puts the step in the middle.
    if last != first && last > 0.0 && step > last - first && step >= first + last {
        bail!(refusal(&format!(
            "has a step past its end: the order is A:B:STEP, so did you mean {first}:{step}:{last}?"
        )));
    }
    let steps = (last - first) / step;
    ensure!(
        step.is_finite() && step > 0.0 && (0.0..=1000.0).contains(&steps),
        refusal(
            "is not allowed: in A:B:STEP, A must be at most B, and STEP positive, for at most 1000 steps"
        )
    );
    let value = |index: u32| ((first + f64::from(index) * step) * 1e9).round() / 1e9;
    Ok((0..=(steps + 1e-6) as u32).map(value).collect())
}

/// Simulates a point under a progress bar, until it is done or a signal comes.
fn simulate(simulator: &Simulator, ebn0_db: f64) -> Result<Rates> {
    let bar = ProgressBar::new(1000)
        .with_style(ProgressStyle::with_template("{bar:30} {msg}, {eta} left")?);
    let rates = simulator.run(ebn0_db, |point, done| {
        bar.set_position((1e3 * done) as u64);
        bar.set_message(format!(
            "{ebn0_db} dB: {} errors in {} frames",
            point.frame_errors, point.frames
        ));
        !signals::received()
    });
    bar.finish_and_clear();
    Ok(rates?)
}

impl Bler {
    pub fn run(self) -> Result<()> {
        signals::finish_first();
        check_ending(self.plot.as_deref(), "svg")?;
        let values = ebn0_values(&self.ebn0)?;
        let mut curves = read_all(&self.overlay)?;
        let code = chosen(&self.code)?;
        let simulator = code.simulator(&self.simulation)?;
        remark_on(&code);
        let mut sweep = if self.predict {
            // A decoder that cannot be predicted is refused before anything is printed.
            code.predict(values[0])?;
            Sweep::predicted(&simulator, self.modulation)
        } else {
            Sweep::simulated(&simulator, self.modulation)
        };
        if let Some(label) = self.label {
            sweep.label = label;
        }
        let table = self.form.table(&sweep, code.retries() > 0);
        if let Some(table) = table {
            print(&table.header())?;
        }
        for ebn0_db in values {
            let point = sweep.add(if self.predict {
                code.predict_rates(ebn0_db)?.at(ebn0_db)
            } else {
                simulate(&simulator, ebn0_db)?
            });
            if let Some(table) = table {
                print(&table.line(&point))?;
            }
            sweep.interrupted = signals::received();
            if sweep.interrupted {
                note("interrupted: the last point has the frames so far");
                break;
            }
        }
        if table.is_none() {
            print(&sweep.to_json()?)?;
        }
        if let Some(path) = &self.plot {
            curves.push(sweep);
            save(path, &self.drawing.svg(&curves, note)?)?;
        }
        Ok(())
    }
}
