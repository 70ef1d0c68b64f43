//! `fpgen synth`.

use crate::output::{note, opened, print};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen synth rtl_out --quick
  fpgen synth rtl_out --liberty asap7_rvt_tt.lib.gz --json
  fpgen synth mini --fpga ecp5")]
#[group(skip)]
pub struct Synth {
    /// The design's directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    #[command(flatten)]
    options: api::Synth,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Synth {
    pub fn run(self) -> Result<()> {
        let figures = self.options.run(&opened(&self.directory)?, note)?;
        print(&if self.json { figures.to_json() } else { figures.to_string() })
    }
}
