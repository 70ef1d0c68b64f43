//! Plots the area of synthesized designs against the Eb/N0 at which they reach a BLER of 1e-2.
//!
//! Usage: `frontier SVG LABEL=DIR…`, where `DIR.txt` holds what `fpgen synth DIR` printed. A design
//! without that file is drawn at its estimated area, and labelled so.

#[allow(dead_code, reason = "only the curves are needed here")]
#[path = "paper/measure.rs"]
mod measure;

use anyhow::{Context, Result};
use bler::Model;
use design::{Architecture, Design};
use plotters::prelude::*;

/// A design's label, Eb/N0 in dB, and area in thousands of µm².
fn point(argument: &str) -> Result<(String, f64, f64)> {
    let (label, directory) = argument.split_once('=').context("give LABEL=DIR")?;
    let (design, report) = (Design::load(directory.as_ref())?, format!("{directory}.txt"));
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
    let (um2, (code, arithmetic)) =
        (um2.with_context(|| format!("{directory} has no area"))?, design.model()?);
    let errors = 10_000 / arithmetic.paths() as u64;
    let curve = measure::curve(&label, &code, Model::Fixed(&arithmetic), 1e-2, errors);
    Ok((label, measure::crossing(&curve, 1e-2), um2 / 1e3))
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
        .build_cartesian_2d(left - 0.05..right + 0.15, (10.0..1.5 * top).log_scale())?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("Eb/N0 for a BLER of 1e-2 (dB)").y_desc("area (1000 µm²)").max_light_lines(0);
    mesh.y_label_formatter(&|area| format!("{area:.0}")).label_style(("sans-serif", 15)).draw()?;
    for (label, db, area) in points {
        println!("| {label} | {db:.2} | {:.0} |", 1e3 * area);
        let dot = Circle::new((0, 0), 4, RGBColor(0, 114, 178).filled());
        let text = Text::new(label, (9, -6), ("sans-serif", 14));
        chart.plotting_area().draw(&(EmptyElement::at((db, area)) + dot + text))?;
    }
    Ok(area.present()?)
}
