//! What the recursive decoder with one path costs on ASAP7.
//!
//! It is a fixed netlist, so a few terms in its parameters do. The constants are a least-squares
//! fit to the flat runs in `measurements/recursive_asap7.csv`.

use crate::cost::{decoder::DecoderCost, fit};
use crate::{Core, Program};

const AREA: [f64; 5] = [0.663, 1.332, 1.734, 48.22, 316.7];
const PERIOD: [f64; 3] = [413.6, 17.14, 78.87];
const ENERGY: [f64; 2] = [1.226e-3, 2.099e-3];

impl Core {
    /// Its bits, its lanes, the lanes of its decision module, its grafted nodes, and any soft ones.
    /// A position has a channel LLR, another in the tree, and about three bits of words and
    /// program.
    fn area_terms(&self) -> [f64; 5] {
        let q = f64::from(self.internal_bits);
        let bits = self.n_max as f64 * (f64::from(self.channel_bits) + q + 3.0);
        let decided = self.limits().spc as f64;
        [bits, q * self.lanes as f64, q * decided, q, q * f64::from(self.has_soft_nodes())]
    }

    fn period_terms(&self) -> [f64; 3] {
        [1.0, self.n_max.ilog2().into(), self.internal_bits.into()]
    }

    /// What every cycle takes, and what the operations of a frame do.
    fn energy_terms(&self, cycles: usize) -> [f64; 2] {
        let operations = self.n_max as f64 * f64::from(self.n_max.ilog2() * self.internal_bits);
        [fit::sum(AREA, self.area_terms()) * cycles as f64, operations]
    }

    /// Its costs with a program.
    #[doc(hidden)]
    pub fn cost(&self, program: &Program) -> DecoderCost {
        DecoderCost {
            usage: None,
            area_um2: fit::sum(AREA, self.area_terms()),
            period_ps: fit::sum(PERIOD, self.period_terms()),
            latency: program.latency(),
            interval: program.cycles,
            pj_per_frame: fit::sum(ENERGY, self.energy_terms(program.cycles)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use polar::NodeSet;

    /// The most error of the area, of the period and of the energy.
    const MOST: [f64; 3] = [0.1, 0.1, 0.2];

    fn runs() -> impl Iterator<Item = (Core, fit::Row)> {
        runs_in("recursive_asap7")
    }

    fn runs_in(file: &str) -> impl Iterator<Item = (Core, fit::Row)> + use<> {
        fit::rows(file).into_iter().map(|row| {
            let [n_max, lanes] = ["n_max", "lanes"].map(|key| row.get(key) as usize);
            let [channel_bits, internal_bits] =
                ["channel_bits", "internal_bits"].map(|key| row.get(key) as u32);
            let nodes = if row.command().contains("soft") { NodeSet::Soft } else { NodeSet::Paper };
            (Core { n_max, lanes, channel_bits, internal_bits, nodes }, row)
        })
    }

    #[test]
    fn the_area_follows_from_the_measurements() {
        fit::check(
            "AREA",
            AREA,
            runs().map(|(core, row)| (0.0, core.area_terms(), row.get("area_um2"))),
            MOST[0],
        );
    }

    #[test]
    fn the_period_follows_from_the_measurements() {
        fit::check(
            "PERIOD",
            PERIOD,
            runs().map(|(core, row)| (0.0, core.period_terms(), row.get("period_ps"))),
            MOST[1],
        );
    }

    #[test]
    fn the_energy_follows_from_the_measurements() {
        let sample = |(core, row): (Core, fit::Row)| {
            (0.0, core.energy_terms(row.get("cycles") as usize), row.get("pj_per_frame"))
        };
        fit::check("ENERGY", ENERGY, runs().map(sample), MOST[2]);
    }

    #[test]
    fn unseen_designs_are_estimated_as_the_manual_says() {
        let estimated = |(core, row): (Core, fit::Row)| {
            let program = core.reference_program().unwrap();
            assert_eq!(program.cycles as f64, row.get("cycles"));
            (core.cost(&program), row)
        };
        fit::check_unseen(runs_in("recursive_asap7_unseen").map(estimated).collect(), MOST);
    }
}
