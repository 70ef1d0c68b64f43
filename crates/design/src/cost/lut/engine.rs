//! What a programmable list engine costs on an FPGA. `measurements/engine_luts.csv` has the runs
//! that the constants are fitted to.

use crate::cost::fit;
use crate::internal::{DecoderCost, Usage};
use crate::{Engine, Program, Target};

/// The constants of a family.
pub(super) struct Fit<const TERMS: usize> {
    pub luts: [f64; TERMS],
    pub flip_flops: [f64; TERMS],
}

/// The ps of a cycle for each of its terms, as routed on an ECP5.
const PERIOD: [f64; 3] = [9878.0, 7.697, 3112.0];

impl Engine {
    /// The lanes of all paths.
    fn all_lanes(&self) -> usize {
        self.paths * self.core.lanes
    }

    /// The size of its crossbar, in which each of those reaches a lane of every path.
    fn crossbar(&self) -> usize {
        self.paths * self.all_lanes()
    }

    /// Its frame, its PEs, each path's leaf, and the crossbar.
    fn lut_terms(&self) -> [f64; 4] {
        [self.core.n_max, self.all_lanes(), self.paths, self.crossbar()].map(|count| count as f64)
    }

    /// The crossbar has no flip-flops, but the control has many.
    fn flip_flop_terms(&self) -> [f64; 4] {
        [self.core.n_max, self.all_lanes(), self.paths, 1].map(|count| count as f64)
    }

    /// The crossbar's wires crowd the router. With eight paths its selects cross the whole part.
    fn period_terms(&self) -> [f64; 3] {
        [1.0, self.crossbar() as f64, f64::from(self.paths > 4)]
    }

    /// What it takes of an FPGA.
    pub(in crate::cost) fn usage(&self, target: Target) -> Option<Usage> {
        let Fit { luts, flip_flops } = target.family()?.engine_fit;
        Some(Usage {
            luts: fit::sum(luts, self.lut_terms()),
            flip_flops: fit::sum(flip_flops, self.flip_flop_terms()),
            block_rams: self.rams().tiles(target),
        })
    }

    /// Its shortest clock period there.
    pub(super) fn period_ps(&self) -> f64 {
        fit::sum(PERIOD, self.period_terms())
    }

    /// Its costs with a program, on an FPGA. Its memories need macros in an ASIC, which no model
    /// has.
    #[doc(hidden)]
    pub fn cost(&self, program: &Program, target: Target) -> Option<DecoderCost> {
        let usage = self.usage(target)?;
        // A frame is loaded at four LLRs a cycle, decoded, and traced back at a bit a cycle.
        let latency = program.cycles + program.code.n() / Engine::LLRS + program.code.n();
        Some(DecoderCost::on_fpga(usage, self.period_ps(), latency, program.cycles))
    }
}

#[cfg(test)]
pub(in crate::cost) mod tests {
    use super::*;
    use crate::Core;

    /// The engine of a line of measurements.
    pub fn core(row: &fit::Row) -> Engine {
        let [n_max, lanes, paths] = ["n_max", "lanes", "list"].map(|key| row.get(key) as usize);
        let core = Core { internal_bits: Engine::INTERNAL_BITS, ..Core::new(n_max, lanes) };
        Engine { core, paths }
    }

    /// The engines in a file of measurements.
    pub fn runs(name: &str) -> impl Iterator<Item = (Engine, fit::Row)> {
        fit::rows(name).into_iter().map(|row| (core(&row), row))
    }

    fn check<const N: usize>(column: &str, constants: [f64; N], terms: fn(&Engine) -> [f64; N]) {
        let samples =
            runs("engine_luts").map(|(engine, row)| (0.0, terms(&engine), row.get(column)));
        fit::check(column, constants, samples, 0.1);
    }

    #[test]
    fn the_resources_follow_from_the_measurements() {
        for target in [Target::Xilinx, Target::Ecp5] {
            let Fit { luts, flip_flops } = target.family().unwrap().engine_fit;
            check(&format!("{target}_total_luts"), luts, Engine::lut_terms);
            check(&format!("{target}_flip_flops"), flip_flops, Engine::flip_flop_terms);
            for (engine, row) in runs("engine_luts") {
                let tiles = row.get(&format!("{target}_block_ram_tiles"));
                assert_eq!(engine.rams().tiles(target), tiles, "{engine:?}");
            }
        }
    }

    #[test]
    fn the_period_follows_from_the_measurements() {
        // An engine that is too large for the router has a period of 0.
        let routed = runs("engine_luts").filter(|(_, row)| row.get("ecp5_period_ps") > 0.0);
        let samples = routed.map(|(own, row)| (0.0, own.period_terms(), row.get("ecp5_period_ps")));
        fit::check("PERIOD", PERIOD, samples, 0.1);
    }
}
