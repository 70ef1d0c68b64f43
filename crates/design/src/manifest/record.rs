//! The parts of a manifest that describe a code, and each architecture.

use crate::{CFG_DATA_BITS, Core, DelayLines, Engine, Hold};
use anyhow::{Context, Result, ensure};
use polar::nr::{Channel, Size};
use polar::{Code, Crc, Leaf, LevelsAt, Mode, NodeSet, RateMatch, Tree, Width};
use serde::{Deserialize, Serialize};

/// The 5G NR chain around a code. The payload's length is the code's `k`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChainRecord {
    /// The channel.
    pub channel: Channel,
    /// The RNTI; 0 on a channel that has none.
    pub rnti: u16,
}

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
    /// The CRC that follows the message.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub crc: Option<Crc>,
    /// The 5G NR chain. The nodes and positions are then one block's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub nr: Option<ChainRecord>,
    /// The leaves, left to right.
    pub nodes: Vec<Leaf>,
    /// Where the message bits lie, and after them the CRC's.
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
            crc: code.crc(),
            nr: code.chain().map(|chain| ChainRecord {
                channel: chain.size().channel(),
                rnti: chain.size().rnti(),
            }),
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
        if let Some(ChainRecord { channel, rnti }) = self.nr {
            let code = Size::new(channel, self.k, self.e, rnti)?.code()?;
            let found = [polar::serial::split(&code), code]
                .into_iter()
                .find(|own| CodeRecord::new(own) == *self);
            return found
                .with_context(|| format!("the code is not that of {channel} for its k and e"));
        }
        let rate_match = RateMatch::new(self.n, self.e, self.rate_matching, self.interleaved)?;
        let code = Code::new(Tree::from_leaves(&self.nodes)?, rate_match, self.systematic)?
            .with_crc(self.crc)?;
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
    /// The area on ASAP7, by the area model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimated_area_um2: Option<u32>,
    /// The code.
    #[serde(flatten)]
    pub code: CodeRecord,
    /// How many paths it follows, if more than one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<usize>,
    /// The width of their metrics.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub metric_bits: Option<u32>,
    /// The format of the LLRs on every edge.
    pub widths: Vec<Width>,
    /// What each g and leaf rounds its LLRs to, if they do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub levels: Vec<LevelsAt>,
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
    /// Whether it decodes systematic codes too.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub takes_systematic: bool,
    /// How many paths it follows, if it is a list engine.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<usize>,
}

impl RecursiveRecord {
    /// Describes a core.
    pub fn new(core: &Core) -> RecursiveRecord {
        RecursiveRecord {
            n_max: core.n_max,
            lanes: core.lanes,
            internal_bits: core.internal_bits,
            node_set: core.nodes,
            cfg_addr_bits: core.cfg_addr_bits(),
            cfg_data_bits: CFG_DATA_BITS,
            takes_systematic: true,
            list: None,
        }
    }

    /// Describes a list engine.
    pub fn for_engine(engine: &Engine) -> RecursiveRecord {
        let cfg_addr_bits = engine.cfg_addr_bits();
        let list = Some(engine.paths);
        RecursiveRecord { cfg_addr_bits, list, ..RecursiveRecord::new(&engine.core) }
    }
}

/// What only a 5G NR core has.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct NrRecord {
    /// How many paths it follows.
    pub list: usize,
    /// How many PEs a path has.
    pub lanes: usize,
    /// The width of every LLR but the channel's.
    pub internal_bits: u32,
    /// The default for the bytes of a beat of packed bits: out of the decoder, and both ways for
    /// the encoder.
    pub axis_out_bytes: usize,
}

/// The kinds of decoder.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "architecture", rename_all = "lowercase")]
pub enum Architecture {
    /// One code, a frame every clock.
    Unrolled(UnrolledRecord),
    /// Any code, a frame at a time.
    Recursive(RecursiveRecord),
    /// Every channel and size of 5G NR.
    Nr(NrRecord),
}
