//! Plots the area of synthesized designs against the Eb/N0 at which they reach a BLER of 1e-3.
//!
//! Usage: `frontier SVG LABEL=DIR…`, where `DIR.txt` holds what `fpgen synth DIR` printed. A design
//! without that file is drawn at its estimated area, and labelled so. With retries the area counts once
//! for each pass of a frame.

use anyhow::{Context, Result};
use api::{Code, Simulation};
use design::{Architecture, Manifest};
use plotters::prelude::*;

const BLER: f64 = 1e-3;

/// The Eb/N0 at which a decoder reaches that BLER, and the mean passes of a frame there.
fn crossing(code: &Code) -> Result<[f64; 2]> {
    const STEP_DB: f64 = 0.1;
    let simulator = code.simulator(&Simulation::parse("--errors 400")?)?;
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

/// A design's label, Eb/N0 in dB, and area in thousands of µm².
fn point(argument: &str) -> Result<(String, f64, f64)> {
    let (label, directory) = argument.split_once('=').context("give LABEL=DIR")?;
    let (design, report) = (Manifest::load(directory.as_ref())?.design, format!("{directory}.txt"));
    let (label, um2) = match &design.architecture {
        Architecture::Unrolled(record) if !std::fs::exists(&report)? => {
            (format!("{label} (estimated)"), record.estimated_area_um2.map(f64::from))
        }
        _ => {
            let area =
                |line: &str| line.strip_prefix("area")?.split_whitespace().next()?.parse().ok();
            (label.into(), formats::read_text(report.as_ref())?.lines().find_map(area))
        }
    };
    let [db, passes] = crossing(&Code::of_design(directory.as_ref())?)?;
    Ok((label, db, passes * um2.with_context(|| format!("{directory} has no area"))? / 1e3))
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().context("usage: frontier SVG LABEL=DIR…")?;
    let points = arguments.map(|argument| point(&argument)).collect::<Result<Vec<_>>>()?;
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
