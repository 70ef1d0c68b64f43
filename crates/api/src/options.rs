//! The options that choose a code and its arithmetic. Every command that works on a code has them.

use crate::Result;
use crate::held::HeldFiles;
use crate::spelling::{self, Rnti, Spelled};
use crate::words::{self, choice, variants};
use clap::{Args, builder::TypedValueParser};
use derive_setters::Setters;
use design::{Chip, Target};
use formats::{BitOrder, Meaning};
use polar::internal::Aim;
use polar::{Construction, Crc, NodeSet, Ranking, nr::Channel};
use std::path::PathBuf;
use strum::{IntoStaticStr, VariantArray};

/// A named set of options.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Preset {
    /// The design of Tong et al.
    Paper,
}

/// What a CRC's register starts at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum CrcInit {
    /// Zeros, with which a word of zeros passes.
    Zeros,
    /// Ones.
    Ones,
}

/// Each channel, by the name of what it carries and by those of what carries it.
fn channels() -> impl TypedValueParser<Value = Channel> {
    use Channel::{Dci, Pbch, Uci};
    choice([
        ("pbch", Pbch),
        ("dci", Dci),
        ("uci", Uci),
        ("bch", Pbch),
        ("pdcch", Dci),
        ("pucch", Uci),
        ("pusch", Uci),
    ])
}

/// The options of `fpgen construct`, which choose a code, its decoder and its arithmetic.
#[derive(Args, Setters, Debug, Clone, Default, PartialEq)]
#[command(next_help_heading = "Code", about = None, long_about = None)]
#[setters(strip_option)]
pub struct CodeOptions {
    /// Mother length: a power of two from 8 to 32768
    #[arg(long, allow_negative_numbers = true)]
    pub(crate) n: Option<usize>,
    /// Message length
    #[arg(long, allow_negative_numbers = true)]
    pub(crate) k: Option<usize>,
    /// Bits sent, for rate matching; --n may then be left out
    #[arg(long, allow_negative_numbers = true)]
    pub(crate) e: Option<usize>,
    /// Bound on the mother length that follows from --e [default: 1024]
    #[arg(long, value_name = "N")]
    pub(crate) n_max: Option<usize>,
    /// Optimal allocation, the paper's appendix, an ordinary polar code, or the smallest hardware
    /// [default: optimal]
    #[arg(long, value_parser = variants::<Construction>())]
    pub(crate) construction: Option<Construction>,
    /// Reliability order behind reallocate and plain [default: ga]
    #[arg(long, value_parser = choice([("ga", Ranking::Ga), ("pw", Ranking::Pw), ("nr", Ranking::Nr)]))]
    pub(crate) ranking: Option<Ranking>,
    /// Reliability order from a file: AFF3CT's .pc, or a list of all positions
    #[arg(long, value_name = "FILE", conflicts_with = "ranking")]
    #[setters(into)]
    pub(crate) ranking_file: Option<PathBuf>,
    /// Eb/N0 for GA [default: where the plain code is estimated to reach BLER 2e-3]
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    pub(crate) design_snr: Option<f64>,
    /// The block error rate that the link needs, such as 1e-9. The code, the scale and the levels
    /// are then designed for it
    #[arg(long, value_name = "B", allow_hyphen_values = true, conflicts_with = "design_snr")]
    pub(crate) design_bler: Option<f64>,
    /// An ordinary polar code with this frozen set: an index list, a mask, JSON or .pc
    #[arg(long, value_name = "FILE", conflicts_with_all = ["ranking", "ranking_file", "design_snr"])]
    #[setters(into)]
    pub(crate) frozen_file: Option<PathBuf>,
    /// What that file lists, or marks with 1 [default: as --k says, else frozen]
    #[arg(long, value_name = "WHAT", requires = "frozen_file", value_parser = choice([("frozen", Meaning::Frozen), ("info", Meaning::Info)]))]
    pub(crate) frozen_means: Option<Meaning>,
    /// That file's first index [default: 0]
    #[arg(long, value_name = "BASE", requires = "frozen_file", value_parser = choice([("0", 0usize), ("1", 1)]))]
    pub(crate) frozen_base: Option<usize>,
    /// That file's bit order [default: natural]
    #[arg(long, value_name = "ORDER", requires = "frozen_file", value_parser = choice([("natural", BitOrder::Natural), ("reversed", BitOrder::Reversed)]))]
    pub(crate) frozen_order: Option<BitOrder>,
    /// The leaves, left to right, as in "rep:16 spc:16"
    #[arg(long, conflicts_with_all = ["construction", "ranking", "ranking_file", "design_snr", "frozen_file"])]
    #[setters(into)]
    pub(crate) layout: Option<String>,
    /// The paper's ten node types, or those and the soft ones [default: paper]
    #[arg(long, value_name = "SET", value_parser = variants::<NodeSet>())]
    pub(crate) nodes: Option<NodeSet>,
    /// A CRC after the message: crc6, crc11, crc16, crc24a, crc24b, crc24c, or a polynomial with
    /// its top term, as 0x107
    #[arg(long, value_name = "C", value_parser = spelling::crc)]
    #[setters(skip)]
    crc: Option<Spelled<Crc>>,
    /// What the CRC's register starts at. Take ones: with zeros, a dead link passes [default:
    /// zeros]
    #[arg(long, value_name = "BITS", value_parser = variants::<CrcInit>())]
    pub(crate) crc_init: Option<CrcInit>,
    /// Paths that the decoder follows: 1, 2, 4, 8, 16 or 32. It never changes the code [default: 1]
    #[arg(long, value_name = "L", allow_negative_numbers = true)]
    pub(crate) list: Option<usize>,
    /// More tries, up to 255, of a frame whose CRC fails. They never change the code [default: 0]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    pub(crate) retries: Option<usize>,
    /// That channel's whole 5G NR chain, for a payload of --k bits sent as --e
    #[arg(long, value_name = "CHANNEL", ignore_case = true, value_parser = channels(), conflicts_with_all = ["n", "n_max", "construction", "ranking", "ranking_file", "design_snr", "frozen_file", "layout", "nodes", "crc", "crc_init", "systematic", "preset"])]
    pub(crate) nr: Option<Channel>,
    /// With --nr: decode as the core of `fpgen nr` does, by default with its list of 8. Without
    /// this, the model is that of an unrolled decoder
    #[arg(long, requires = "nr", conflicts_with = "design")]
    pub(crate) core: bool,
    /// The RNTI of DCI, from 0 to 65535 or 0xffff, or any [default: 0]
    #[arg(long, value_name = "R", requires = "nr", allow_negative_numbers = true, value_parser = spelling::rnti)]
    #[setters(skip)]
    rnti: Option<Spelled<Rnti>>,
    /// With --nr pbch: the message is the broadcast block of this cell, from 0 to 1007
    #[arg(long, value_name = "ID", requires = "nr", allow_negative_numbers = true)]
    pub(crate) cell_id: Option<usize>,
    /// The most beams of that cell: 4, 8 or 64 [default: 8]
    #[arg(long, value_name = "BEAMS", requires = "cell_id", allow_negative_numbers = true)]
    pub(crate) l_max: Option<usize>,
    /// Make the message appear in the codeword
    #[arg(long)]
    pub(crate) systematic: bool,
    /// Width of a channel LLR, 3 to 8 [default: 5]
    #[arg(long, value_name = "Q")]
    pub(crate) channel_bits: Option<u32>,
    /// Width of every internal LLR, 3 to 8 [default: what each subtree needs]
    #[arg(long, value_name = "Q")]
    pub(crate) internal_bits: Option<u32>,
    /// The integer that a noiseless symbol maps to [default: what is predicted best]
    #[arg(long, value_name = "S")]
    pub(crate) input_scale: Option<u32>,
    /// What an unrolled decoder is shaped for. It may change the arithmetic, never the code
    /// [default: asic]
    #[arg(long, value_parser = variants::<Target>())]
    pub(crate) target: Option<Target>,
    /// The FPGA that it must fit, such as xc7a100t or lfe5u-85f. This implies the target
    #[arg(long, value_name = "P")]
    pub(crate) part: Option<Chip>,
    /// The paper's design: reallocate, its node widths, 5 bits, plain shift registers; (1024,896)
    /// by default
    #[arg(long, value_parser = variants::<Preset>())]
    pub(crate) preset: Option<Preset>,
    /// The code and arithmetic of a generated design. A recursive or 5G NR one gives only the
    /// arithmetic
    #[arg(long, value_name = "DIR")]
    #[setters(skip)]
    pub(crate) design: Option<PathBuf>,
    #[arg(skip)]
    #[setters(skip)]
    pub(crate) held: HeldFiles,
}

impl CodeOptions {
    /// From a line such as `--n 1024 --k 896 --crc crc16`.
    pub fn parse(line: &str) -> Result<CodeOptions> {
        words::parse(line)
    }

    /// Takes the code and the arithmetic from the design in a directory, as `--design` does.
    pub fn for_design(self, directory: impl Into<PathBuf>) -> CodeOptions {
        CodeOptions { design: Some(directory.into()), ..self }
    }

    /// Puts a CRC after the message.
    pub fn crc(self, crc: Crc) -> CodeOptions {
        CodeOptions { crc: Some(Spelled { value: crc, doubt: None }), ..self }
    }

    /// Sets the RNTI of DCI.
    pub fn rnti(self, rnti: Rnti) -> CodeOptions {
        CodeOptions { rnti: Some(Spelled { value: rnti, doubt: None }), ..self }
    }

    /// Refuses what the methods can set, but the command line would not take.
    pub(crate) fn check(&self) -> Result<()> {
        polar::require!(!self.core || self.nr.is_some(), "--core is for 5G NR: give --nr too");
        let base = self.frozen_base.unwrap_or(0);
        polar::require!(base <= 1, "--frozen-base {base} is not allowed: use 0 or 1");
        self.design_bler.map_or(Ok(()), |bler| Aim::check_bler("--design-bler", bler))?;
        self.part.map_or(Ok(()), |part| part.check(self.target))?;
        words::check_conflicts::<CodeOptions>(&[
            ("n", self.n.is_some()),
            ("n_max", self.n_max.is_some()),
            ("construction", self.construction.is_some()),
            ("ranking", self.ranking.is_some()),
            ("ranking_file", self.ranking_file.is_some()),
            ("design_snr", self.design_snr.is_some()),
            ("design_bler", self.design_bler.is_some()),
            ("frozen_file", self.frozen_file.is_some()),
            ("layout", self.layout.is_some()),
            ("nodes", self.nodes.is_some()),
            ("crc", self.crc.is_some()),
            ("crc_init", self.crc_init.is_some()),
            ("nr", self.nr.is_some()),
            ("core", self.core),
            ("design", self.design.is_some()),
            ("systematic", self.systematic),
            ("preset", self.preset.is_some()),
        ])
    }

    pub(crate) fn asked_crc(&self) -> Option<Crc> {
        self.crc.as_ref().map(|own| self.with_asked_start(own.value))
    }

    /// A CRC that starts as they say, if they do.
    pub(crate) fn with_asked_start(&self, crc: Crc) -> Crc {
        self.crc_init.map_or(crc, |init| crc.starting_at_ones(init == CrcInit::Ones))
    }

    pub(crate) fn asked_rnti(&self) -> Option<Rnti> {
        self.rnti.as_ref().map(|own| own.value)
    }

    /// A warning for each option whose spelling suggests another value than it has.
    pub(crate) fn doubts(&self) -> Vec<String> {
        let crc = self.crc.as_ref().and_then(|own| own.doubt.as_ref());
        let rnti = self.rnti.as_ref().and_then(|own| own.doubt.as_ref());
        crc.into_iter().chain(rnti).map(|doubt| format!("warning: {doubt}")).collect()
    }

    /// What they have the decoder designed for, if anything.
    pub(crate) fn aim(&self) -> Option<Aim> {
        self.design_bler.map(Aim::Bler).or(self.design_snr.map(Aim::Ebn0))
    }

    /// The target that they ask for, by its name or by a part.
    pub(crate) fn asked_target(&self) -> Option<Target> {
        self.target.or(self.part.map(Chip::target))
    }

    /// The option that asks for it, with its value.
    pub(crate) fn target_option(&self) -> String {
        match self.part {
            Some(part) => format!("--part {part}"),
            None => format!("--target {}", self.target.unwrap_or_default()),
        }
    }

    /// Whether they name a design, and nothing else but perhaps a target or a part.
    pub(crate) fn is_only_a_design(&self) -> bool {
        let CodeOptions { design, held, target, part, .. } = self.clone();
        *self == CodeOptions { design, held, target, part, ..CodeOptions::default() }
    }

    /// The construction that they ask for, or else the preset's, or else the default.
    pub(crate) fn construction_or_default(&self) -> Construction {
        let fallback =
            if self.is_paper() { Construction::Reallocate } else { Construction::Optimal };
        self.construction.unwrap_or(fallback)
    }

    /// Whether they name the paper's design.
    pub(crate) fn is_paper(&self) -> bool {
        self.preset == Some(Preset::Paper)
    }
}
