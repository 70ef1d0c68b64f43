//! Checks random designs against the model: `make soak`.
//!
//! Usage: `soak FPGEN DESIGNS [SEED]`. Every design is made and checked through the command line,
//! so a failure comes with the commands that replay it.

use anyhow::{Context, Result, bail, ensure};
use polar::channel::{self, Random};
use rand::{RngExt, seq::IndexedRandom};
use rayon::prelude::*;
use std::process::Command;
use std::time::SystemTime;

/// Options, each of which is given or not by chance.
struct Line {
    random: Random,
    text: String,
}

impl Line {
    fn add(&mut self, option: impl std::fmt::Display) {
        self.text += &format!(" {option}");
    }

    /// One time in `odds`, adds one of the options.
    fn maybe(&mut self, odds: u32, options: &[&str]) -> bool {
        let taken = self.random.random_ratio(1, odds);
        let option = options.choose(&mut self.random).filter(|_| taken);
        option.inspect(|option| self.add(option)).is_some()
    }

    /// One time in `odds`, adds the option with a number.
    fn number(
        &mut self,
        odds: u32,
        option: &str,
        range: std::ops::RangeInclusive<usize>,
    ) -> Option<usize> {
        let number = self.random.random_ratio(1, odds).then(|| self.random.random_range(range))?;
        self.add(format!("{option} {number}"));
        Some(number)
    }

    fn unrolled(&mut self) {
        // A list is slow to simulate, so its code is shorter.
        let paths: usize = 1 << self.random.random_range(-4..=3).max(0);
        let n: usize =
            1 << self.random.random_range(3..=if paths > 1 { 7 - paths.ilog2() } else { 8 });
        self.add(format!("unroll --n {n} --list {paths}"));
        let most = if self.random.random() { n + n / 2 } else { (8 * n).min(1024) };
        let e = self.number(3, "--e", n / 2 + 1..=most).unwrap_or(n);
        let room = n.min(e) - self.number(1, "--k", 1..=n.min(e)).unwrap_or(0);
        let mut frozen = room;
        let mut has_retries = false;
        if room > 0 && self.random.random_ratio(if paths > 1 { 3 } else { 1 }, 4) {
            let degree = self.random.random_range(1..=room.min(40));
            let polynomial = self.random.random_range(1u64 << degree..2 << degree) | 1;
            self.add(format!("--crc {polynomial:#x}"));
            has_retries = self.number(2, "--retries", 1..=12).is_some();
            self.maybe(2, &["--crc-init ones"]);
            frozen -= degree;
        }
        // The root of such a code is no single node, and its right half is not frozen.
        if n >= 32 && e >= n && frozen > 3 && n - frozen > 3 {
            self.maybe(3, &["--monitor"]);
        }
        self.maybe(4, &["--design-bler 1e-4", "--design-bler 1e-12"]);
        let constructions = [
            "--construction compact",
            "--construction reallocate",
            "--construction plain --ranking pw",
            "--preset paper",
        ];
        self.maybe(2, &constructions);
        self.maybe(4, &["--nodes soft"]);
        self.maybe(4, &["--systematic"]);
        self.number(3, "--channel-bits", 3..=8);
        self.number(5, "--internal-bits", 3..=8);
        self.number(8, "--input-scale", 1..=20);
        self.number(2, "--latency", 1..=40);
        let is_fpga = self.maybe(3, &["--target xilinx", "--target ecp5"]);
        let delay_lines: &[&str] = if is_fpga {
            &["--delay-lines ram"]
        } else {
            &["--delay-lines ram", "--delay-lines ring"]
        };
        let has_lines = self.maybe(3, delay_lines);
        if !has_lines && !has_retries {
            self.number(3, "--interval", 2..=9);
        }
        if !has_lines && is_fpga {
            // Such a bound can always be met, and moves lines into other memories.
            self.number(2, "--max-block-rams", 0..=8);
        }
        self.maybe(8, &["--without borrowing", "--without speculation"]);
    }

    fn recursive(&mut self) {
        let level = self.random.random_range(5..=8);
        let paths = self.random.random::<bool>().then(|| 1 << self.random.random_range(0..=3));
        let lanes =
            1 << self.random.random_range(4..level.min(if paths.is_some() { 7 } else { 8 }));
        self.add(format!("recursive --n-max {} --lanes {lanes}", 1 << level));
        paths.inspect(|paths| self.add(format!("--list {paths}")));
        let channel_bits = self.number(2, "--channel-bits", 3..=8).unwrap_or(5);
        self.number(3, "--internal-bits", channel_bits..=8);
        self.maybe(4, &["--nodes soft"]);
    }

    fn nr(&mut self) {
        let paths = 1 << self.random.random_range(0..=3);
        self.add(format!("nr --list {paths}"));
        self.maybe(2, &["--profile small"]);
        self.maybe(2, &["--lanes 16", "--lanes 32", "--lanes 64"]);
        self.maybe(2, &["--axis-llrs 1", "--axis-llrs 2", "--axis-llrs 16", "--axis-llrs 64"]);
        self.maybe(2, &["--axis-out-bytes 2", "--axis-out-bytes 4", "--axis-out-bytes 16"]);
    }

    fn unrolled_nr(&mut self) {
        let (channel, checks) = if self.random.random() { ("dci", 24) } else { ("uci", 11) };
        let a = self.random.random_range(12..40);
        let e = a + checks + self.random.random_range(0..150);
        self.add(format!("unroll --nr {channel} --k {a} --e {e}"));
        self.maybe(4, &["--list 2"]);
    }
}

/// The commands that make and check one design.
fn script(seed: u64, number: u64) -> String {
    let mut line = Line { random: channel::random(seed, number), text: "fpgen".into() };
    match number % 60 {
        0 => line.nr(),
        1 | 13 | 25 => line.unrolled_nr(),
        5 | 17 | 29 | 41 => line.recursive(),
        _ => line.unrolled(),
    }
    // Verilator's time goes into compiling, but the list engine takes too many cycles for Icarus.
    let is_fast =
        number % 23 == 22 || (line.text.contains("--list") && !line.text.contains("unroll"));
    let simulator = if is_fast { "verilator --frames 200" } else { "icarus --frames 33" };
    format!(
        "{} -o soak && verilator --lint-only -Wall -F soak/polar_decoder.f && \
         fpgen sim soak --seed {number} --simulator {simulator}",
        line.text
    )
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [fpgen, count, rest @ ..] = &arguments[..] else {
        bail!("usage: soak FPGEN DESIGNS [SEED]")
    };
    let fpgen = std::fs::canonicalize(fpgen).with_context(|| format!("cannot find {fpgen}"))?;
    let count: u64 = count.parse().context("DESIGNS")?;
    let now = SystemTime::UNIX_EPOCH.elapsed()?.as_secs();
    let seed = rest.first().map_or(Ok(now), |seed| seed.parse()).context("SEED")?;
    let fails = |number: u64| -> Result<usize> {
        let script = script(seed, number);
        let work = tempfile::tempdir()?;
        let mut bash = Command::new("bash");
        bash.arg("-c").arg(format!("fpgen() {{ \"$FPGEN\" \"$@\"; }}; {script}"));
        let result = testbench::tool::run(bash.env("FPGEN", &fpgen).current_dir(work.path()));
        Ok(result
            .inspect_err(|error| println!("FAIL: {error}\nreplay it with: {script}\n"))
            .is_err()
            .into())
    };
    let results = (0..count).par_bridge().map(fails).collect::<Result<Vec<_>>>()?;
    let failed: usize = results.iter().sum();
    println!("{} designs with seed {seed}: {failed} failed", results.len());
    ensure!(failed == 0, "the soak failed");
    Ok(())
}
