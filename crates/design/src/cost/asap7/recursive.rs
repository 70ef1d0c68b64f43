//! What the recursive decoder with one path costs on ASAP7.
//!
//! It is a fixed netlist, so a few terms in its parameters do. The constants are a least-squares fit to
//! eight flat runs of `fpgen synth`, with N from 64 to 1024.

use crate::{Core, Estimate, Program};

impl Core {
    /// Its costs with a program.
    pub fn estimate(&self, program: &Program) -> Estimate {
        let (n, q) = (self.n_max as f64, f64::from(self.internal_bits));
        // A position has a channel LLR, another in the tree, and about three bits of words and program.
        let bits = n * (f64::from(self.channel_bits) + q + 3.0);
        let nodes = if self.has_soft_nodes() { 403.0 } else { 70.0 };
        let logic_um2 = q * (1.89 * self.lanes as f64 + 1.43 * self.limits().spc as f64 + nodes);
        let (latency, interval) = (program.latency(), program.cycles);
        let (cycle, operations) = (8.46e-4 * bits + 9.9e-4 * logic_um2, n * n.log2());
        Estimate {
            area_um2: 0.585 * bits + logic_um2,
            period_ps: 534.0 + 11.5 * n.log2() + 65.7 * q,
            latency,
            interval,
            pj_per_frame: cycle * interval as f64 + 1.85e-3 * q * operations,
        }
    }
}
