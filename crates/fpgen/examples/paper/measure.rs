//! Error-rate measurements, and the tables that hold them.

use bler::internal::Run;
use bler::{Curve, Limits, Model, Point, Simulation};
use polar::{Arithmetic, Code};

pub fn model(arithmetic: Option<&Arithmetic>) -> Model<'_> {
    arithmetic.map_or(Model::Float, Model::Fixed)
}

pub fn point(code: &Code, model: Model, ebn0_db: f64, errors: u64) -> Point {
    Simulation { code, model, limits: Limits { errors, frames: 1 << 40 }, seed: 1 }
        .run(Run::at(ebn0_db))
        .tally
        .point
}

/// Points 0.2 dB apart, from above a BLER of 3e-2 down to just below `target`. Each has `errors`
/// frame errors, or as many frames as give that number at the target.
pub fn curve(label: &str, code: &Code, model: Model, target: f64, errors: u64) -> Curve {
    let frames = (errors as f64 / target) as u64;
    let simulation = Simulation { code, model, limits: Limits { errors, frames }, seed: 1 };
    let at = |ebn0_db: f64| simulation.run(Run::at(ebn0_db)).tally.point;
    let mut step = (5.0 * polar::operating_point(code)).floor() - 2.0;
    let mut points = vec![at(step / 5.0)];
    while points[0].bler < 3e-2 {
        points.insert(0, at(points[0].ebn0_db - 0.2));
    }
    while points[points.len() - 1].bler > target {
        step += 1.0;
        points.push(at(step / 5.0));
    }
    Curve { label: label.into(), points }
}

/// The Eb/N0 at which a curve crosses a BLER, interpolated on a logarithmic scale.
pub fn crossing(curve: &Curve, bler: f64) -> f64 {
    let after =
        curve.points.iter().position(|point| point.bler <= bler).expect("the curve reaches it");
    let [a, b] = [after - 1, after].map(|index| curve.points[index]);
    a.ebn0_db + (b.ebn0_db - a.ebn0_db) * (a.bler / bler).ln() / (a.bler / b.bler).ln()
}

pub fn heading(title: &str, columns: &str) {
    println!("\n## {title}\n\n| {columns} |\n|{}", "---|".repeat(columns.split('|').count()));
}

pub fn row(first: impl std::fmt::Display, cells: impl IntoIterator<Item = String>) {
    println!("| {first} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}
