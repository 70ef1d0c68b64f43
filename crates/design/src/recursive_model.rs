//! What the recursive decoders cost on ASAP7, with their memories as flip-flops.
//!
//! Each is a fixed netlist, so a few terms in its parameters do. The constants are a least-squares fit
//! to flat runs of `fpgen synth`.

use crate::{Core, Estimate, Program};

impl Core {
    /// Its costs with a program.
    pub fn estimate(&self, program: &Program) -> Estimate {
        let area_um2 = 4.0 * self.n_max as f64 + 15.0 * self.lanes as f64 + 500.0;
        let (latency, interval) = (program.latency(), program.cycles);
        Estimate {
            area_um2,
            period_ps: 950.0,
            latency,
            interval,
            pj_per_frame: area_um2 * 0.0014 * interval as f64,
        }
    }
}
