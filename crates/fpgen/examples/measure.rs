//! Measures the designs that a file in `measurements` names, and writes it again.
//!
//! Usage: `measure FPGEN FILE [LIBERTY]`. A line's first cell is its command. Each report is kept in
//! `build/measure`, so a run that was stopped goes on where it was; delete that to measure afresh.

use anyhow::{Context, Result, ensure};
use api::{Code, CodeOptions, Options, Unroll};
use serde_json::Value;
use std::{fs, path::Path, process::Command};

#[derive(clap::Args)]
struct Unrolled {
    #[command(flatten)]
    hardware: Unroll,
    #[command(flatten)]
    code: CodeOptions,
}

type Cells = Vec<(&'static str, f64)>;

fn numbers(json: &Value, keys: &[&'static str]) -> Result<Cells> {
    keys.iter()
        .map(|&key| Ok((key, json[key].as_f64().with_context(|| format!("there is no {key}"))?)))
        .collect()
}

struct Meter<'a> {
    fpgen: &'a str,
    liberty: &'a str,
    command: &'a str,
}

impl Meter<'_> {
    fn run(&self, arguments: &[&str]) -> Result<Vec<u8>> {
        let output = Command::new(self.fpgen).args(arguments).output()?;
        ensure!(
            output.status.success(),
            "{}: {}",
            self.command,
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(output.stdout)
    }

    /// The design's manifest, and its report for a target.
    fn measure(&self, target: &str) -> Result<[Value; 2]> {
        let design =
            format!("build/measure/{}", self.command.replace(" --", "_").replace(' ', "-"));
        let report = format!("{design}.{target}.json");
        self.run(&Vec::from_iter(self.command.split(' ').chain(["-o", &design])))?;
        if !Path::new(&report).exists() {
            let flow = if target == "asap7" {
                vec!["--liberty", self.liberty]
            } else {
                vec!["--fpga", target, "--no-route"]
            };
            fs::write(&report, self.run(&[&["synth", &design, "--json"], &flow[..]].concat())?)?;
        }
        let read = |path: String| -> Result<Value> {
            Ok(serde_json::from_str(&fs::read_to_string(path)?)?)
        };
        Ok([read(format!("{design}/design.json"))?, read(report)?])
    }

    fn silicon(report: &Value) -> Result<Cells> {
        let mut cells = numbers(report, &["area_um2", "period_ps", "pj_per_bit", "e"])?;
        let energy = cells.drain(2..).map(|cell| cell.1).product();
        cells.push(("pj_per_frame", energy));
        Ok(cells)
    }

    fn unrolled(&self) -> Result<Cells> {
        let options = Unrolled::from_words(self.command.split(' ').skip(1))?;
        let code = Code::new(&options.code)?;
        let settings = options.hardware.settings(&code)?;
        let own = codegen::unrolled::parts(code.parts(), code.arithmetic()?, &settings);
        let mut cells =
            vec![("logic", own.logic_um2), ("storage", own.storage_um2), ("sent", own.sent)];
        if settings.target.is_fpga() {
            let [_, report] = self.measure(settings.target.into())?;
            return Ok([
                cells,
                numbers(&report, &["total_luts", "lut_levels", "flip_flops", "block_ram_tiles"])?,
            ]
            .concat());
        }
        cells.extend([
            ("flip_flops", own.flip_flops as f64),
            ("latches", own.latches as f64),
            ("stage_ps", own.period_ps),
            ("latency", own.latency as f64),
            ("interval", own.interval as f64),
            ("is_unary", own.is_unary.into()),
            ("has_list", own.has_list.into()),
        ]);
        Ok([cells, Meter::silicon(&self.measure("asap7")?[1])?].concat())
    }

    fn engine(&self) -> Result<Cells> {
        let ([manifest, xilinx], [_, ecp5]) = (self.measure("xilinx")?, self.measure("ecp5")?);
        let named = [
            ("paths", &manifest, "list"),
            ("xilinx", &xilinx, "total_luts"),
            ("ecp5", &ecp5, "total_luts"),
        ];
        let mut cells = numbers(&manifest, &["n_max", "lanes"])?;
        for (name, json, key) in named {
            cells.push((name, numbers(json, &[key])?[0].1));
        }
        Ok(cells)
    }

    fn recursive(&self) -> Result<Cells> {
        let [manifest, report] = self.measure("asap7")?;
        let cycles = vec![("cycles", numbers(&report, &["cycles_per_frame"])?[0].1)];
        let parameters = numbers(&manifest, &["n_max", "lanes", "channel_bits", "internal_bits"])?;
        Ok([parameters, cycles, Meter::silicon(&report)?].concat())
    }
}

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [fpgen, file] = arguments.first_chunk().context("usage: measure FPGEN FILE [LIBERTY]")?;
    let (liberty, mut lines) = (arguments.get(2).map_or("", String::as_str), Vec::new());
    for command in
        fs::read_to_string(file)?.lines().skip(1).filter_map(|line| line.split(',').next())
    {
        let meter = Meter { fpgen, liberty, command };
        let cells = match (command.starts_with("unroll"), command.contains("--list")) {
            (true, _) => meter.unrolled()?,
            (false, true) => meter.engine()?,
            (false, false) => meter.recursive()?,
        };
        if lines.is_empty() {
            lines.push(
                cells.iter().fold("command".into(), |line, cell| format!("{line},{}", cell.0)),
            );
        }
        lines.push(cells.iter().fold(command.to_string(), |line, cell| {
            format!("{line},{}", (cell.1 * 1e3).round() / 1e3)
        }));
        eprintln!("{}", lines[lines.len() - 1]);
    }
    Ok(fs::write(file, lines.join("\n") + "\n")?)
}
