//! Checks a design's Verilog against the model.

use crate::words::{self, choice};
use crate::{Design, Result, save};
use derive_setters::Setters;
use design::Architecture;
use polar::require;
use std::fmt;
use std::path::PathBuf;
use testbench::Simulator;

/// The options of `fpgen sim`.
#[derive(clap::Args, Setters, Debug, Clone)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct Sim {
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
    #[setters(into)]
    wave: Option<PathBuf>,
}

/// What a simulation of the Verilog has checked. All of it matched the model.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Checked {
    /// How many frames were sent.
    pub frames: usize,
    /// How many of those were noisy codewords.
    pub noisy_frames: usize,
    /// How many of the noisy ones Verilog and model alike decoded to another message.
    pub frame_errors: usize,
    /// How many codes the frames had.
    pub codes: usize,
    /// The clock cycles of the decoder.
    pub cycles: usize,
    /// What the frames went through, in words.
    route: String,
    ebn0_db: Option<f64>,
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Checked { frames, noisy_frames, frame_errors, route, .. } = self;
        writeln!(f, "PASS: {frames} frames {route}, all equal to the model")?;
        write!(f, "{frame_errors} of the {noisy_frames} noisy frames failed to decode")?;
        if let Some(db) = self.ebn0_db {
            write!(f, ": BLER {:.3e} at {db} dB", *frame_errors as f64 / *noisy_frames as f64)?;
        }
        writeln!(f)
    }
}

impl Default for Sim {
    fn default() -> Sim {
        words::defaults()
    }
}

impl Sim {
    /// From a line such as `--simulator icarus --frames 10`.
    pub fn parse(line: &str) -> Result<Sim> {
        words::parse(line)
    }

    /// Simulates a design. A mismatch is an error, which says how to replay it. `progress` is told
    /// what is being done.
    pub fn run(&self, design: &Design, progress: fn(&str)) -> Result<Checked> {
        let Sim { simulator, seed, ebn0: ebn0_db, replay, .. } = *self;
        require!(self.frames != Some(0), "--frames 0 is not allowed: it would check nothing");
        ebn0_db.map_or(Ok(()), |db| polar::channel::check_ebn0("--ebn0", db))?;
        save::check_ending(self.wave.as_deref(), "vcd")?;
        let has_engine = design.record.engine().is_some();
        let frames = self.frames.unwrap_or(match simulator {
            Simulator::Verilator => 1000,
            Simulator::Icarus if has_engine => 4,
            Simulator::Icarus => 40,
        });
        progress(&format!("simulating {} under {simulator:?}", design.top()));
        let wave = self.wave.clone();
        let options = testbench::Options { simulator, frames, seed, ebn0_db, replay, wave };
        let testbench::Report { frames, noisy_frames, frame_errors, codes, cycles } =
            testbench::check(design.directory(), &options)?;
        let route = match &design.record.architecture {
            Architecture::Unrolled(record) => {
                format!("through encoder and decoder, with latency {}", record.latency)
            }
            Architecture::Nr(_) => format!("of {codes} sizes, through encoder and decoder"),
            Architecture::Recursive(_) if has_engine => {
                format!("of {codes} codes, through the core and its wrapper")
            }
            Architecture::Recursive(_) => format!("of {codes} codes, each in the cycles predicted"),
        };
        Ok(Checked { frames, noisy_frames, frame_errors, codes, cycles, route, ebn0_db })
    }
}
