//! `fpgen sim`.

use crate::output::{note, opened, print};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen sim rtl_out
  fpgen sim rtl_out --ebn0 5 --frames 20000     the BLER of the RTL")]
#[group(skip)]
pub struct Sim {
    /// The design's directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    #[command(flatten)]
    options: api::Sim,
}

impl Sim {
    pub fn run(self) -> Result<()> {
        print(&self.options.run(&opened(&self.directory)?, note)?.to_string())
    }
}
