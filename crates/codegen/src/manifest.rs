//! `design.json`: all that is needed to encode and decode for a generated design, for good.

use crate::recursive::{CFG_DATA_BITS, Core};
use crate::unrolled::{DelayLines, Hold};
use crate::{Naming, name::check_identifier};
use anyhow::{Context, Result, anyhow, bail, ensure};
use polar::{Arithmetic, Code, Leaf, Mode, NodeSet, RateMatch, Tree, Width};
use serde::{Deserialize, Serialize};
use std::path::{Component, Path};

/// The version of the format that this fpgen writes, and the latest that it reads.
pub const FORMAT: u64 = 1;

/// A code, as manifests and `construct --json` give it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CodeRecord {
    /// The mother length.
    pub n: usize,
    /// The message length.
    pub k: usize,
    /// How many bits are sent.
    pub e: usize,
    /// How they are chosen.
    pub rate_matching: Mode,
    /// Whether 5G NR's sub-block interleaver comes first.
    pub interleaved: bool,
    /// Whether the message appears in the codeword.
    pub systematic: bool,
    /// The leaves, left to right.
    pub nodes: Vec<Leaf>,
    /// Where the message bits lie.
    pub info_positions: Vec<usize>,
}

impl CodeRecord {
    /// Describes a code.
    pub fn new(code: &Code) -> CodeRecord {
        CodeRecord {
            n: code.n(),
            k: code.k(),
            e: code.e(),
            rate_matching: code.rate_match().mode(),
            interleaved: code.rate_match().interleaved(),
            systematic: code.systematic(),
            nodes: code.leaves().to_vec(),
            info_positions: code.info_positions().to_vec(),
        }
    }

    /// Whether it has a node that no ordinary polar code has.
    pub fn is_grafted(&self) -> bool {
        self.nodes.iter().any(|leaf| leaf.kind.is_grafted())
    }

    /// The code, if the record agrees with itself.
    pub fn code(&self) -> Result<Code> {
        let rate_match = RateMatch::new(self.n, self.e, self.rate_matching, self.interleaved)?;
        let code = Code::new(Tree::from_leaves(&self.nodes)?, rate_match, self.systematic)?;
        ensure!(code.k() == self.k, "k is {}, but the nodes hold {} bits", self.k, code.k());
        ensure!(
            code.info_positions() == self.info_positions,
            "info_positions are not those of the nodes"
        );
        Ok(code)
    }
}

/// What only an unrolled design has.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct UnrolledRecord {
    /// The cycles from a frame to its message.
    pub latency: usize,
    /// The fewest cycles from one frame to the next.
    pub interval: usize,
    /// The encoder's latency.
    pub encoder_latency: usize,
    /// What waits for a left child.
    pub hold: Hold,
    /// What it waits in.
    pub delay_lines: DelayLines,
    /// The bits that the decoder stores, before synthesis.
    pub register_bits: usize,
    /// The clock period on ASAP7, by the delay model.
    pub estimated_period_ps: u32,
    /// The code.
    #[serde(flatten)]
    pub code: CodeRecord,
    /// The format of the LLRs on every edge.
    pub widths: Vec<Width>,
}

/// What only a recursive design has.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecursiveRecord {
    /// The longest mother code.
    pub n_max: usize,
    /// How many PEs the array has.
    pub lanes: usize,
    /// The width of every LLR but the channel's.
    pub internal_bits: u32,
    /// The node types that it decodes.
    pub node_set: NodeSet,
    /// The width of `cfg_addr`.
    pub cfg_addr_bits: usize,
    /// The width of `cfg_data`.
    pub cfg_data_bits: usize,
}

impl RecursiveRecord {
    pub(crate) fn new(core: &Core) -> RecursiveRecord {
        RecursiveRecord {
            n_max: core.n_max,
            lanes: core.lanes,
            internal_bits: core.internal_bits,
            node_set: core.nodes,
            cfg_addr_bits: core.cfg_addr_bits(),
            cfg_data_bits: CFG_DATA_BITS,
        }
    }
}

/// The two kinds of decoder.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "architecture", rename_all = "lowercase")]
pub enum Architecture {
    /// One code, a frame every clock.
    Unrolled(UnrolledRecord),
    /// Any code, a frame at a time.
    Recursive(RecursiveRecord),
}

/// The contents of `design.json`.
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
pub(crate) fn is_inside(path: &str) -> bool {
    let plain = path.chars().all(|c| c.is_ascii_alphanumeric() || "_-./".contains(c));
    let normal = Path::new(path).components().all(|part| matches!(part, Component::Normal(_)));
    plain && normal && !path.is_empty() && !path.starts_with('-')
}

impl Design {
    /// The manifest's name in a design's directory.
    pub const FILE: &str = "design.json";

    pub(crate) fn new(
        naming: &Naming,
        arithmetic: &Arithmetic,
        axis_llrs: usize,
        architecture: Architecture,
    ) -> Design {
        Design {
            format: FORMAT,
            generator: format!("fpgen {}", env!("CARGO_PKG_VERSION")),
            command: naming.command.clone(),
            top: naming.top.clone(),
            channel_bits: arithmetic.channel_bits(),
            input_scale: arithmetic.input_scale(),
            axis_llrs,
            files: Vec::new(),
            other_files: Vec::new(),
            architecture,
        }
    }

    /// Reads a design from its directory, or from the manifest's own path.
    pub fn load(path: &Path) -> Result<Design> {
        let path = if path.is_file() { path.to_path_buf() } else { path.join(Design::FILE) };
        let read = || Design::from_json(&formats::read_text(&path)?);
        read().map_err(|error| anyhow!("{}: {error:#}", path.display()))
    }

    /// Reads a manifest, and checks that it agrees with itself.
    pub fn from_json(text: &str) -> Result<Design> {
        formats::check_json_size(text, 32 * polar::MAX_N)?;
        let value: serde_json::Value = serde_json::from_str(text).map_err(|error| {
            anyhow!(
                "the manifest is {}: {error}",
                if error.is_eof() { "cut short" } else { "not JSON" }
            )
        })?;
        match value.get("format").and_then(serde_json::Value::as_u64) {
            Some(FORMAT) => {}
            Some(later @ 2..) => {
                bail!("format {later} is from a later fpgen; this one reads format {FORMAT}")
            }
            _ => bail!("this is no manifest of fpgen: it has no valid \"format\""),
        }
        let design: Design = serde_json::from_value(value).context("the manifest is incomplete")?;
        // A refusal here is the file's fault, not the request's, so only its text is kept.
        design.check().map_err(|error| anyhow!("the manifest is inconsistent: {error}"))?;
        Ok(design)
    }

    fn check(&self) -> Result<()> {
        check_identifier(&self.top)?;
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
                let core = self.core()?;
                core.check()?;
                ensure!(
                    *record == RecursiveRecord::new(&core),
                    "the configuration port does not fit n_max"
                );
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
            bail!("{} is a recursive decoder, which has no code of its own", self.top);
        };
        let code = record.code.code()?;
        let arithmetic =
            Arithmetic::pinned(&code, self.channel_bits, self.input_scale, &record.widths)?;
        Ok((code, arithmetic))
    }

    /// The parameters of a recursive design.
    pub fn core(&self) -> Result<Core> {
        let Architecture::Recursive(record) = &self.architecture else {
            bail!("{} is an unrolled decoder, which has one code and takes no program", self.top);
        };
        let RecursiveRecord { n_max, lanes, internal_bits, node_set: nodes, .. } = *record;
        Ok(Core { n_max, lanes, channel_bits: self.channel_bits, internal_bits, nodes })
    }

    /// The SDC file, relative to the directory.
    pub fn sdc(&self) -> String {
        format!("constraints/{}.sdc", self.top)
    }
}
