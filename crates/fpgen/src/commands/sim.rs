//! `fpgen sim`.

use crate::output::{note, print};
use anyhow::Result;
use api::words::choice;
use design::{Architecture, Manifest};
use polar::require;
use std::path::PathBuf;
use testbench::{Options, Simulator};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen sim rtl_out
  fpgen sim rtl_out --ebn0 5 --frames 20000     the BLER of the RTL")]
pub struct Sim {
    /// The design's directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// The simulator
    #[arg(long, default_value = "verilator", value_parser = choice([("verilator", Simulator::Verilator), ("icarus", Simulator::Icarus)]))]
    simulator: Simulator,
    /// How many frames [default: 1000 under Verilator, 40 under Icarus, or 4 of a list engine]
    #[arg(long, value_name = "F")]
    frames: Option<usize>,
    /// The seed of all frames and codes
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Send only noisy frames, at this Eb/N0, and report their BLER
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    ebn0: Option<f64>,
    /// Run only what leads up to this frame
    #[arg(long, value_name = "FRAME")]
    replay: Option<usize>,
    /// Write a VCD of the replay
    #[arg(long, value_name = "FILE", requires = "replay")]
    wave: Option<PathBuf>,
}

impl Sim {
    pub fn run(self) -> Result<()> {
        let Sim { directory, simulator, seed, ebn0: ebn0_db, replay, wave, .. } = self;
        require!(self.frames != Some(0), "--frames 0 is not allowed: it would check nothing");
        ebn0_db.map_or(Ok(()), |db| polar::channel::check_ebn0("--ebn0", db))?;
        wave.as_deref().map_or(Ok(()), |path| formats::check_ending(path, &["vcd"]))?;
        let manifest = Manifest::load(&directory)?;
        manifest.warning().inspect(|text| note(&format!("note: {text}")));
        let design = manifest.design;
        let slow = if design.engine().is_some() { 4 } else { 40 };
        let frames =
            self.frames.unwrap_or(if simulator == Simulator::Verilator { 1000 } else { slow });
        note(&format!("simulating {} under {simulator:?}", design.top));
        let report = testbench::check(
            &directory,
            &Options { simulator, frames, seed, ebn0_db, replay, wave },
        )?;
        let timing = match &design.architecture {
            Architecture::Unrolled(record) => {
                format!("through encoder and decoder, with latency {}", record.latency)
            }
            Architecture::Nr(_) => {
                format!("of {} sizes, through encoder and decoder", report.codes)
            }
            Architecture::Recursive(_) if design.engine().is_some() => {
                format!("of {} codes, through the core and its wrapper", report.codes)
            }
            Architecture::Recursive(_) => {
                format!("of {} codes, each in the cycles predicted", report.codes)
            }
        };
        let (errors, noisy) = (report.frame_errors, report.noisy_frames);
        let rate =
            ebn0_db.map(|db| format!(": BLER {:.3e} at {db} dB", errors as f64 / noisy as f64));
        print(&format!(
            "PASS: {} frames {timing}, all equal to the model\n{errors} of the {noisy} noisy frames failed to decode{}\n",
            report.frames,
            rate.unwrap_or_default()
        ))
    }
}
