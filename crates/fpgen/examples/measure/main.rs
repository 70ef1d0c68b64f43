//! Measures the designs that a file in `measurements` names, and writes it again.
//!
//! Usage: `measure FPGEN FILE [LIBERTY]`. A line's first cell is the command that makes its design.
//! If the second column is called `synth`, it holds the options of `fpgen synth`, and the other
//! columns name the keys to record. Any other file feeds a cost model, which decides its columns.

mod meter;
mod models;

use anyhow::{Context, Result};
use formats::internal::Measurement;
use meter::Meter;

/// The cells of a line after its command, each with the name of its column.
type Cells = Vec<(String, String)>;

/// A figure to six significant digits, or to a whole number if it has more before the point.
fn rounded(figure: f64) -> String {
    let digits_before = if figure == 0.0 { 1 } else { figure.abs().log10().floor() as i32 + 1 };
    let scale = 10f64.powi((6 - digits_before).max(0));
    ((figure * scale).round() / scale).to_string()
}

/// The keys that a line's columns name. A key that the run does not give stays empty.
fn reported(meter: &Meter, line: &Measurement, options: &str) -> Result<Cells> {
    let run = meter.synthesize(options)?;
    let cell = |key: &str| match run.get(key) {
        _ if key == "synth" => options.to_string(),
        serde_json::Value::String(text) => text.clone(),
        other => other.as_f64().map(rounded).unwrap_or_default(),
    };
    Ok(line.columns().skip(1).map(|key| (key.into(), cell(key))).collect())
}

/// What a cost model needs.
fn modelled(meter: &Meter, file: &str) -> Result<Cells> {
    let cells = models::cells(meter, file)?.into_iter();
    Ok(cells.map(|(name, figure)| (name, rounded(figure))).collect())
}

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [fpgen, file] = arguments.first_chunk().context("usage: measure FPGEN FILE [LIBERTY]")?;
    let liberty = arguments.get(2).map(String::as_str);
    let mut header = String::new();
    let mut lines = String::new();
    for old in Measurement::read_all(file)? {
        let meter = Meter { fpgen, liberty, command: old.subject() };
        let cells = match old.text("synth") {
            Some(options) => reported(&meter, &old, options)?,
            None => modelled(&meter, file)?,
        };
        let (names, figures): (Vec<_>, Vec<_>) = cells.into_iter().unzip();
        header = format!("command,{}\n", names.join(","));
        let line = format!("{},{}\n", meter.command, figures.join(","));
        eprint!("{line}");
        lines += &line;
    }
    Ok(std::fs::write(file, header + &lines)?)
}
