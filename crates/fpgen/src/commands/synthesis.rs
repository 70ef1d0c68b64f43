//! `fpgen synth`.

use crate::code_options::choice;
use crate::output::{note, print};
use anyhow::Result;
use std::path::PathBuf;
use synth::{AsicOptions, Family, Library, Workspace};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen synth rtl_out --quick
  fpgen synth rtl_out --liberty asap7_rvt_tt.lib.gz --json
  fpgen synth mini --fpga ecp5")]
pub struct Synth {
    /// The design's directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// Standard cells, plain or gzipped [default: Debian's qflow-tech-osu018, else generic gates]
    #[arg(long, value_name = "FILE", group = "target")]
    liberty: Option<PathBuf>,
    /// Map to an FPGA
    #[arg(long, value_name = "FAMILY", group = "target", value_parser = choice([("ecp5", Family::Ecp5), ("xilinx", Family::Xilinx)]))]
    fpga: Option<Family>,
    /// Only count generic gates
    #[arg(long, group = "target")]
    generic: bool,
    /// Map block by block: several times faster, but the result is larger, and has no clock
    #[arg(long, conflicts_with = "fpga")]
    quick: bool,
    /// Leave out the library's cells that fit this pattern, as in '*xp33*'; may be repeated
    #[arg(long, value_name = "PATTERN", conflicts_with_all = ["fpga", "generic"])]
    dont_use: Vec<String>,
    /// Do not place and route on ECP5
    #[arg(long, requires = "fpga")]
    no_route: bool,
    /// Keep scripts, logs and netlist in a new folder in this directory
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Synth {
    pub fn run(self) -> Result<()> {
        let work = Workspace::new(&self.directory, self.keep.as_deref(), note)?;
        let report = if let Some(family) = self.fpga {
            synth::fpga(&work, family, !self.no_route)?
        } else {
            let liberty = self.liberty.or_else(synth::default_liberty).filter(|_| !self.generic);
            let library = liberty.map(|path| Library::load(&path, &self.dont_use)).transpose()?;
            synth::asic(&work, &AsicOptions { library, quick: self.quick })?
        };
        print(&if self.json { formats::tidy_json(&report)? } else { report.to_string() })
    }
}
