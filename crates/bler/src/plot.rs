//! Plots error rates as SVG.

use crate::Point;
use crate::axis::Axis;
use anyhow::Result;
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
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

/// The chart's size in pixels. The legend lies below it, where it hides nothing.
const CHART: (u32, u32) = (760, 480);
/// The height of a line of the legend, and the characters that fit into one.
const LEGEND_LINE: i32 = 22;
const LEGEND_COLUMNS: usize = 80;
const FONT: (&str, u32) = ("sans-serif", 15);
/// No lower rate is drawn.
const LEAST: f64 = 1e-30;
/// The pixels of a dash, and of the gap behind it.
const DASH: (u32, u32) = (7, 5);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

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
    is_predicted: bool,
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
        let marks = curve.points.iter().map(mark).collect();
        Line { label: curve.label.clone(), marks, is_predicted: false }
    }

    /// Marks it as computed, and not simulated. It is then dashed, and its points are hollow.
    pub fn predicted(self) -> Line {
        Line { is_predicted: true, ..self }
    }

    /// The dB of its points without an error.
    pub fn errorless(&self) -> Vec<f64> {
        self.marks.iter().filter(|mark| mark[1] <= 0.0).map(|mark| mark[0]).collect()
    }
}

fn triangle(colour: RGBColor) -> Polygon<(i32, i32)> {
    Polygon::new([(-5, -4), (5, -4), (0, 5)], colour)
}

impl Line {
    /// Draws its stroke through some pixels.
    fn stroke(&self, area: &Area, pixels: Vec<(i32, i32)>, colour: RGBColor) -> Result<()> {
        let style = colour.stroke_width(2);
        match self.is_predicted {
            true => area.draw(&DashedPathElement::new(pixels, DASH.0, DASH.1, style))?,
            false => area.draw(&PathElement::new(pixels, style))?,
        }
        Ok(())
    }

    /// Draws one of its points.
    fn dot(&self, area: &Area, pixel: (i32, i32), colour: RGBColor) -> Result<()> {
        area.draw(&Circle::new(pixel, 4, colour.filled()))?;
        if self.is_predicted {
            area.draw(&Circle::new(pixel, 2, WHITE.filled()))?;
        }
        Ok(())
    }

    /// Draws it. `pixel` says where a rate at some dB lies.
    fn draw(
        &self,
        area: &Area,
        pixel: impl Fn(f64, f64) -> (i32, i32),
        colour: RGBColor,
    ) -> Result<()> {
        let points = Vec::from_iter(self.marks.iter().filter(|mark| mark[1] > LEAST));
        self.stroke(area, points.iter().map(|mark| pixel(mark[0], mark[1])).collect(), colour)?;
        for &[db, rate, low, high] in points {
            if low < high {
                area.draw(&PathElement::new([pixel(db, low), pixel(db, high)], colour))?;
            }
            self.dot(area, pixel(db, rate), colour)?;
        }
        for bound in self.marks.iter().filter(|mark| mark[1] <= 0.0 && mark[3] > LEAST) {
            area.draw(&(EmptyElement::at(pixel(bound[0], bound[3])) + triangle(colour)))?;
        }
        Ok(())
    }

    /// Its name, in the lines of the legend.
    fn label_lines(&self) -> Vec<String> {
        let mut lines = vec![String::new()];
        // XML has no way to write a control character.
        for word in self.label.replace(char::is_control, " ").split_inclusive(' ') {
            let used = lines[lines.len() - 1].chars().count();
            if used > 0 && used + word.chars().count() > LEGEND_COLUMNS {
                lines.push(String::new());
            }
            let last = lines.len() - 1;
            lines[last] += word;
        }
        lines
    }
}

/// The ranges of the dB and of the rates' logarithms that hold all lines.
fn ranges(lines: &[Line]) -> [std::ops::Range<f64>; 2] {
    let all = || lines.iter().flat_map(|line| &line.marks);
    let left = all().map(|mark| mark[0]).reduce(f64::min).unwrap_or(0.0);
    let right = all().map(|mark| mark[0]).reduce(f64::max).unwrap_or(1.0);
    let margin = ((right - left) * 0.03).max(0.05);
    let ends = all().map(|&[_, rate, low, high]| if rate > 0.0 { low } else { high });
    let lowest = ends.filter(|&end| end > LEAST).fold(0.05, f64::min);
    [left - margin..right + margin, (lowest.log10() - 0.01).floor()..0.0]
}

fn draw_legend(area: &Area, lines: &[Line], has_bounds: bool) -> Result<()> {
    let mut middle = CHART.1 as i32 + LEGEND_LINE / 2;
    let write = |text: &str, middle: i32| area.draw(&Text::new(text, (130, middle - 6), FONT));
    for (line, colour) in lines.iter().zip(COLOURS.into_iter().cycle()) {
        line.stroke(area, vec![(80, middle), (123, middle)], colour)?;
        line.dot(area, (101, middle), colour)?;
        for text in line.label_lines() {
            write(&text, middle)?;
            middle += LEGEND_LINE;
        }
    }
    if has_bounds {
        area.draw(&(EmptyElement::at((101, middle)) + triangle(BLACK)))?;
        write("no error seen: below this, at 95%", middle)?;
    }
    Ok(())
}

/// Draws error rates, with their confidence intervals as bars. A point without an error is a
/// triangle at the rate that it lies below.
pub fn plot_lines(lines: &[Line], axes: Axes) -> Result<String> {
    let x = if axes.esn0 { "Es/N0 (dB)" } else { "Eb/N0 (dB)" };
    plot_titled(lines, [x, if axes.ber { "BER" } else { "BLER" }])
}

/// As [`plot_lines`], with these titles on the two axes.
pub fn plot_titled(lines: &[Line], [x_title, y_title]: [&str; 2]) -> Result<String> {
    let has_bounds = lines.iter().any(|line| !line.errorless().is_empty());
    let labels: usize = lines.iter().map(|line| line.label_lines().len()).sum();
    let legend_height = LEGEND_LINE as u32 * (labels as u32 + u32::from(has_bounds)) + 10;
    let [dbs, logs] = ranges(lines);

    let mut svg = String::new();
    {
        let size = (CHART.0, CHART.1 + legend_height);
        let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        area.fill(&WHITE)?;
        let (upper, _legend) = area.split_vertically(CHART.1);
        let mut chart = ChartBuilder::on(&upper)
            .margin(16)
            .x_label_area_size(44)
            .y_label_area_size(64)
            .build_cartesian_2d(Axis::linear(dbs), Axis::powers(logs))?;
        chart
            .configure_mesh()
            .x_desc(x_title)
            .y_desc(y_title)
            .x_label_formatter(&|db| Axis::label(*db))
            .y_label_formatter(&|log| format!("1e{}", Axis::label(*log)))
            .label_style(FONT)
            .draw()?;
        let pixel = |db: f64, rate: f64| chart.backend_coord(&(db, rate.max(LEAST).log10()));
        for (line, colour) in lines.iter().zip(COLOURS.into_iter().cycle()) {
            line.draw(&area, pixel, colour)?;
        }
        draw_legend(&area, lines, has_bounds)?;
        area.present()?;
    }
    Ok(svg)
}
