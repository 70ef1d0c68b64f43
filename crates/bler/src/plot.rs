//! Plots error rates as SVG.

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
    /// Its points. Of one without an error, only the upper end of its interval is drawn.
    pub points: Vec<Point>,
}

/// What is drawn against what. By default that is BLER against Eb/N0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Axes {
    /// The bit error rate, in place of the BLER.
    pub ber: bool,
    /// Es/N0, in place of Eb/N0.
    pub esn0: bool,
}

/// A curve as it is drawn.
#[derive(Debug, Clone, PartialEq)]
pub struct Line {
    label: String,
    /// Each point's dB and its rate, and the ends of its interval.
    marks: Vec<[f64; 4]>,
}

impl Line {
    /// For a curve whose Es/N0 is so many dB above its Eb/N0.
    pub fn new(curve: &Curve, axes: Axes, above_db: f64) -> Line {
        let mark = |p: &Point| {
            let db = p.ebn0_db + if axes.esn0 { above_db } else { 0.0 };
            if axes.ber {
                [db, p.ber, p.ber_low, p.ber_high]
            } else {
                [db, p.bler, p.bler_low, p.bler_high]
            }
        };
        Line { label: curve.label.clone(), marks: curve.points.iter().map(mark).collect() }
    }

    /// The dB of its points without an error.
    pub fn errorless(&self) -> Vec<f64> {
        self.marks.iter().filter(|mark| mark[1] <= 0.0).map(|mark| mark[0]).collect()
    }
}

/// Draws error rates, with their confidence intervals as bars. A point without an error is a
/// triangle at the rate that it lies below.
pub fn plot_lines(lines: &[Line], axes: Axes) -> Result<String> {
    const LEAST: f64 = 1e-30;
    let all = || lines.iter().flat_map(|line| &line.marks);
    let left = all().map(|mark| mark[0]).reduce(f64::min).unwrap_or(0.0);
    let right = all().map(|mark| mark[0]).reduce(f64::max).unwrap_or(1.0);
    let ends = all().map(|&[_, rate, low, high]| if rate > 0.0 { low } else { high });
    let lowest = ends.filter(|&end| end > LEAST).fold(0.05, f64::min);
    let margin = ((right - left) * 0.03).max(0.05);
    let bottom = 10f64.powf(lowest.log10().floor());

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
            .x_desc(if axes.esn0 { "Es/N0 (dB)" } else { "Eb/N0 (dB)" })
            .y_desc(if axes.ber { "BER" } else { "BLER" })
            .y_label_formatter(&|rate| format!("{rate:.0e}"))
            .label_style(("sans-serif", 15))
            .x_max_light_lines(0)
            .y_max_light_lines(if bottom < 1e-8 { 0 } else { 10 })
            .draw()?;
        let triangle = |colour: RGBColor| Polygon::new([(-5, -4), (5, -4), (0, 5)], colour);
        if lines.iter().any(|line| !line.errorless().is_empty()) {
            let legend = move |(x, y)| EmptyElement::at((x + 10, y)) + triangle(BLACK);
            let nothing = std::iter::empty::<Pixel<(f64, f64)>>();
            chart.draw_series(nothing)?.label("no error seen: below this, at 95%").legend(legend);
        }
        for (curve, colour) in lines.iter().zip(COLOURS.into_iter().cycle()) {
            let points = || curve.marks.iter().filter(|mark| mark[1] > LEAST);
            let bar =
                |&[db, _, low, high]: &[f64; 4]| PathElement::new([(db, low), (db, high)], colour);
            chart.draw_series(points().filter(|mark| mark[2] < mark[3]).map(bar))?;
            let bounds = curve.marks.iter().filter(|mark| mark[1] <= 0.0 && mark[3] > LEAST);
            chart.draw_series(
                bounds.map(|mark| EmptyElement::at((mark[0], mark[3])) + triangle(colour)),
            )?;
            let line = LineSeries::new(
                points().map(|mark| (mark[0], mark[1])),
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
