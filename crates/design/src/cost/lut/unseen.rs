//! Holds the estimates against designs that no fit has seen, and the manual against those runs.

use super::usage::Usage;
use super::{engine, unrolled};
use crate::Target;
use crate::cost::fit::{self, Row};

/// How far the estimate of a resource, and that of a routed clock, may be off.
const MOST_IN_RESOURCES: f64 = 0.10;
const MOST_IN_CLOCK: f64 = 0.15;

/// What the commands of a family's designs must have among them.
const KINDS: [&str; 6] = [
    "1024",
    "--internal-bits",
    "--retries",
    "recursive --list 1",
    "recursive --list 2",
    "recursive --list 4",
];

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
            let (usage, period_ps) = engine.on_fpga(target).unwrap();
            Design { usage, period_ps, row, prefix: format!("{target}_") }
        });
        unrolled.chain(engines).collect()
    }

    fn measured(&self, column: &str) -> f64 {
        self.row.get(&format!("{}{column}", self.prefix))
    }

    /// Two cells of the manual's table: a measured figure, and how far the estimate is from it.
    fn cells(&self, measured: f64, estimate: f64, most: f64) -> String {
        let ratio = if estimate == measured { 1.0 } else { estimate / measured };
        let command = self.row.command();
        assert!((ratio - 1.0).abs() <= most, "{command} has {measured}, and not {estimate}");
        format!(" {measured} | {} |", fit::percent_off(ratio))
    }

    fn line(&self, is_routed: bool) -> String {
        let Usage { luts, flip_flops, block_rams } = self.usage.rounded();
        let mut line = format!("| `{}` |", self.row.command());
        for (column, estimate) in
            [("total_luts", luts), ("flip_flops", flip_flops), ("block_ram_tiles", block_rams)]
        {
            line += &self.cells(self.measured(column), estimate, MOST_IN_RESOURCES);
        }
        if is_routed {
            let mhz = (1e6 / self.measured("period_ps")).round();
            line += &self.cells(mhz, 1e6 / self.period_ps, MOST_IN_CLOCK);
        }
        line + "\n"
    }
}

#[test]
fn the_estimates_hold_for_unseen_designs() {
    let tables = [Target::Xilinx, Target::Ecp5].map(|target| {
        let designs = Design::all(target);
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
