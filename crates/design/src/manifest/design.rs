//! The part of a manifest that every format has.

use super::name::check_identifier;
use crate::{Architecture, DelayLines, Hold, Manifest, Naming, RecursiveRecord};
use anyhow::{Result, bail, ensure};
use polar::{Arithmetic, Code, Copies, List};
use serde::{Deserialize, Serialize};
use std::path::{Component, Path};

/// The latest version of the format. A design is written in the earliest that describes it.
pub const FORMAT: u64 = 3;

fn one() -> u32 {
    1
}

fn is_one(number: &u32) -> bool {
    *number == 1
}

fn is_saturated(copies: &Copies) -> bool {
    *copies == Copies::Saturated
}

/// The contents of `design.json`, but for its [`crate::Extras`].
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
    /// The rest.
    #[serde(flatten)]
    pub architecture: Architecture,
}

/// Whether a path from a manifest stays inside its directory, and is safe in a tool's script.
pub fn is_inside(path: &str) -> bool {
    let plain = path.chars().all(|c| c.is_ascii_alphanumeric() || "_-./".contains(c));
    let normal = Path::new(path).components().all(|part| matches!(part, Component::Normal(_)));
    plain && normal && !path.is_empty() && !path.starts_with('-')
}

impl Design {
    /// The manifest's name in a design's directory.
    pub const FILE: &str = "design.json";

    /// A design that has no files yet.
    pub fn new(
        naming: &Naming,
        arithmetic: &Arithmetic,
        axis_llrs: usize,
        architecture: Architecture,
    ) -> Design {
        let copies = match architecture {
            Architecture::Unrolled(_) => arithmetic.copies(),
            Architecture::Recursive(_) | Architecture::Nr(_) => Copies::Summed,
        };
        let design = Design {
            format: FORMAT,
            generator: format!("fpgen {}", env!("CARGO_PKG_VERSION")),
            command: naming.command.clone(),
            top: naming.top.clone(),
            channel_bits: arithmetic.channel_bits(),
            input_scale: arithmetic.input_scale(),
            input_divisor: arithmetic.input_divisor(),
            copies,
            axis_llrs,
            files: Vec::new(),
            other_files: Vec::new(),
            architecture,
        };
        // Format 3 tells today's list engine from the first, which decides otherwise.
        Design {
            format: if design.engine().is_some() { 3 } else { design.earliest_format() },
            ..design
        }
    }

    /// The first format whose readers understand all of this design.
    fn earliest_format(&self) -> u64 {
        let is_new = matches!(&self.architecture, Architecture::Unrolled(record)
            if !record.levels.is_empty() || record.list.is_some() || record.code.crc.is_some() || record.hold == Hold::Cheapest || record.delay_lines == DelayLines::Ring);
        if is_new
            || self.engine().is_some()
            || self.copies != Copies::Saturated
            || self.input_divisor != 1
        {
            2
        } else {
            1
        }
    }

    /// Reads a design from its directory, or from the manifest's own path. One with retries needs
    /// [`Manifest::load`].
    pub fn load(path: &Path) -> Result<Design> {
        Manifest::load(path)?.into_design()
    }

    /// The same, from the manifest's text.
    pub fn from_json(text: &str) -> Result<Design> {
        Manifest::from_json(text)?.into_design()
    }

    pub(super) fn check(&self) -> Result<()> {
        check_identifier(&self.top)?;
        let needed = self.earliest_format();
        ensure!(self.format >= needed, "it says format {}, but uses format {needed}", self.format);
        ensure!(!self.files.is_empty(), "it lists no files");
        if let Some(path) = self.files.iter().chain(&self.other_files).find(|path| !is_inside(path))
        {
            bail!("{path:?} is no plain path inside the design's directory");
        }
        match &self.architecture {
            Architecture::Unrolled(record) => {
                let cycles = [record.latency, record.interval, record.encoder_latency];
                ensure!(
                    cycles.iter().all(|c| (1..=1 << 20).contains(c)),
                    "a latency or the interval is out of range"
                );
                self.model().map(drop)
            }
            Architecture::Recursive(record) => {
                let (core, engine) = (self.core()?, self.engine());
                engine.map_or(core.check(), |engine| engine.check())?;
                let own = engine
                    .as_ref()
                    .map_or(RecursiveRecord::new(&core), RecursiveRecord::for_engine);
                let own = RecursiveRecord { takes_systematic: record.takes_systematic, ..own };
                ensure!(*record == own, "the configuration port does not fit n_max");
                engine.map_or(Ok(()), |_| crate::Engine::check_llrs(self.axis_llrs))?;
                Ok(())
            }
            Architecture::Nr(record) => {
                self.engine().map_or(Ok(()), |engine| engine.check())?;
                crate::Engine::check_llrs(self.axis_llrs)?;
                let bytes = record.axis_out_bytes;
                ensure!(bytes.is_power_of_two() && bytes <= 16, "axis_out_bytes is {bytes}");
                Ok(())
            }
        }
    }

    /// The manifest as it is stored: a line for each key, node and width.
    pub fn to_json(&self) -> Result<String> {
        formats::tidy_json(self)
    }

    /// The code and arithmetic of an unrolled design.
    pub fn model(&self) -> Result<(Code, Arithmetic)> {
        let Architecture::Unrolled(record) = &self.architecture else {
            bail!("{} is {}, which has no code of its own", self.top, self.kind());
        };
        let code = record.code.code()?;
        ensure!(
            record.list.is_some() == record.metric_bits.is_some(),
            "list and metric_bits go together"
        );
        let list = record
            .list
            .zip(record.metric_bits)
            .map(|(paths, metric_bits)| List { paths, metric_bits });
        let arithmetic = Arithmetic::pinned_list(
            &code,
            self.channel_bits,
            self.input_scale,
            &record.widths,
            list,
        )?;
        let arithmetic = arithmetic.with_copies(&code, self.copies, self.input_divisor)?;
        let arithmetic = arithmetic.with_levels(&code, &record.levels)?;
        ensure!(
            arithmetic.widths(&code) == record.widths,
            "the widths are not those of the levels"
        );
        Ok((code, arithmetic))
    }

    /// What kind of decoder it is, in words.
    pub fn kind(&self) -> &'static str {
        match self.architecture {
            Architecture::Unrolled(_) => "an unrolled decoder",
            Architecture::Recursive(_) => "a recursive decoder",
            Architecture::Nr(_) => "a 5G NR core",
        }
    }

    /// The SDC file, relative to the directory.
    pub fn sdc(&self) -> String {
        format!("constraints/{}.sdc", self.top)
    }
}
