//! Compiles devices with the harness, and plays scripts into them.

use crate::script::{big_endian, parse};
use crate::streams::{Beat, Log, Streamed, Traffic};
use crate::{Device, Drive, Script, Trace, tool};
use anyhow::{Context, Result, ensure};
use askama::Template;
use formats::{Scratch, temporary};
use std::{fs, path::Path, process::Command};

/// A simulator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Simulator {
    /// Fast, with two states; registers start at random.
    Verilator,
    /// Slow, with four states.
    Icarus,
}

#[derive(Template)]
#[template(path = "harness.v")]
struct Harness<'a> {
    devices: &'a [Device],
    streams: &'a [Streamed],
}

#[derive(Template)]
#[template(path = "harness_main.cpp")]
struct Main;

/// Devices, compiled together.
pub struct Bench {
    work: Scratch,
    simulator: Simulator,
    devices: Vec<Device>,
    streams: Vec<Streamed>,
    wave: bool,
}

fn record(cycles: &[Vec<Drive>], device: &Device) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (drive, port) in cycles.iter().flat_map(|cycle| cycle.iter().zip(&device.inputs)) {
        match drive {
            Drive::Keep => bytes.push(0),
            Drive::Unknown => bytes.push(2),
            Drive::Bits(bits) => {
                assert_eq!(bits.len(), port.bits, "the width of {}", port.name);
                bytes.push(1);
                bytes.extend(big_endian(bits));
            }
        }
    }
    bytes
}

impl Bench {
    /// Compiles devices that are driven by scripts, and `streams` that are driven by their
    /// handshakes.
    ///
    /// `sources` puts the Verilog into the directory that it is given, and returns the
    /// files' paths in it. Their assertions are on. With `wave`, every run leaves a waveform.
    pub fn build_with(
        simulator: Simulator,
        devices: Vec<Device>,
        streams: Vec<Streamed>,
        wave: bool,
        sources: impl FnOnce(&Path) -> Result<Vec<String>>,
    ) -> Result<Bench> {
        // Verilator's makefiles refuse a path with a space.
        let plain = Some(std::env::temp_dir()).filter(|path| !path.to_string_lossy().contains(' '));
        let parent = plain.unwrap_or("/tmp".into());
        let work = Scratch::folder(&parent, "fpgen-sim-")
            .map_err(|error| temporary::unusable_at(&parent, error))?;
        let mut files = sources(work.path())?;
        let harness = Harness { devices: &devices, streams: &streams }.render()?;
        tool::write_in(work.path(), "harness.v", harness)?;
        files.push("harness.v".into());
        let mut command;
        if simulator == Simulator::Icarus {
            command = Command::new("iverilog");
            command.args(["-g2005", "-s", "harness_top", "-o", "harness.vvp"]);
        } else {
            tool::write_in(work.path(), "harness_main.cpp", Main.render()?)?;
            let jobs = std::thread::available_parallelism().map_or(1, usize::from).to_string();
            command = Command::new("verilator");
            command.args(["--cc", "--exe", "--build", "-j", &jobs, "--top-module", "harness_top"]);
            command.args([
                "-Wno-fatal",
                "-Wno-lint",
                "--x-initial",
                "unique",
                "--x-assign",
                "unique",
            ]);
            // Compiling takes longer than running, so wide operations stay loops, lightly
            // optimised.
            command.args([
                "--expand-limit",
                "4",
                "--output-split",
                "60000",
                "-MAKEFLAGS",
                "OPT_FAST=-O1 OPT_GLOBAL=-O0",
            ]);
            command
                .args(wave.then_some("--trace"))
                .args(wave.then_some(["--trace-max-width", "1048576"]).into_iter().flatten());
            command.arg("harness_main.cpp").env_remove("MAKEFLAGS");
        }
        tool::run_in(work.path(), command.arg("-DFPGEN_ASSERT").args(files))?;
        Ok(Bench { work, simulator, devices, streams, wave })
    }

    /// The device at an index.
    pub fn device(&self, index: usize) -> &Device {
        &self.devices[index]
    }

    /// Runs a device on the files in `inputs`, and returns its trace and what the simulator
    /// printed.
    fn simulate(
        &self,
        index: usize,
        inputs: Vec<(String, Vec<u8>)>,
        arguments: &[String],
    ) -> Result<(String, String)> {
        let work = self.work.path();
        inputs.into_iter().try_for_each(|(name, bytes)| tool::write_in(work, &name, bytes))?;
        tool::write_in(work, "trace.txt", "")?;
        let mut command = match self.simulator {
            Simulator::Verilator => Command::new(work.join("obj_dir/Vharness_top")),
            Simulator::Icarus => Command::new("vvp"),
        };
        command.args(
            (self.simulator == Simulator::Icarus)
                .then_some(["-n", "harness.vvp"])
                .into_iter()
                .flatten(),
        );
        command.arg(format!("+device={index}")).args(arguments).args(self.wave.then_some("+wave"));
        let log = tool::run_in(work, &mut command)?;
        Ok((fs::read_to_string(work.join("trace.txt"))?, log))
    }

    /// Plays a script into a device, from power-up.
    pub fn run(&self, index: usize, script: &Script) -> Result<Trace> {
        let stimulus = ("stimulus.bin".into(), record(&script.cycles, &self.devices[index]));
        let (text, log) = self.simulate(index, vec![stimulus], &[])?;
        let trace: Trace =
            text.lines().map(|line| line.split_whitespace().map(parse).collect()).collect();
        ensure!(
            trace.len() == script.cycles.len(),
            "the simulation ended after {} of {} cycles:\n{log}",
            trace.len(),
            script.cycles.len()
        );
        Ok(trace)
    }

    /// The streamed device at an index.
    pub fn streamed(&self, index: usize) -> &Streamed {
        &self.streams[index]
    }

    /// Runs traffic through a streamed device, from power-up.
    pub fn stream(&self, index: usize, traffic: &Traffic) -> Result<Log> {
        let record = |beat: &Beat| {
            let counts = [beat.after, beat.gap].into_iter().flat_map(u16::to_be_bytes);
            Vec::from_iter(counts.chain(big_endian(&beat.bits)))
        };
        let file = |(source, beats): (usize, &Vec<Beat>)| {
            (format!("source_{source}.bin"), beats.iter().flat_map(record).collect())
        };
        let Traffic { sources, expected, stalls, cut } = traffic;
        let arguments = [
            format!("+cut={cut}"),
            format!("+packets={}", expected.len()),
            format!("+stalls={stalls}"),
        ];
        let files = sources.iter().enumerate().map(file).collect();
        let (text, _) = self.simulate(self.devices.len() + index, files, &arguments)?;
        let mut log = Log::default();
        for line in text.lines() {
            let words = Vec::from_iter(line.split(' '));
            let [cycle, stream, beat] = *words.first_chunk().context("the trace is cut short")?;
            match log.taken.get_mut(stream.parse::<usize>()?) {
                Some(taken) => taken.push(cycle.parse()?),
                None => log.received.push((cycle.parse()?, parse(beat))),
            }
        }
        Ok(log)
    }

    /// Copies the last run's waveform.
    pub fn save_wave(&self, path: &Path) -> Result<()> {
        let copied = fs::copy(self.work.path().join("wave.vcd"), path);
        copied.map(drop).with_context(|| format!("cannot write the waveform to {}", path.display()))
    }
}
