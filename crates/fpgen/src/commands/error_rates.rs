//! `fpgen bler`.

use crate::code_options::{CodeOptions, variants};
use crate::output::{note, print, save};
use crate::results::{Form, Results, Row, Run, Shards, curves, fingerprint};
use anyhow::Result;
use bler::{InstructionSet, Limits, Model, Point, Shard, Simulation};
use codegen::CodeRecord;
use indicatif::{ProgressBar, ProgressStyle};
use polar::require;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
#[command(after_help = "Ctrl-C ends the sweep, and keeps the points so far.

Examples:
  fpgen bler --n 1024 --k 896 --ebn0 4:6:0.5 --json > fast.json
  fpgen bler --n 1024 --k 896 --nodes soft --ebn0 4:6:0.5 --plot both.svg --overlay fast.json
  fpgen bler --n 1024 --k 896 --ebn0 7 --frames 1e9 --shard 3/100 --json > share3.json")]
pub struct Bler {
    /// Eb/N0 in dB: one value, or from A to B in steps
    #[arg(long, value_name = "A[:B:STEP]", allow_hyphen_values = true)]
    ebn0: String,
    /// End a point after so many frame errors [default: 200; with --shard, no limit]
    #[arg(long, value_parser = count)]
    errors: Option<u64>,
    /// End a point after so many frames
    #[arg(long, alias = "max-frames", default_value = "1e8", value_parser = count)]
    frames: u64,
    /// Run only share I of N, of the frames and of the errors; `fpgen merge` adds the shares up
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Decode in floating point
    #[arg(long, group = "model")]
    float: bool,
    /// Use the scalar golden decoder, not the SIMD one
    #[arg(long, group = "model")]
    scalar: bool,
    /// Leave the uniqueness circuit out of the SPC nodes (in the scalar model)
    #[arg(long, group = "model")]
    no_uniqueness: bool,
    /// Gray-mapped QPSK is BPSK on each axis: the same curve, at 3 dB more Es/N0
    #[arg(long, default_value = "bpsk", value_parser = ["bpsk", "qpsk"])]
    modulation: String,
    /// Threads; the result does not depend on them [default: all cores]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The vector instructions; the result does not depend on them [default: the fastest]
    #[arg(long, value_name = "SET", value_parser = variants::<InstructionSet>())]
    simd: Option<InstructionSet>,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    form: Form,
    /// Plot into this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Add an earlier --json result to the plot; may be repeated
    #[arg(long, value_name = "FILE", requires = "plot")]
    overlay: Vec<PathBuf>,
    /// The curve's name in a plot
    #[arg(long, value_name = "TEXT")]
    label: Option<String>,
    #[command(flatten)]
    code: CodeOptions,
}

/// A positive whole number, which may be written as 1e6.
fn count(text: &str) -> Result<u64, String> {
    let number = text.parse::<f64>().ok().filter(|n| (1.0..=1e14).contains(n) && n.fract() == 0.0);
    number.map(|number| number as u64).ok_or("use a whole number from 1 to 1e14".into())
}

fn sweep(text: &str) -> polar::Result<Vec<f64>> {
    let numbers: Result<Vec<f64>, _> = text.split(':').map(|part| part.trim().parse()).collect();
    let (first, last, step) = match numbers.as_deref() {
        Ok(&[only]) => (only, only, 1.0),
        Ok(&[first, last, step]) => (first, last, step),
        _ => {
            return Err(polar::Error(format!(
                "--ebn0 {text} is not allowed: use A or A:B:STEP, as in 4:6:0.5"
            )));
        }
    };
    [first, last].into_iter().try_for_each(|db| polar::channel::check_ebn0("--ebn0", db))?;
    // MATLAB puts the step in the middle.
    require!(
        !(last != first && last > 0.0 && step > last - first && step >= first + last),
        "--ebn0 {text} has a step past its end: the order is A:B:STEP, so did you mean {first}:{step}:{last}?"
    );
    let steps = (last - first) / step;
    require!(
        step.is_finite() && step > 0.0 && (0.0..=1000.0).contains(&steps),
        "--ebn0 {text} is not allowed: in A:B:STEP, A must be at most B, and STEP positive, for at most 1000 steps"
    );
    Ok((0..=(steps + 1e-6) as u32)
        .map(|index| ((first + f64::from(index) * step) * 1e9).round() / 1e9)
        .collect())
}

impl Bler {
    pub fn run(self) -> Result<()> {
        let (sweep, mut curves) = (sweep(&self.ebn0)?, curves(&self.overlay)?);
        let set = self.simd.unwrap_or_else(InstructionSet::best);
        require!(
            InstructionSet::available().any(|own| own == set),
            "--simd {set} is not allowed: this processor lacks it"
        );
        let chosen = self.code.choose()?;
        require!(
            !self.no_uniqueness || chosen.paths == 1,
            "--no-uniqueness is for one path, not a list of {}",
            chosen.paths
        );
        let (code, arithmetic) =
            (&chosen.code, (!self.float).then(|| chosen.arithmetic()).transpose()?);
        let (model, precision) = match &arithmetic {
            None => (Model::FloatList(chosen.paths), "floating point".to_string()),
            Some(a) if self.no_uniqueness => {
                (Model::MultiHot(a), format!("{} bits, no uniqueness", a.channel_bits()))
            }
            Some(a) => (
                if self.scalar { Model::Scalar(a) } else { Model::Fixed(a) },
                format!("{} bits", a.channel_bits()),
            ),
        };
        let errors = self.errors.unwrap_or(if self.shard.is_some() { u64::MAX } else { 200 });
        let shard = self.shard.unwrap_or(Shard::ALL);
        let simulation = Simulation {
            code,
            model,
            limits: Limits { errors, frames: self.frames },
            seed: self.seed,
        };
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .build()?;
        ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed))?;

        let soft =
            if code.leaves().iter().any(|leaf| leaf.kind.is_soft()) { ", soft nodes" } else { "" };
        let label = self.label.clone().unwrap_or(format!(
            "({},{}) {}{soft}{}, {precision}",
            code.e(),
            code.k(),
            chosen.origin,
            chosen.checks()
        ));
        let (n, k, e, modulation) = (code.n(), code.k(), code.e(), self.modulation.clone());
        let bits_a_symbol = code.rate() * if modulation == "qpsk" { 2.0 } else { 1.0 };
        let has_crc = code.crc().is_some();
        let run = Run {
            code: fingerprint(&serde_json::to_string(&CodeRecord::new(code))?),
            decoder: fingerprint(&format!("{model:?}")),
            has_crc,
            frames: self.frames,
        };
        let shards = (shard != Shard::ALL)
            .then(|| Shards { numbers: vec![shard.number()], of: shard.count() });
        let mut results = Results {
            label,
            n,
            k,
            e,
            modulation,
            seed: self.seed,
            interrupted: false,
            run: Some(run),
            shards,
            points: Vec::new(),
        };
        let table = self.form.table();
        table.map_or(Ok(()), |table| print(&table.header(has_crc)))?;
        for ebn0_db in sweep {
            let bar = ProgressBar::new(1000)
                .with_style(ProgressStyle::with_template("{bar:30} {msg}, {eta} left")?);
            let watch = |point: &Point| {
                let done =
                    (1000 * point.frame_errors / errors).max(1000 * point.frames / self.frames);
                bar.set_position(done * shard.count());
                bar.set_message(format!(
                    "{ebn0_db} dB: {} errors in {} frames",
                    point.frame_errors, point.frames
                ));
                !INTERRUPTED.load(Ordering::Relaxed)
            };
            let tally = pool.install(|| simulation.share_on(set, shard, ebn0_db, watch));
            bar.finish_and_clear();
            let row = Row { tally, esn0_db: ebn0_db + 10.0 * bits_a_symbol.log10() };
            table.map_or(Ok(()), |table| print(&table.line(&row, has_crc)))?;
            results.points.push(row);
            results.interrupted = INTERRUPTED.load(Ordering::Relaxed);
            if results.interrupted {
                note("interrupted: the last point has the frames so far");
                break;
            }
        }
        if table.is_none() {
            print(&formats::tidy_json(&results)?)?;
        }
        curves.push(results.curve());
        self.plot.map_or(Ok(()), |path| save(&path, &bler::plot(&curves)?))
    }
}
