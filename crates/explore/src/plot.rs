//! Draws designs as SVG.

use crate::Found;
use anyhow::Result;
use bler::internal::Axis;
use plotters::prelude::*;

type Figure = fn(&Found) -> f64;

const COLOURS: [(&str, RGBColor); 2] =
    [("unroll", RGBColor(0, 114, 178)), ("recursive", RGBColor(213, 94, 0))];

/// Latency and energy, each against area; on an FPGA latency and throughput against LUTs. A design
/// has its number in the list, from 1.
pub fn plot(designs: &[Found]) -> Result<String> {
    let range = |value: Figure| {
        let [low, high] =
            [f64::min, f64::max].map(|end| designs.iter().map(value).reduce(end).unwrap_or(1.0));
        let margin = 0.04 + 0.1 * (high / low).log10();
        Axis::logarithmic(low.log10() - margin..high.log10() + margin)
    };
    let label = |log: &f64| Axis::label(10f64.powf(*log));
    let is_fpga = designs.iter().any(|own| own.total_luts.is_some());
    let second: (_, Figure) = if is_fpga {
        ("throughput (Gb/s)", |own| own.coded_gbps)
    } else {
        ("energy (pJ/bit)", |own| own.pj_per_bit)
    };
    let panels = [("latency (ns)", (|own| own.latency_ns) as Figure), second];
    let mut svg = String::new();
    {
        let whole = SVGBackend::with_string(&mut svg, (960, 470)).into_drawing_area();
        whole.fill(&WHITE)?;
        // The legend lies below the charts, where it hides nothing.
        let (charts, legend) = whole.split_vertically(440);
        for (left, (command, colour)) in [90, 190].into_iter().zip(COLOURS) {
            legend.draw(&Circle::new((left, 10), 4, colour.filled()))?;
            legend.draw(&Text::new(command, (left + 12, 4), ("sans-serif", 15)))?;
        }
        for (area, (name, value)) in charts.split_evenly((1, 2)).iter().zip(panels) {
            let mut chart = ChartBuilder::on(area)
                .margin(18)
                .x_label_area_size(44)
                .y_label_area_size(68)
                .build_cartesian_2d(range(Found::size), range(value))?;
            let mut mesh = chart.configure_mesh();
            mesh.x_desc(if is_fpga { "LUTs" } else { "area (µm²)" })
                .y_desc(name)
                .x_label_formatter(&label)
                .y_label_formatter(&label);
            mesh.label_style(("sans-serif", 15)).draw()?;
            for (command, colour) in COLOURS {
                let own = (1..).zip(designs).filter(|(_, own)| own.argv[0] == command);
                let dots = own.map(|(number, own): (usize, _)| {
                    EmptyElement::at((own.size().log10(), value(own).log10()))
                        + Circle::new((0, 0), 4, colour.filled())
                        + Text::new(number.to_string(), (6, -14), ("sans-serif", 14))
                });
                chart.draw_series(dots)?;
            }
        }
        whole.present()?;
    }
    Ok(svg)
}
