//! Generates a design and synthesizes it, unless that very Verilog has been synthesized before.
//!
//! Each report is kept in `measurements/runs`, with a checksum of the design's Verilog.
//! So a run that was stopped goes on where it was, and only what has changed is synthesized again.
//! After a change to the flow or to a tool, delete the reports that it touches.

use anyhow::{Context, Result, ensure};
use design::internal::DesignRecord;
use serde_json::Value;
use std::{collections::HashSet, fs, path::Path, process::Command};

const RUNS: &str = "measurements/runs";
/// The key that is added to a report for that checksum.
const CHECKSUM: &str = "rtl_crc32";

/// A design's manifest, and what `fpgen synth --json` reported of it.
pub struct Run {
    manifest: Value,
    report: Value,
}

impl Run {
    /// A key of the report, or else of the manifest. `a/b` is the key `b` inside `a`.
    pub fn get(&self, key: &str) -> &Value {
        let pointer = format!("/{key}");
        self.report.pointer(&pointer).or(self.manifest.pointer(&pointer)).unwrap_or(&Value::Null)
    }

    pub fn number(&self, key: &str) -> Result<f64> {
        self.get(key).as_f64().with_context(|| format!("there is no {key}"))
    }
}

/// Measures the design of one command.
pub struct Meter<'a> {
    pub fpgen: &'a str,
    pub liberty: Option<&'a str>,
    pub command: &'a str,
}

/// A module's file without any waivers for Verilator, which Yosys does not read.
fn without_waivers(text: &str) -> String {
    let Some((before, rest)) = text.split_once("`ifdef VERILATOR\n`verilator_config") else {
        return text.into();
    };
    let after = rest.split_once("`endif").map_or("", |(_waivers, after)| after);
    format!("{before}{after}")
}

/// A checksum of the modules that these options of `fpgen synth` map, without their comments and
/// spaces. The SDC is left out: its period is an estimate that follows from these very runs, and
/// does not change their results.
fn checksum(directory: &Path, options: &str) -> Result<u32> {
    let design = DesignRecord::load(directory)?;
    let suffix = if options.contains("--encoder") { "_encoder" } else { "" };
    let mut hasher = crc32fast::Hasher::new();
    let mut words_so_far = HashSet::from([format!("{}{suffix}", design.top)]);
    // A module's file comes after the files of all that it instantiates.
    for file in design.files.iter().rev() {
        let module = file.trim_start_matches("rtl/").trim_end_matches(".v");
        if !words_so_far.contains(module) {
            continue;
        }
        for line in without_waivers(&fs::read_to_string(directory.join(file))?).lines() {
            let code = line.split_once("//").map_or(line, |(code, _comment)| code);
            for word in code.split_whitespace() {
                hasher.update(word.as_bytes());
                words_so_far.insert(word.to_string());
            }
        }
    }
    Ok(hasher.finalize())
}

fn read_json(path: &Path) -> Result<Value> {
    Ok(serde_json::from_str(&fs::read_to_string(path)?)?)
}

impl Meter<'_> {
    fn output_of(&self, command: &mut Command) -> Result<Vec<u8>> {
        let output = command.output().with_context(|| format!("cannot run {}", self.fpgen))?;
        let messages = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{}: {messages}", self.command);
        Ok(output.stdout)
    }

    /// Synthesizes the design with these options. Without `--fpga` they get the library.
    pub fn synthesize(&self, options: &str) -> Result<Run> {
        let directory = tempfile::tempdir()?;
        let design = directory.path();
        let words = self.command.split(' ');
        self.output_of(Command::new(self.fpgen).args(words).arg("-o").arg(design))?;

        let line = format!("{} {options}", self.command);
        let name = line.trim().replace(" --", "_").replace(' ', "-");
        let kept = Path::new(RUNS).join(name + ".json");
        let checksum = checksum(design, options)?;
        if !read_json(&kept).is_ok_and(|report| report[CHECKSUM] == checksum) {
            let mut synth = Command::new(self.fpgen);
            synth.args(["synth", "--json"]).arg(design).args(options.split_whitespace());
            if !options.contains("--fpga") {
                synth.args(["--liberty", self.liberty.context("give the library")?]);
            }
            let mut report: Value = serde_json::from_slice(&self.output_of(&mut synth)?)?;
            report[CHECKSUM] = checksum.into();
            fs::create_dir_all(RUNS)?;
            fs::write(&kept, formats::tidy_json(&report)?)?;
        }
        Ok(Run { manifest: read_json(&design.join("design.json"))?, report: read_json(&kept)? })
    }
}
