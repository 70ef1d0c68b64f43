//! `design.json`, the manifest: all that is needed to encode and decode for a generated design.

pub(crate) mod footprint;
pub(crate) mod keys;
pub(crate) mod name;
mod read;
pub(crate) mod record;

use crate::internal::{DecoderCost, Usage};
use crate::{Architecture, Chip, DelayLines, Hold, Naming, Target};
use anyhow::{Result, bail, ensure};
use footprint::Footprint;
use polar::internal::Monitor;
use polar::{Arithmetic, Code, Copies, Crc, List, Retries};
use serde::{Deserialize, Serialize};
use std::path::{Component, Path};

/// The latest version of the format. A design is written in the earliest that describes it.
pub const FORMAT: u64 = 4;

pub(crate) fn one() -> u32 {
    1
}

pub(crate) fn is_one(number: &u32) -> bool {
    *number == 1
}

pub(crate) fn is_saturated(copies: &Copies) -> bool {
    *copies == Copies::Saturated
}

/// Whether a path from a manifest stays inside its directory, and is safe in a tool's script.
pub fn is_inside(path: &str) -> bool {
    let plain = path.chars().all(|c| c.is_ascii_alphanumeric() || "_-./".contains(c));
    let normal = Path::new(path).components().all(|part| matches!(part, Component::Normal(_)));
    plain && normal && !path.is_empty() && !path.starts_with('-')
}

/// The contents of `design.json`. A new key belongs here, since the records inside cannot grow.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct DesignRecord {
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
    /// The FPGA that an unrolled decoder is shaped for, if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
    /// Its LUTs there, by the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimated_luts: Option<u32>,
    /// What else it takes there.
    #[serde(flatten)]
    pub footprint: Footprint,
    /// How many paths of a frame work at once in a 5G NR core.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paths_at_once: Option<usize>,
    /// How many frames it decodes at once.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frames_at_once: Option<usize>,
    /// The width of an unrolled decoder's `out_flips`, if it has that port.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flip_bits: Option<usize>,
    /// An unrolled decoder's retries.
    #[serde(flatten)]
    pub retries: Option<Retries>,
}

impl DesignRecord {
    /// The manifest's name in a design's directory.
    pub const FILE: &str = "design.json";

    /// A design in the latest format, which has no files yet.
    pub fn new(
        naming: &Naming,
        arithmetic: &Arithmetic,
        axis_llrs: usize,
        architecture: Architecture,
    ) -> DesignRecord {
        let copies = match architecture {
            Architecture::Unrolled(_) => arithmetic.copies(),
            Architecture::Recursive(_) | Architecture::Nr(_) => Copies::Summed,
        };
        DesignRecord {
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
            target: None,
            estimated_luts: None,
            footprint: Footprint::default(),
            paths_at_once: None,
            frames_at_once: None,
            flip_bits: None,
            retries: None,
        }
    }

    /// This design, with its target, its resources and any part, if its cost is for an FPGA.
    pub fn costing(self, cost: &DecoderCost, target: Target, part: Option<Chip>) -> DesignRecord {
        let Some(Usage { luts, flip_flops, block_rams }) = cost.usage else { return self };
        let footprint = Footprint {
            estimated_flip_flops: Some(flip_flops as u32),
            estimated_block_ram_tiles: block_rams.try_into().ok(),
            part,
        };
        DesignRecord { target: Some(target), estimated_luts: Some(luts as u32), footprint, ..self }
    }

    /// What it takes of its FPGA, by the model, if it says so.
    pub fn estimated_usage(&self) -> Option<Usage> {
        Some(Usage {
            luts: self.estimated_luts?.into(),
            flip_flops: self.footprint.estimated_flip_flops?.into(),
            block_rams: self.footprint.estimated_block_ram_tiles?.into(),
        })
    }

    /// The clock of an unrolled decoder in whole MHz, by the model.
    pub fn estimated_mhz(&self) -> Option<f64> {
        let Architecture::Unrolled(record) = &self.architecture else { return None };
        Some((1e6 / f64::from(record.estimated_period_ps)).round())
    }

    /// What it takes of its FPGA in words, with the shares of its part.
    pub fn fit_in_words(&self) -> Option<String> {
        let usage = self.estimated_usage()?;
        Some(match self.footprint.part {
            Some(part) => format!("about {usage}: {}", part.shares(usage)),
            None => format!("about {usage} on {}", self.target?),
        })
    }

    /// Lowers a new design's format as far as it can go, so that earlier releases read it too.
    pub fn in_earliest_format(self) -> DesignRecord {
        // Format 3 tells today's list engine from the first, which decides otherwise.
        let least = if self.engine().is_some() { 3 } else { 1 };
        DesignRecord { format: self.format_of_its_keys().max(least), ..self }
    }

    /// The first format that has all of this design's keys and values.
    pub(crate) fn format_of_its_keys(&self) -> u64 {
        let needs_3 = self.target.is_some()
            || self.estimated_luts.is_some()
            || self.paths_at_once.is_some()
            || self.retries.is_some();
        let architecture_needs_2 = match &self.architecture {
            Architecture::Unrolled(record) => {
                !record.levels.is_empty()
                    || record.list.is_some()
                    || record.code.crc.is_some()
                    || record.hold == Hold::Cheapest
                    || record.delay_lines == DelayLines::Ring
            }
            Architecture::Recursive(_) | Architecture::Nr(_) => self.engine().is_some(),
        };
        let crc = match &self.architecture {
            Architecture::Unrolled(record) => record.code.crc,
            Architecture::Recursive(_) | Architecture::Nr(_) => None,
        };
        let needs_4 = self.frames_at_once.is_some()
            || self.footprint != Footprint::default()
            || self.flip_bits.is_some()
            || crc.is_some_and(Crc::starts_at_ones);
        if needs_4 {
            4
        } else if needs_3 {
            3
        } else if architecture_needs_2 || !is_saturated(&self.copies) || self.input_divisor != 1 {
            2
        } else {
            1
        }
    }

    /// The manifest as it is stored: a line for each key, node and width.
    pub fn to_json(&self) -> Result<String> {
        formats::tidy_json(self)
    }

    /// Why the design should be generated again, if it should.
    pub fn warning(&self) -> Option<String> {
        let has_list = self.engine().is_some_and(|engine| engine.paths > 1);
        (has_list && self.format < 3).then(|| {
            format!(
                "{} is from an earlier fpgen, and is decoded as its hardware does: a strong message whose CRC differs in a bit or two, such as a DCI for another RNTI, may pass; generate it again",
                self.top
            )
        })
    }

    /// The code and arithmetic of an unrolled design.
    pub fn model(&self) -> Result<(Code, Arithmetic)> {
        let Architecture::Unrolled(record) = &self.architecture else {
            bail!("{} is {}, which has no code of its own", self.top, self.kind());
        };
        let code = record.code.code()?;
        let list = match (record.list, record.metric_bits) {
            (Some(paths), Some(metric_bits)) => Some(List { paths, metric_bits }),
            (None, None) => None,
            _ => bail!("list and metric_bits go together"),
        };
        let DesignRecord { channel_bits, input_scale, input_divisor, copies, .. } = *self;
        let arithmetic =
            Arithmetic::pinned_list(&code, channel_bits, input_scale, &record.widths, list)?
                .with_copies(&code, copies, input_divisor)?
                .with_levels(&code, &record.levels)?;
        ensure!(
            arithmetic.widths(&code) == record.widths,
            "the widths are not those of the levels"
        );
        Ok((code, arithmetic))
    }

    /// What it counts for `out_flips`, if it has that port.
    pub fn monitor(&self) -> Result<Option<Monitor>> {
        let Some(bits) = self.flip_bits else { return Ok(None) };
        let monitor = Monitor::new(&self.model()?.0)?;
        ensure!(monitor.bits() == bits, "flip_bits does not fit the code");
        Ok(Some(monitor))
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
