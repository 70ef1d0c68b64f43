//! Plots the area of synthesized designs against the Eb/N0 at which they reach a BLER of 1e-3.
//!
//! Usage: `frontier CSV SVG`, with the areas in `measurements/silicon.csv`. A design that has no
//! flat run there is drawn at its estimated area, and labelled so. With retries the area counts
//! once for each pass of a frame.

use anyhow::{Context, Result};
use api::{Code, CodeOptions, Simulation, Unroll};
use codegen::internal::{Effort, UnrolledDecoder};
use formats::internal::Measurement;
use plotters::prelude::*;

/// Each design's label, and its code options.
const DESIGNS: [(&str, &str); 8] = [
    ("baseline", "--preset paper"),
    ("default", "--n 1024 --k 896"),
    ("compact", "--n 1024 --k 896 --construction compact"),
    ("soft", "--n 1024 --k 896 --nodes soft"),
    ("retries", "--n 1024 --k 896 --construction plain --crc crc11 --channel-bits 4 --retries 128"),
    ("list of 2", "--n 1024 --k 896 --nodes soft --crc 0x107 --list 2"),
    ("list of 4", "--n 1024 --k 896 --nodes soft --crc 0x107 --list 4"),
    ("list of 8", "--n 1024 --k 896 --nodes soft --crc 0x107 --list 8"),
];
const BLER: f64 = 1e-3;

/// The Eb/N0 at which a decoder reaches that BLER, and the mean passes of a frame there.
fn crossing(code: &Code) -> Result<[f64; 2]> {
    const STEP_DB: f64 = 0.1;
    let simulator = code.simulator(&Simulation::default().errors(400))?;
    let at = |db: f64| {
        simulator
            .run(db, |_, _| true)
            .map(|own| [db, own.tally.point.bler.ln(), own.passes.unwrap_or(1.0)])
    };
    let mut before = at(4.2)?;
    loop {
        let after = at(before[0] + STEP_DB)?;
        if after[1] < BLER.ln() {
            let share = (before[1] - BLER.ln()) / (before[1] - after[1]);
            return Ok([0, 2].map(|at| before[at] + share * (after[at] - before[at])));
        }
        before = after;
    }
}

/// The area that a flat run of an unrolled decoder gave, if the table has one.
fn measured(table: &[Measurement], options: &str) -> Option<f64> {
    let command = format!("unroll {options}");
    let is_flat = |line: &&Measurement| line.text("synth") != Some("--quick");
    table.iter().filter(is_flat).find(|line| line.subject() == command)?.number("area_um2")
}

fn estimated(code: &Code) -> Result<f64> {
    let options = Unroll::default().for_generator(code)?;
    let decoder = UnrolledDecoder::new(code.parts(), code.arithmetic()?, &options, Effort::Full);
    Ok(decoder.cost().area_um2)
}

/// A design's label, Eb/N0 in dB, and area in thousands of µm².
fn point(table: &[Measurement], label: &str, options: &str) -> Result<(String, f64, f64)> {
    let code = Code::new(&CodeOptions::parse(options)?)?;
    let (label, um2) = match measured(table, options) {
        Some(um2) => (label.into(), um2),
        None => (format!("{label} (estimated)"), estimated(&code)?),
    };
    let [db, passes] = crossing(&code)?;
    Ok((label, db, passes * um2 / 1e3))
}

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [table, path] = arguments.first_chunk().context("usage: frontier CSV SVG")?;
    let table = Measurement::read_all(table)?;
    let points = DESIGNS.iter().map(|(label, options)| point(&table, label, options));
    let points = points.collect::<Result<Vec<_>>>()?;
    let [left, right] =
        [f64::min, f64::max].map(|end| points.iter().map(|p| p.1).reduce(end).unwrap_or(0.0));
    let top = points.iter().map(|p| p.2).fold(1.0, f64::max);

    let area = SVGBackend::new(&path, (720, 360)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(56)
        .build_cartesian_2d(left - 0.05..right + 0.2, (10.0..1.5 * top).log_scale())?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("Eb/N0 for a BLER of 1e-3 (dB)").y_desc("area (1000 µm²)").max_light_lines(0);
    mesh.y_label_formatter(&|area| format!("{area:.0}")).label_style(("sans-serif", 15)).draw()?;
    for (label, db, area) in points {
        println!("| {label} | {db:.2} | {:.0} |", 1e3 * area);
        let dot = Circle::new((0, 0), 4, RGBColor(0, 114, 178).filled());
        let text = Text::new(label, (9, -6), ("sans-serif", 14));
        chart.plotting_area().draw(&(EmptyElement::at((db, area)) + dot + text))?;
    }
    Ok(area.present()?)
}
