//! Holds the estimates against designs that no fit has seen, and the manual against those runs.

use super::usage::Usage;
use super::{engine, unrolled};
use crate::Target;
use crate::cost::fit::{self, Row};

/// How far the estimate of a resource, and that of a routed clock, may be off.
const MOST_IN_RESOURCES: f64 = 0.10;
const MOST_IN_CLOCK: f64 = 0.15;
/// This design misses the bound on the clock, and the manual says so. Its placement decides more
/// than its size does, and it routes faster than estimated.
const MISSES_THE_CLOCK: &str = "recursive --list 8 --n-max 64 --lanes 16";

/// What the commands of a family's designs must have among them.
const KINDS: [&str; 7] = [
    "unroll --n 1024",
    "--internal-bits",
    "--retries",
    "recursive --list 1",
    "recursive --list 2",
    "recursive --list 4",
    "recursive --list 8",
];
/// The fewest designs of a family.
const FEWEST_DESIGNS: usize = 8;

/// A design's estimates, beside its line of measurements.
struct Design {
    usage: Usage,
    period_ps: f64,
    row: Row,
    /// What the names of its family's columns start with.
    prefix: String,
}

impl Design {
    fn all(target: Target) -> Vec<Design> {
        let unrolled = unrolled::tests::runs("unrolled_luts_unseen", target).map(|(own, row)| {
            Design { usage: own.usage(), period_ps: own.period_ps(), row, prefix: String::new() }
        });
        let engines = engine::tests::runs("engine_luts_unseen").map(|(engine, row)| {
            let usage = engine.usage(target).unwrap();
            Design { usage, period_ps: engine.period_ps(), row, prefix: format!("{target}_") }
        });
        unrolled.chain(engines).collect()
    }

    fn measured(&self, column: &str) -> f64 {
        self.row.get(&format!("{}{column}", self.prefix))
    }

    /// Two cells of the manual's table: a measured figure, and how far the estimate is from it.
    fn cells(&self, column: &str, estimate: f64) -> String {
        let command = self.row.command();
        let measured = self.measured(column);
        let is_clock = column == "period_ps";
        let (figure, ratio, most) = match is_clock {
            true => ((1e6 / measured).round(), measured / estimate, MOST_IN_CLOCK),
            false if estimate == measured => (measured, 1.0, MOST_IN_RESOURCES),
            false => (measured, estimate / measured, MOST_IN_RESOURCES),
        };
        let is_known_miss = is_clock && command == MISSES_THE_CLOCK;
        assert!(
            if is_known_miss { ratio < 1.0 - most } else { (ratio - 1.0).abs() <= most },
            "{command} has {measured} in {column}, for an estimate of {estimate}"
        );
        format!(" {figure} | {} |", fit::percent_off(ratio))
    }

    fn line(&self, is_routed: bool) -> String {
        let Usage { luts, flip_flops, block_rams } = self.usage.rounded();
        let mut line = format!("| `{}` |", self.row.command());
        line += &self.cells("total_luts", luts);
        line += &self.cells("flip_flops", flip_flops);
        line += &self.cells("block_ram_tiles", block_rams);
        if is_routed {
            line += &self.cells("period_ps", self.period_ps);
        }
        line + "\n"
    }
}

#[test]
fn the_estimates_hold_for_unseen_designs() {
    let tables = [Target::Xilinx, Target::Ecp5].map(|target| {
        let designs = Design::all(target);
        assert!(designs.len() >= FEWEST_DESIGNS, "{target} has too few designs");
        for kind in KINDS {
            let is_of_kind = |design: &Design| design.row.command().contains(kind);
            assert!(designs.iter().any(is_of_kind), "{target} has no design with {kind}");
        }
        String::from_iter(designs.iter().map(|design| design.line(target == Target::Ecp5)))
    });
    tables.iter().for_each(|table| fit::assert_manual_has(table));
}

#[test]
fn no_fit_has_seen_them() {
    for name in ["unrolled_luts", "engine_luts"] {
        let fitted = fit::rows(name);
        for row in fit::rows(&format!("{name}_unseen")) {
            assert!(fitted.iter().all(|own| own.command() != row.command()), "{}", row.command());
        }
    }
}
