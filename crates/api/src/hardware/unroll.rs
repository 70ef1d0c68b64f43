//! Generates an unrolled decoder.

use super::bounds::Bounds;
use super::generated::{Common, Generated};
use super::misfit;
use crate::words::{self, variants};
use crate::{Code, Result, idle};
use codegen::internal::DesignFiles;
use derive_setters::Setters;
use design::internal::{DesignRecord, UnrollOptions};
use design::{Architecture, DelayLines, Hold};
use polar::{Arithmetic, internal::Monitor};
use strum::{Display, IntoStaticStr, VariantArray};

/// A way in which the generator makes an unrolled decoder smaller or faster.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Idea {
    /// Computing a g's inputs again, from those that wait for a g above it.
    Borrowing,
    /// Decoding the sibling of a repetition node for each of its outcomes, at the same time.
    Speculation,
}

/// The options of `fpgen unroll`, besides those of the code.
#[derive(clap::Args, Setters, Debug, Clone)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct Unroll {
    #[command(flatten)]
    #[setters(skip)]
    pub(super) common: Common,
    /// The most cycles of latency; more buy a faster clock [default: enough for 1.2 GHz on ASAP7,
    /// or what suits the FPGA]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    latency: Option<usize>,
    /// The fewest cycles between frames; delay lines shrink with it
    #[arg(long, value_name = "I", default_value_t = 1)]
    interval: usize,
    /// What long delay lines are made of; ram is for FPGAs without shift-register LUTs, and ring
    /// saves energy in ASICs
    #[arg(long, value_name = "KIND", default_value = "shift", value_parser = variants::<DelayLines>())]
    delay_lines: DelayLines,
    /// Add the output out_flips: about how many of a frame's signs the decoder overruled
    #[arg(long)]
    monitor: bool,
    /// Leave an idea out, to see what it is worth; may be repeated
    #[arg(long, value_name = "IDEA", value_parser = variants::<Idea>())]
    #[setters(skip)]
    without: Vec<Idea>,
    #[command(flatten)]
    #[setters(skip)]
    pub(super) bounds: Bounds,
}

impl Default for Unroll {
    fn default() -> Unroll {
        words::defaults()
    }
}

impl Unroll {
    /// From a line such as `--interval 4 --name mini`.
    pub fn parse(line: &str) -> Result<Unroll> {
        words::parse(line)
    }

    /// Leaves one more idea out, to see what it is worth.
    pub fn without(mut self, idea: Idea) -> Unroll {
        self.without.push(idea);
        self
    }

    /// These options and the code's, as the generator takes them.
    #[doc(hidden)]
    pub fn for_generator(&self, code: &Code) -> Result<UnrollOptions> {
        let base =
            if code.options.is_paper() { UnrollOptions::paper() } else { UnrollOptions::default() };
        let mut options = UnrollOptions {
            latency: self.latency,
            interval: self.interval,
            delay_lines: self.delay_lines,
            axis_llrs: self.common.axis_llrs,
            target: code.target(),
            budget: self.bounds.budget(code.options.part),
            monitor: self.monitor.then(|| Monitor::new(code.parts())).transpose()?,
            ..base
        };
        options.ideas.borrowing = !self.without.contains(&Idea::Borrowing);
        options.ideas.speculation = !self.without.contains(&Idea::Speculation);
        // Choosing the arithmetic takes a moment, so what can be refused without it is refused
        // first.
        options.check(code.e())?;
        options.retries = code.fixed()?.retries.clone();
        Ok(options)
    }

    /// An unrolled decoder for a code. Its files name `command` as what made them.
    pub fn generate(&self, code: &Code, command: &str) -> Result<Generated> {
        let naming = self.common.naming(command)?;
        let options = self.for_generator(code)?;
        let arithmetic = code.arithmetic()?;
        let files = DesignFiles::unrolled(code.parts(), arithmetic, &options, &naming)?;
        if let Some(usage) = files.design.estimated_usage() {
            misfit::check(code, &options, usage)?;
        }
        let summary = code.summary()? + &figures(&files.design);
        Ok(Generated { files, summary, remarks: self.idle(&options, arithmetic) })
    }

    /// A warning for each idea that is left out where the generator would not have tried it.
    fn idle(&self, options: &UnrollOptions, arithmetic: &Arithmetic) -> Vec<String> {
        let searches = options.hold == Hold::Cheapest && arithmetic.has_levels();
        let reason = |idea: Idea| match idea {
            _ if !searches => Some("it is tried only with levels, and without --preset paper"),
            Idea::Speculation if arithmetic.paths() > 1 => Some("it is not tried with a list"),
            _ => None,
        };
        let remark = |&idea: &Idea| Some(idle::remark(&format!("--without {idea}"), reason(idea)?));
        self.without.iter().filter_map(remark).collect()
    }
}

/// An unrolled design's timing and size.
fn figures(design: &DesignRecord) -> String {
    let Architecture::Unrolled(record) = &design.architecture else { return String::new() };
    let timing = format!(
        "timing  latency {}, interval {}, {} register bits",
        record.latency, record.interval, record.register_bits
    );
    match design.fit_in_words().zip(design.estimated_mhz()) {
        Some((size, mhz)) => format!("{timing}, about {mhz} MHz\nsize    {size}\n"),
        None => format!(
            "{timing}, about {} ps a cycle on ASAP7\narea    about {} µm² on ASAP7\n",
            record.estimated_period_ps,
            record.estimated_area_um2.unwrap_or(0)
        ),
    }
}
