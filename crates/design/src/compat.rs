//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.
#![allow(deprecated)]

use crate::internal::{DecoderCost, DesignRecord, Outline, Shaped, UnrollOptions, Usage};
use crate::manifest::{footprint::Footprint, is_one, is_saturated, one};
use crate::{Architecture, Core, DelayLines, Engine, Hold, Ideas, Naming, Profile, Program};
use crate::{Scheduled, Target};
use anyhow::{Result, ensure};
use polar::{Arithmetic, Code, Copies, Retries};
use serde::{Deserialize, Serialize};
use std::path::Path;

/// The keys of `design.json` that formats 1 and 2 have.
#[deprecated(note = "use `Design` and `Code` of fpgen-api")]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Design {
    /// The version of the format.
    pub format: u64,
    /// The program that wrote it.
    pub generator: String,
    /// The command that made it.
    pub command: String,
    /// The core's module.
    pub top: String,
    /// The width of a channel LLR.
    pub channel_bits: u32,
    /// The integer that a noiseless symbol should map to.
    pub input_scale: u32,
    /// What that integer is divided by, for a code that is repeated very often.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub input_divisor: u32,
    /// How the copies of a repeated bit are added.
    #[serde(default, skip_serializing_if = "is_saturated")]
    pub copies: Copies,
    /// The stream wrapper's default for LLRs a beat.
    pub axis_llrs: usize,
    /// The synthesizable Verilog, in compile order.
    pub files: Vec<String>,
    /// Everything else that was generated, but this manifest.
    pub other_files: Vec<String>,
    /// What only its kind of decoder has.
    #[serde(flatten)]
    pub architecture: Architecture,
}

impl From<DesignRecord> for Design {
    fn from(record: DesignRecord) -> Design {
        Design {
            format: record.format,
            generator: record.generator,
            command: record.command,
            top: record.top,
            channel_bits: record.channel_bits,
            input_scale: record.input_scale,
            input_divisor: record.input_divisor,
            copies: record.copies,
            axis_llrs: record.axis_llrs,
            files: record.files,
            other_files: record.other_files,
            architecture: record.architecture,
        }
    }
}

impl From<&Design> for DesignRecord {
    fn from(design: &Design) -> DesignRecord {
        DesignRecord {
            format: design.format,
            generator: design.generator.clone(),
            command: design.command.clone(),
            top: design.top.clone(),
            channel_bits: design.channel_bits,
            input_scale: design.input_scale,
            input_divisor: design.input_divisor,
            copies: design.copies,
            axis_llrs: design.axis_llrs,
            files: design.files.clone(),
            other_files: design.other_files.clone(),
            architecture: design.architecture.clone(),
            target: None,
            estimated_luts: None,
            footprint: Footprint::default(),
            paths_at_once: None,
            frames_at_once: None,
            flip_bits: None,
            retries: None,
        }
    }
}

/// A record as a `Design`, unless its model would then differ from the hardware.
fn without_retries(record: DesignRecord) -> Result<Design> {
    ensure!(
        record.retries.is_none(),
        "{} has retries, which a Design cannot hold: open it as a Manifest",
        record.top
    );
    Ok(record.into())
}

impl Design {
    /// The manifest's name in a design's directory.
    pub const FILE: &str = DesignRecord::FILE;

    /// A design that has no files yet.
    pub fn new(
        naming: &Naming,
        arithmetic: &Arithmetic,
        axis_llrs: usize,
        architecture: Architecture,
    ) -> Design {
        DesignRecord::new(naming, arithmetic, axis_llrs, architecture).in_earliest_format().into()
    }

    /// Reads a design without retries from its directory, or from the manifest's own path.
    pub fn load(path: &Path) -> Result<Design> {
        without_retries(DesignRecord::load(path)?)
    }

    /// Reads a design without retries from the text of its manifest.
    pub fn from_json(text: &str) -> Result<Design> {
        without_retries(DesignRecord::from_json(text)?)
    }

    /// The manifest as it is stored.
    pub fn to_json(&self) -> Result<String> {
        DesignRecord::from(self).to_json()
    }

    /// The code and arithmetic of an unrolled design.
    pub fn model(&self) -> Result<(Code, Arithmetic)> {
        DesignRecord::from(self).model()
    }

    /// What kind of decoder it is, in words.
    pub fn kind(&self) -> &'static str {
        DesignRecord::from(self).kind()
    }

    /// The SDC file, relative to the directory.
    pub fn sdc(&self) -> String {
        DesignRecord::from(self).sdc()
    }

    /// The parameters of a recursive design.
    pub fn core(&self) -> Result<Core> {
        DesignRecord::from(self).core()
    }

    /// Its list engine, if it has one.
    pub fn engine(&self) -> Option<Engine> {
        DesignRecord::from(self).engine()
    }

    /// Compiles a code for a recursive design.
    pub fn program(&self, code: &Code) -> Result<Program> {
        DesignRecord::from(self).program(code)
    }

    /// A code with the tree that a recursive design or a 5G NR core walks.
    pub fn fit(&self, code: &Code) -> Result<Code> {
        DesignRecord::from(self).fit(code)
    }

    /// The arithmetic with which such a design decodes a code that [fits](Design::fit) it.
    pub fn arithmetic(&self, code: &Code, input_scale: Option<u32>) -> Result<Arithmetic> {
        DesignRecord::from(self).arithmetic(code, input_scale)
    }
}

/// The keys of `design.json` that format 3 added.
#[deprecated(note = "use `Design` and `Code` of fpgen-api")]
#[derive(Debug, Clone, PartialEq, Eq, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extras {
    /// The FPGA that an unrolled decoder is shaped for, if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
    /// Its LUTs there, by the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimated_luts: Option<u32>,
    /// What else it takes there. These keys are of format 4.
    #[serde(flatten)]
    footprint: Footprint,
    /// How many of a list engine's paths work at once.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paths_at_once: Option<usize>,
    /// How many frames a 5G NR core decodes at once. This key is of format 4.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frames_at_once: Option<usize>,
    /// An unrolled decoder's retries.
    #[serde(flatten)]
    pub retries: Option<Retries>,
}

impl Extras {
    /// The keys of a design that is built on a list engine.
    pub fn of_engine(engine: &Engine, profile: Profile) -> Extras {
        let frames_at_once = Some(profile.frames_at_once(engine.paths));
        Extras { paths_at_once: Some(1), frames_at_once, ..Extras::default() }
    }
}

impl Profile {
    /// How many of so many paths worked at once in a 5G NR core of format 3.
    #[deprecated(note = "paths now take turns in both profiles: see `frames_at_once`")]
    pub fn at_once(self, paths: usize) -> usize {
        if self == Profile::Small { 1 } else { paths }
    }
}

/// A whole `design.json` of formats 1 to 4.
#[deprecated(note = "use `Design` and `Code` of fpgen-api")]
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Manifest {
    /// The keys of formats 1 and 2.
    #[serde(flatten)]
    pub design: Design,
    /// The keys that format 3 added.
    #[serde(flatten)]
    pub extras: Extras,
}

impl From<DesignRecord> for Manifest {
    fn from(record: DesignRecord) -> Manifest {
        let extras = Extras {
            target: record.target,
            estimated_luts: record.estimated_luts,
            footprint: record.footprint,
            paths_at_once: record.paths_at_once,
            frames_at_once: record.frames_at_once,
            retries: record.retries.clone(),
        };
        Manifest { design: record.into(), extras }
    }
}

impl Manifest {
    /// A manifest in the earliest format that describes it.
    pub fn new(design: Design, extras: Extras) -> Manifest {
        if extras == Extras::default() {
            return Manifest { design, extras };
        }
        let record = DesignRecord {
            target: extras.target,
            estimated_luts: extras.estimated_luts,
            footprint: extras.footprint,
            paths_at_once: extras.paths_at_once,
            frames_at_once: extras.frames_at_once,
            retries: extras.retries,
            ..DesignRecord::from(&design)
        };
        DesignRecord { format: record.format_of_its_keys(), ..record }.into()
    }

    /// Reads a manifest from a design's directory, or from its own path.
    pub fn load(path: &Path) -> Result<Manifest> {
        DesignRecord::load(path).map(Manifest::from)
    }

    /// Reads a manifest from its text.
    pub fn from_json(text: &str) -> Result<Manifest> {
        DesignRecord::from_json(text).map(Manifest::from)
    }

    /// The manifest as it is stored.
    pub fn to_json(&self) -> Result<String> {
        formats::tidy_json(self)
    }

    /// Why the design should be generated again, if it should.
    pub fn warning(&self) -> Option<String> {
        DesignRecord::from(&self.design).warning()
    }
}

/// An unrolled decoder's pipeline and stream wrapper.
#[deprecated(note = "use `Unroll` of fpgen-api")]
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
        Settings::default().options
    }
}

impl From<&Options> for UnrollOptions {
    fn from(options: &Options) -> UnrollOptions {
        let Options { latency, interval, hold, delay_lines, axis_llrs } = *options;
        UnrollOptions { latency, interval, hold, delay_lines, axis_llrs, ..Default::default() }
    }
}

impl Options {
    /// The paper's architecture, in which g's inputs wait.
    pub fn paper(_code: &Code) -> Options {
        Settings::from(UnrollOptions::paper()).options
    }

    /// Refuses what cannot be built for a code that sends `e` bits.
    pub fn check(&self, e: usize) -> polar::Result<()> {
        UnrollOptions::from(self).check(e)
    }
}

/// All that shapes an unrolled decoder, besides its code and its arithmetic.
#[deprecated(note = "use `Unroll` of fpgen-api")]
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Its pipeline and its stream wrapper.
    pub options: Options,
    /// What the generator may try.
    pub ideas: Ideas,
    /// What it is shaped for.
    pub target: Target,
    /// How it tries a frame again, if it does.
    pub retries: Option<Retries>,
}

impl Default for Settings {
    fn default() -> Settings {
        UnrollOptions::default().into()
    }
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Settings {
        UnrollOptions::from(options).into()
    }
}

impl From<UnrollOptions> for Settings {
    fn from(all: UnrollOptions) -> Settings {
        let UnrollOptions { latency, interval, hold, delay_lines, axis_llrs, .. } = all;
        let options = Options { latency, interval, hold, delay_lines, axis_llrs };
        Settings { options, ideas: all.ideas, target: all.target, retries: all.retries }
    }
}

impl From<&Settings> for UnrollOptions {
    fn from(settings: &Settings) -> UnrollOptions {
        let Settings { options, ideas, target, retries } = settings.clone();
        UnrollOptions { ideas, target, retries, ..UnrollOptions::from(&options) }
    }
}

impl Settings {
    /// Refuses what cannot be built for a code that sends `e` bits.
    pub fn check(&self, e: usize) -> polar::Result<()> {
        UnrollOptions::from(self).check(e)
    }
}

/// The estimated cost of one decoder on one code, in an ASIC.
#[deprecated(note = "use `Explore` of fpgen-api")]
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate {
    /// The core's area.
    pub area_um2: f64,
    /// Its shortest clock period.
    pub period_ps: f64,
    /// The cycles from a frame to its result.
    pub latency: usize,
    /// The cycles from one frame to the next.
    pub interval: usize,
    /// The energy of a frame, at full rate.
    pub pj_per_frame: f64,
}

impl From<DecoderCost> for Estimate {
    fn from(cost: DecoderCost) -> Estimate {
        let DecoderCost { area_um2, period_ps, latency, interval, pj_per_frame, .. } = cost;
        Estimate { area_um2, period_ps, latency, interval, pj_per_frame }
    }
}

impl Estimate {
    fn cost(&self) -> DecoderCost {
        let Estimate { area_um2, period_ps, latency, interval, pj_per_frame } = *self;
        DecoderCost { area_um2, usage: None, period_ps, latency, interval, pj_per_frame }
    }

    /// The latency in ns.
    pub fn latency_ns(&self) -> f64 {
        self.cost().latency_ns()
    }

    /// The throughput in Gb/s, if a frame has so many bits.
    pub fn gbps(&self, bits: usize) -> f64 {
        self.cost().gbps(bits)
    }
}

/// The estimated cost of one decoder on one code, on any target.
#[deprecated(note = "use `Explore` of fpgen-api")]
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// Its timing, and in an ASIC its area and energy.
    pub estimate: Estimate,
    /// The LUTs on an FPGA.
    pub luts: Option<f64>,
}

impl From<DecoderCost> for Forecast {
    fn from(cost: DecoderCost) -> Forecast {
        Forecast { estimate: cost.into(), luts: cost.usage.map(|usage| usage.luts) }
    }
}

impl From<Estimate> for Forecast {
    fn from(estimate: Estimate) -> Forecast {
        Forecast { estimate, luts: None }
    }
}

impl Forecast {
    /// The cost of a decoder on an FPGA.
    pub fn of_luts(luts: f64, period_ps: f64, latency: usize, interval: usize) -> Forecast {
        let estimate = Estimate { area_um2: 0.0, period_ps, latency, interval, pj_per_frame: 0.0 };
        Forecast { estimate, luts: Some(luts) }
    }
}

impl Target {
    /// Whether a delay line of so many cycles and bits went into block RAM in format 3.
    #[deprecated(note = "the generator now weighs each line against what the part has")]
    pub fn prefers_ram(self, cycles: usize, bits: usize) -> bool {
        let shortest = if self == Target::Ecp5 { 8 } else { 13 };
        self.is_fpga() && cycles >= shortest && bits >= 24
    }

    /// Whether a line of so many cycles was kept out of shift-register LUTs in format 3.
    #[deprecated(note = "the generator now weighs each line against what the part has")]
    pub fn prefers_flip_flops(self, cycles: usize) -> bool {
        self == Target::Xilinx && (3..13).contains(&cycles)
    }

    /// The LUTs after synthesis, on an FPGA, of blocks on packed buses that add up to so many.
    #[deprecated(note = "use `Explore` of fpgen-api")]
    pub fn luts(self, logic: f64) -> Option<f64> {
        let blocks = Shaped {
            target: self,
            logic,
            is_packed: true,
            outline: Outline::default(),
            storage: Usage::default(),
            stage_ps: 0,
        };
        self.is_fpga().then(|| blocks.usage().luts)
    }
}

impl Scheduled {
    /// Its costs after synthesis.
    #[deprecated(note = "use `Explore` of fpgen-api")]
    pub fn estimate(&self) -> Estimate {
        self.cost().into()
    }
}

impl Core {
    /// Its costs with a program.
    #[deprecated(note = "use `Explore` of fpgen-api")]
    pub fn estimate(&self, program: &Program) -> Estimate {
        self.cost(program).into()
    }
}

impl Engine {
    /// Its costs with a program, on an FPGA.
    #[deprecated(note = "use `Explore` of fpgen-api")]
    pub fn forecast(&self, program: &Program, target: Target) -> Option<Forecast> {
        self.cost(program, target).map(Forecast::from)
    }
}
