//! The unrolled decoder: dedicated hardware for every edge and leaf, and its encoder.

pub mod dataflow;
pub mod delay_model;
pub mod emit;
mod encoder;
pub mod graph;
pub mod schedule;

use crate::manifest::{Architecture, CodeRecord, Design, UnrolledRecord};
use crate::{Naming, Package, bench::Bench};
use askama::Template;
use polar::{Arithmetic, Code, require};
use serde::{Deserialize, Serialize};

/// What waits for a left child to finish.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Hold {
    /// Both results of g, in the right child's format.
    #[default]
    Candidates,
    /// The inputs of g, as in the paper.
    Inputs,
}

/// What delay lines are made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DelayLines {
    /// Registers.
    #[default]
    Shift,
    /// RAM, where they are long.
    Ram,
}

/// The choices that leave the decoded bits alone.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Options {
    /// The most cycles of latency; without it, what a clock of 1.2 GHz on ASAP7 needs.
    pub latency: Option<usize>,
    /// The fewest cycles from one frame to the next.
    pub interval: usize,
    /// What waits for a left child.
    pub hold: Hold,
    /// What it waits in.
    pub delay_lines: DelayLines,
    /// LLRs a beat of the stream wrapper; by default 16, or a whole frame if that is shorter.
    pub axis_llrs: Option<usize>,
}

impl Default for Options {
    fn default() -> Options {
        let (hold, delay_lines) = Default::default();
        Options { latency: None, interval: 1, hold, delay_lines, axis_llrs: None }
    }
}

impl Options {
    /// The paper's architecture: g's inputs wait. Its latency follows the same rule as any other's.
    pub fn paper(_code: &Code) -> Options {
        Options { hold: Hold::Inputs, ..Options::default() }
    }

    /// Refuses what cannot be built for a code that sends `e` bits.
    pub fn check(&self, e: usize) -> polar::Result<()> {
        require!(
            self.latency != Some(0),
            "a latency of 0 cannot be met: the outputs come from registers, so the least is 1"
        );
        let (interval, llrs) = (self.interval, self.axis_llrs.unwrap_or(1));
        require!(
            (1..=65536).contains(&interval),
            "interval {interval} is not allowed: use 1 to 65536"
        );
        require!((1..=e).contains(&llrs), "{llrs} LLRs a beat are not allowed: use 1 to {e}");
        require!(
            interval == 1 || self.delay_lines == DelayLines::Shift,
            "delay lines in RAM need an interval of 1, not {interval}"
        );
        Ok(())
    }
}

#[derive(Template)]
#[template(path = "axis/unrolled.v")]
struct Axis<'a> {
    top: &'a str,
    llrs: usize,
    e: usize,
    k: usize,
    channel_bits: u32,
    latency: usize,
    interval: usize,
}

/// Generates the decoder of `code`, with everything that comes with it.
pub fn generate(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    naming: &Naming,
) -> anyhow::Result<Package> {
    naming.check()?;
    options.check(code.e())?;
    let (top, q, interval) = (naming.top.as_str(), arithmetic.channel_bits(), options.interval);
    let modules = code.tree().counts().modules;

    let graph = dataflow::decoder(code, arithmetic, options.hold);
    let cycles = options.latency.map_or(schedule::Goal::Clock(usize::MAX), schedule::Goal::Latency);
    let stages = schedule::schedule(&graph, cycles);
    let latency = stages.latency();
    let summary = format!("An unrolled decoder for a ({},{}) polar code", code.e(), code.k());
    let contract = [
        format!("{summary}, with {modules} node modules."),
        String::new(),
        format!("A frame sampled at edge t is sampled from out_bits at edge t + {latency}."),
        if interval == 1 {
            "A frame may come in every cycle.".into()
        } else {
            format!("Frames may come {interval} or more cycles apart.")
        },
        format!("LLR i is in_llr[i*{q} +: {q}], two's complement, and positive for bit 0."),
        format!("A noiseless symbol should map to +-{}.", arithmetic.input_scale()),
        String::new(),
        "A name ends in the size and first position of its subtree: llr_* goes in, x_* comes out."
            .into(),
        "A name with _s and a number is that signal, delayed to that stage.".into(),
    ];
    let decoder = emit::pipeline(&graph, &stages, options, top, top, &contract)?;

    let encoder_graph = encoder::dataflow(code);
    let encoder_stages =
        schedule::schedule(&encoder_graph, schedule::Goal::Period(stages.period_ps));
    let encoder_latency = encoder_stages.latency();
    let contract = [
        format!("The encoder for {top}. It takes a message every cycle, bit j at in_bits[j]."),
        format!(
            "A message sampled at edge t is sampled from out_bits at edge t + {encoder_latency}."
        ),
    ];
    let name = format!("{top}_encoder");
    let encoder = emit::pipeline(
        &encoder_graph,
        &encoder_stages,
        &Options::default(),
        top,
        &name,
        &contract,
    )?;

    let llrs = options.axis_llrs.unwrap_or(code.e().min(16));
    let axis = Axis { top, llrs, e: code.e(), k: code.k(), channel_bits: q, latency, interval };
    let record = UnrolledRecord {
        latency,
        interval,
        encoder_latency,
        hold: options.hold,
        delay_lines: options.delay_lines,
        register_bits: decoder.register_bits,
        estimated_period_ps: stages.period_ps,
        code: CodeRecord::new(code),
        widths: arithmetic.widths(code),
    };
    let design = Design::new(naming, arithmetic, llrs, Architecture::Unrolled(record));
    let tops = vec![
        (top.into(), decoder.text),
        (name, encoder.text),
        (format!("{top}_axis"), axis.render()?),
    ];
    Package::assemble(design, tops, &summary, &Bench::unrolled(code, arithmetic, latency, interval))
}
