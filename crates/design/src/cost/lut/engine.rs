//! What a programmable list engine costs on an FPGA. `measurements/engine_luts.csv` has the runs
//! that the constants are fitted to.

use super::{Luts, fit};
use crate::internal::DecoderCost;
use crate::{Engine, Program, Target};

/// Its clock is not modelled. This is 50 MHz, near what nextpnr estimates for the largest on an
/// ECP5.
const PERIOD_PS: f64 = 20_000.0;

/// What its LUTs grow with: its frame, and its paths, each with its lanes, its leaf and its
/// share of the crossbars.
fn terms(n_max: f64, lanes: f64, paths: f64) -> [f64; 2] {
    [n_max, paths * (1.0 + paths / 16.0) * (lanes + 32.0)]
}

impl Engine {
    /// Its costs with a program, on an FPGA. Its memories need macros in an ASIC, which no model
    /// has.
    #[doc(hidden)]
    pub fn cost(&self, program: &Program, target: Target) -> Option<DecoderCost> {
        let Luts { engine_fit, .. } = target.family()?;
        let own = terms(self.core.n_max as f64, self.core.lanes as f64, self.paths as f64);
        // A frame is loaded at four LLRs a cycle, decoded, and traced back at a bit a cycle.
        let latency = program.cycles + program.code.n() / Engine::LLRS + program.code.n();
        Some(DecoderCost::of_luts(fit::sum(*engine_fit, own), PERIOD_PS, latency, program.cycles))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{ECP5, XILINX};
    use super::*;

    #[test]
    fn the_constants_follow_from_the_measurements() {
        for (luts, name) in [(XILINX, "xilinx"), (ECP5, "ecp5")] {
            let sample = |row: fit::Row| {
                (0.0, terms(row.get("n_max"), row.get("lanes"), row.get("paths")), row.get(name))
            };
            fit::check(
                name,
                luts.engine_fit,
                fit::rows("engine_luts").into_iter().map(sample),
                0.10,
            );
        }
    }
}
