//! The error rates in a datasheet.

use bler::{Axes, Counted, Curve, Line, Point};
use polar::internal::Reception;
use polar::{Arithmetic, Code, Prediction, Retries};

/// The predictions are for a BLER of ten to the minus these.
const POWERS: std::ops::RangeInclusive<i32> = 2..=12;

pub struct Rates {
    /// For one path without retries: where the BLER reaches each power of ten, if it ever does.
    pub predicted: Vec<(i32, Option<Point>)>,
    pub simulated: Vec<Counted>,
}

impl Rates {
    pub fn new(
        code: &Code,
        arithmetic: &Arithmetic,
        retries: Option<&Retries>,
    ) -> anyhow::Result<Rates> {
        let prediction = Prediction::if_possible(code, arithmetic, retries);
        let point = |prediction: &Prediction, power: i32| {
            let wanted = 0.1f64.powi(power);
            let ebn0_db = prediction.ebn0_db(wanted)?;
            let [bler, ber] = prediction.rates(&Reception::at(code, arithmetic, ebn0_db));
            Some(Point::predicted(ebn0_db, wanted).with_predicted_ber(wanted * ber / bler))
        };
        let points = |own| POWERS.map(|power| (power, point(&own, power))).collect();
        Ok(Rates {
            predicted: prediction.map_or(Vec::new(), points),
            simulated: bler::internal::survey(code, arithmetic, retries)?,
        })
    }

    /// The BLER and the BER in one plot.
    pub fn svg(&self) -> anyhow::Result<String> {
        let simulated = Vec::from_iter(self.simulated.iter().map(|own| own.tally.point));
        let predicted = Vec::from_iter(self.predicted.iter().filter_map(|own| own.1));
        let mut lines = Vec::new();
        for (name, is_ber) in [("BLER", false), ("BER", true)] {
            let mut axes = Axes::default();
            axes.ber = is_ber;
            let line = |how: &str, points: &[Point]| {
                let curve = Curve { label: format!("{name}, {how}"), points: points.into() };
                (!points.is_empty()).then(|| Line::new(&curve, axes, 0.0))
            };
            lines.extend(line("simulated", &simulated));
            lines.extend(line("predicted", &predicted).map(Line::predicted));
        }
        bler::internal::plot_titled(&lines, ["Eb/N0 (dB)", "error rate"])
    }
}
