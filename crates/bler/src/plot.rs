//! Plots BLER curves as SVG.

use crate::Point;
use anyhow::Result;
use plotters::prelude::*;

/// Okabe and Ito's colours, which most readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

/// One line of a plot.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    /// Its name in the legend.
    pub label: String,
    /// Its points. Those without an error have no place on a logarithmic axis, and are left out.
    pub points: Vec<Point>,
}

/// BLER against Eb/N0, with the confidence intervals as bars.
pub fn plot(curves: &[Curve]) -> Result<String> {
    let all = || curves.iter().flat_map(|curve| &curve.points);
    let left = all().map(|point| point.ebn0_db).reduce(f64::min).unwrap_or(0.0);
    let right = all().map(|point| point.ebn0_db).reduce(f64::max).unwrap_or(1.0);
    let lowest = all().map(|point| point.bler_low).filter(|&low| low > 1e-30).fold(0.05, f64::min);
    let (margin, bottom) = (((right - left) * 0.03).max(0.05), 10f64.powf(lowest.log10().floor()));

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (760, 520)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .margin(16)
            .x_label_area_size(44)
            .y_label_area_size(64)
            .build_cartesian_2d(left - margin..right + margin, (bottom..1.0).log_scale())?;
        chart
            .configure_mesh()
            .x_desc("Eb/N0 (dB)")
            .y_desc("BLER")
            .y_label_formatter(&|bler| format!("{bler:.0e}"))
            .label_style(("sans-serif", 15))
            .x_max_light_lines(0)
            .draw()?;
        for (curve, colour) in curves.iter().zip(COLOURS.into_iter().cycle()) {
            let points = || curve.points.iter().filter(|point| point.frame_errors > 0);
            let bar = |p: &Point| {
                PathElement::new([(p.ebn0_db, p.bler_low), (p.ebn0_db, p.bler_high)], colour)
            };
            chart.draw_series(points().map(bar))?;
            let line = LineSeries::new(
                points().map(|p| (p.ebn0_db, p.bler)),
                colour.filled().stroke_width(2),
            );
            // XML has no way to write a control character.
            let label = curve.label.replace(char::is_control, " ");
            chart.draw_series(line.point_size(3))?.label(label).legend(move |(x, y)| {
                PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2))
            });
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::LowerLeft)
            .label_font(("sans-serif", 15))
            .background_style(WHITE.mix(0.9))
            .border_style(BLACK.mix(0.3))
            .draw()?;
        area.present()?;
    }
    Ok(svg)
}
