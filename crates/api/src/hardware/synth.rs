//! Synthesizes a design with open tools, and measures it.

use crate::words::{self, variants};
use crate::{Design, Result, idle, threads};
use derive_setters::Setters;
use std::path::PathBuf;
use synth::internal::Figures;
use synth::{AsicOptions, Fabric, Library, Workspace};

/// The options of `fpgen synth`.
#[derive(clap::Args, Setters, Debug, Clone, Default)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct Synth {
    /// Standard cells, plain or gzipped [default: Debian's qflow-tech-osu018, else generic gates]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["fpga", "generic"])]
    #[setters(into)]
    liberty: Option<PathBuf>,
    /// Map to an FPGA
    #[arg(long, value_name = "FAMILY", conflicts_with = "generic", value_parser = variants::<Fabric>())]
    fpga: Option<Fabric>,
    /// Only count generic gates
    #[arg(long)]
    generic: bool,
    /// Map block by block: several times faster, but the result is larger, and has no clock
    #[arg(long, conflicts_with = "fpga")]
    quick: bool,
    /// Leave out the library's cells that fit this pattern, as in '*xp33*'; may be repeated
    #[arg(long, value_name = "PATTERN", conflicts_with_all = ["fpga", "generic"])]
    #[setters(skip)]
    dont_use: Vec<String>,
    /// Do not place and route on ECP5
    #[arg(long, requires = "fpga")]
    no_route: bool,
    /// Map a 5G NR core's encoder, in place of its decoder
    #[arg(long, conflicts_with = "ebn0")]
    encoder: bool,
    /// With retries: count delivered frames at this Eb/N0 [default: where the BLER is 1e-3]
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    ebn0: Option<f64>,
    /// Keep scripts, logs and netlist in a new folder in this directory
    #[arg(long, value_name = "DIR")]
    #[setters(into)]
    keep: Option<PathBuf>,
}

impl Synth {
    /// From a line such as `--fpga ecp5 --no-route`.
    pub fn parse(line: &str) -> Result<Synth> {
        words::parse(line)
    }

    /// Leaves out the library's cells that fit one more pattern, such as `*xp33*`.
    pub fn dont_use(mut self, pattern: impl Into<String>) -> Synth {
        self.dont_use.push(pattern.into());
        self
    }

    /// Synthesizes a design's core. `progress` is told what is being done, and any warnings.
    pub fn run(&self, design: &Design, progress: fn(&str)) -> Result<Figures> {
        words::check_conflicts::<Synth>(&[
            ("liberty", self.liberty.is_some()),
            ("fpga", self.fpga.is_some()),
            ("generic", self.generic),
            ("quick", self.quick),
            ("dont_use", !self.dont_use.is_empty()),
            ("encoder", self.encoder),
            ("ebn0", self.ebn0.is_some()),
        ])?;
        polar::require!(
            !self.encoder || self.fpga.is_some(),
            "--encoder is mapped only to FPGAs: give --fpga"
        );
        let work = self.workspace(design, progress)?;
        if self.no_route && self.fpga != Some(Fabric::Ecp5) {
            progress(&idle::remark("--no-route", "only an ECP5 is ever routed"));
        }
        if let Some(fabric) = self.fpga {
            return Ok(work.map_to_luts(fabric, !self.no_route)?);
        }
        let library = self.library(progress)?;
        Ok(work.map_to_cells(&AsicOptions { library, quick: self.quick })?)
    }

    fn workspace(&self, design: &Design, progress: fn(&str)) -> Result<Workspace> {
        let open = || {
            let record = design.record.clone();
            let keep = self.keep.as_deref();
            if self.encoder {
                return Workspace::open_encoder(record, design.directory(), keep, progress);
            }
            Workspace::open(record, design.directory(), self.ebn0, keep, progress)
        };
        // Only a design with retries is simulated on all cores, for its load.
        let has_retries = design.record.retries.is_some();
        Ok(if has_retries { threads::pool(None)?.install(open) } else { open() }?)
    }

    /// The standard cells, unless generic gates are counted.
    fn library(&self, progress: fn(&str)) -> Result<Option<Library>> {
        let path = self.liberty.clone().or_else(synth::default_liberty).filter(|_| !self.generic);
        let library = path.map(|path| Library::load(&path, &self.dont_use)).transpose()?;
        for pattern in &self.dont_use {
            if !library.as_ref().is_some_and(|library| library.has_left_out(pattern)) {
                let option = format!("--dont-use {pattern}");
                progress(&idle::remark(&option, "no usable cell fits it"));
            }
        }
        Ok(library)
    }
}
