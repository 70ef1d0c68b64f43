//! Axes of plots, whose ticks are round numbers.

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::coord::types::RangedCoordf64;
use std::ops::Range;

/// An axis has at most so many steps between its ticks.
const MOST_STEPS: f64 = 10.0;

/// A linear axis with its own ticks. For a logarithmic one, its values are logarithms to the base
/// 10.
pub struct Axis {
    values: Range<f64>,
    ticks: Vec<f64>,
}

/// The multiples of `step` in a range.
fn multiples(values: &Range<f64>, step: f64) -> impl Iterator<Item = f64> + use<> {
    let first = (values.start / step - 1e-9).ceil() as i64;
    let last = (values.end / step + 1e-9).floor() as i64;
    (first..=last).map(move |index| index as f64 * step)
}

/// The least of 1, 2 and 5 times a power of ten that cuts a range into at most so many steps.
fn round_step(values: &Range<f64>, most_steps: f64) -> f64 {
    let least = (values.end - values.start) / most_steps;
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|own| own * power)
        .into_iter()
        .find(|&own| own >= least)
        .unwrap_or(10.0 * power)
}

impl Axis {
    /// A linear one.
    pub fn linear(values: Range<f64>) -> Axis {
        Axis { ticks: multiples(&values, round_step(&values, MOST_STEPS)).collect(), values }
    }

    /// A logarithmic one with ticks at powers of ten.
    pub fn powers(logs: Range<f64>) -> Axis {
        let step = round_step(&logs, 2.0 * MOST_STEPS).max(1.0);
        Axis { ticks: multiples(&logs, step).collect(), values: logs }
    }

    /// A logarithmic one that has a few ticks however short it is.
    pub fn logarithmic(logs: Range<f64>) -> Axis {
        let values = 10f64.powf(logs.start)..10f64.powf(logs.end);
        let ticks: Vec<f64> = match logs.end - logs.start {
            2.5.. => return Axis::powers(logs),
            0.7.. => {
                let powers = multiples(&(logs.start - 1.0..logs.end), 1.0);
                powers.flat_map(|log| [1.0, 2.0, 5.0].map(|own| own * 10f64.powf(log))).collect()
            }
            _ => multiples(&values, round_step(&values, MOST_STEPS / 2.0)).collect(),
        };
        let shown = ticks.into_iter().filter(|tick| values.contains(tick));
        Axis { ticks: shown.map(f64::log10).collect(), values: logs }
    }

    /// A tick's number as text, without the dust of floating point.
    pub fn label(value: f64) -> String {
        let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
        (rounded + 0.0).to_string()
    }
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.values.clone()).map(value, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.clone()
    }

    fn range(&self) -> Range<f64> {
        self.values.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    fn labels(axis: Axis, value: fn(f64) -> f64) -> String {
        Vec::from_iter(axis.ticks.into_iter().map(|tick| Axis::label(value(tick)))).join(" ")
    }

    #[test]
    fn ticks_are_round_on_any_range() {
        assert_eq!(labels(Axis::linear(4.37..5.63), |own| own), "4.4 4.6 4.8 5 5.2 5.4 5.6");
        assert_eq!(
            labels(Axis::linear(-0.35..0.15), |own| own),
            "-0.35 -0.3 -0.25 -0.2 -0.15 -0.1 -0.05 0 0.05 0.1 0.15"
        );
        let logarithmic = |low: f64, high: f64| {
            labels(Axis::logarithmic(low.log10()..high.log10()), |log| 10f64.powf(log))
        };
        assert_eq!(logarithmic(21_300.0, 37_900.0), "25000 30000 35000");
        assert_eq!(logarithmic(0.031, 0.77), "0.05 0.1 0.2 0.5");
        assert_eq!(logarithmic(7.0, 31_000.0), "10 100 1000 10000");
    }
}
