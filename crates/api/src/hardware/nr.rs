//! Generates a 5G NR core.

use super::generated::{Common, Generated};
use crate::words::{self, choice};
use crate::{Result, idle};
use codegen::{internal::DesignFiles, nr::Beats};
use derive_setters::Setters;
use design::{Engine, Profile};
use polar::nr::{Channel, Size};

/// The options of `fpgen nr`.
#[derive(clap::Args, Setters, Debug, Clone)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct Nr {
    #[command(flatten)]
    #[setters(skip)]
    pub(super) common: Common,
    /// Paths that the decoder follows: 1, 2, 4 or 8
    #[arg(long, value_name = "L", default_value_t = Engine::NR_PATHS, allow_negative_numbers = true)]
    list: usize,
    /// Up to four frames at once, or one at a time
    #[arg(long, default_value = "fast", value_parser = choice([("fast", Profile::Fast), ("small", Profile::Small)]))]
    profile: Profile,
    /// PEs that a frame's paths share: 16, 32 or 64 [default: 16, or 32 for lists of 1 and 2]
    #[arg(long, value_name = "P")]
    lanes: Option<usize>,
    /// Bytes of a beat of bits: out of the decoder, and into and out of the encoder [default: 1]
    #[arg(long, value_name = "COUNT")]
    axis_out_bytes: Option<usize>,
}

impl Default for Nr {
    fn default() -> Nr {
        words::defaults()
    }
}

impl Nr {
    /// From a line such as `--list 4 --profile small`.
    pub fn parse(line: &str) -> Result<Nr> {
        words::parse(line)
    }

    /// A 5G NR decoder and encoder. Their files name `command` as what made them.
    pub fn generate(&self, command: &str) -> Result<Generated> {
        let naming = self.common.naming(command)?;
        let engine = Engine::nr(self.list, self.lanes);
        let widths = Beats { llrs: self.common.axis_llrs, bytes: self.axis_out_bytes };
        let files = DesignFiles::nr(&engine, self.profile, widths, &naming)?;
        let cycles = |size: Size| engine.nr_cycles(size, self.profile, files.design.axis_llrs);
        let uci = codegen::nr::reference_size();
        let dci = Size::new(Channel::Dci, 40, 432, 0)?;
        let summary = format!(
            "codes   PBCH, DCI and UCI of every size, with a list of {} on {} lanes\n\
             timing  about {} cycles a frame for UCI of {} bits in {}, and {} for DCI of {} in {}\n",
            engine.paths,
            engine.core.lanes,
            cycles(uci)?,
            uci.a(),
            uci.e(),
            cycles(dci)?,
            dci.a(),
            dci.e()
        );
        let mut remarks = Vec::new();
        if self.profile == Profile::Small && self.list == 1 {
            remarks
                .push(idle::remark("--profile small", "one path takes one frame at a time anyway"));
        }
        Ok(Generated { files, summary, remarks })
    }
}
