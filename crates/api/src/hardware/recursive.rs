//! Generates a decoder that is programmed at run time.

use super::generated::{Common, Generated};
use crate::words::{self, variants};
use crate::{Result, idle};
use codegen::internal::DesignFiles;
use derive_setters::Setters;
use design::{Core, Engine};
use polar::NodeSet;

/// The options of `fpgen recursive`.
#[derive(clap::Args, Setters, Debug, Clone)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct Recursive {
    #[command(flatten)]
    #[setters(skip)]
    pub(super) common: Common,
    /// The longest mother code: a power of two from 32 to 4096
    #[arg(long, value_name = "N", default_value_t = 1024)]
    n_max: usize,
    /// PEs in the array: a power of two from 16 up [default: half of --n-max; with a list 16 or 32
    /// a path]
    #[arg(long, value_name = "P")]
    lanes: Option<usize>,
    /// Build it on the list engine, which suits FPGAs and checks a CRC, with 1, 2, 4 or 8 paths
    #[arg(long, value_name = "L", allow_negative_numbers = true)]
    list: Option<usize>,
    /// The paper's ten node types, or those and the soft ones
    #[arg(long, value_name = "SET", default_value = "paper", value_parser = variants::<NodeSet>())]
    nodes: NodeSet,
    /// Width of a channel LLR, 3 to 8
    #[arg(long, value_name = "Q", default_value_t = 5)]
    channel_bits: u32,
    /// Width of every internal LLR, from the channel's to 8 [default: the channel's; with a list at
    /// least 7]
    #[arg(long, value_name = "Q")]
    internal_bits: Option<u32>,
    /// Changes nothing: a program says whether its code is systematic
    #[arg(long, hide = true)]
    #[setters(skip)]
    systematic: bool,
}

impl Default for Recursive {
    fn default() -> Recursive {
        words::defaults()
    }
}

impl Recursive {
    /// From a line such as `--n-max 256 --list 4`.
    pub fn parse(line: &str) -> Result<Recursive> {
        words::parse(line)
    }

    /// The core, with these lanes and this width inside unless the options give others.
    fn core(&self, lanes: usize, internal_bits: u32) -> Core {
        Core {
            n_max: self.n_max,
            lanes: self.lanes.unwrap_or(lanes),
            channel_bits: self.channel_bits,
            internal_bits: self.internal_bits.unwrap_or(internal_bits),
            nodes: self.nodes,
        }
    }

    /// The list engine, if one is asked for. One path on more lanes than that has is the wide core.
    fn engine(&self) -> Option<Engine> {
        let is_too_wide = self.lanes.is_some_and(|lanes| lanes > Engine::MOST_LANES);
        let paths = self.list.filter(|&paths| paths != 1 || !is_too_wide)?;
        let lanes = Engine::default_lanes(self.n_max, paths);
        Some(Engine { core: self.core(lanes, self.channel_bits.max(Engine::INTERNAL_BITS)), paths })
    }

    /// A decoder that is programmed at run time. Its files name `command` as what made them.
    pub fn generate(&self, command: &str) -> Result<Generated> {
        let naming = self.common.naming(command)?;
        let llrs = self.common.axis_llrs;
        let engine = self.engine();
        let core = engine.map_or(self.core(self.n_max / 2, self.channel_bits), |own| own.core);
        let (files, program) = match engine {
            Some(engine) => {
                (DesignFiles::listed(&engine, llrs, &naming)?, engine.reference_program()?)
            }
            None => (DesignFiles::recursive(&core, llrs, &naming)?, core.reference_program()?),
        };
        let Core { n_max, lanes, .. } = core;
        let about = if engine.is_some() { "about " } else { "" };
        let summary = format!(
            "codes   any with N from 32 to {n_max}, on {lanes} lanes; `fpgen program` prints the configuration\n\
             timing  {about}{} cycles a frame for ({n_max},{})\n",
            program.cycles,
            program.code.k()
        );
        Ok(Generated { files, summary, remarks: self.idle() })
    }

    /// A warning for each option that is given in vain.
    fn idle(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if self.systematic {
            let reason = "each program says whether its code is systematic";
            remarks.push(idle::remark("--systematic", reason));
        }
        if self.list.is_some() && self.engine().is_none() {
            let reason = format!(
                "the list engine has at most {} lanes, so this is the core without one, which checks no CRC",
                Engine::MOST_LANES
            );
            remarks.push(idle::remark("--list 1", &reason));
        }
        remarks
    }
}
