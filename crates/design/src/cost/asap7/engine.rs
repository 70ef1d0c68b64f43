//! The energy of the cores on the list engine, on ASAP7.
//!
//! That library has no RAMs, so `fpgen synth` builds them of flip-flops, whose clocks then take
//! nearly all the energy. The constants are a least-squares fit to the quick runs in
//! `measurements/engine_asap7.csv`.

use crate::cost::{fit, rams::Rams};
use crate::internal::Usage;
use crate::{Engine, Profile, Target};

/// The pJ of a cycle for each of its terms.
const ENERGY: [f64; 2] = [7.772e-4, 2.595e-3];

/// The bits of a core's RAMs, and its registers, which also stand for the logic between them.
fn terms(rams: &Rams, on_fpga: Option<Usage>) -> [f64; 2] {
    [rams.bits() as f64, on_fpga.expect("it is for an FPGA").flip_flops]
}

impl Engine {
    fn energy_terms(&self) -> [f64; 2] {
        terms(&self.rams(), self.usage(Target::Xilinx))
    }

    fn nr_energy_terms(&self, profile: Profile) -> [f64; 2] {
        terms(&self.nr_rams(profile), self.nr_usage(profile, Target::Xilinx))
    }

    /// The pJ of a busy cycle of a recursive decoder, with RAMs of flip-flops.
    #[doc(hidden)]
    pub fn pj_per_cycle(&self) -> f64 {
        fit::sum(ENERGY, self.energy_terms())
    }

    /// The same for a 5G NR core.
    #[doc(hidden)]
    pub fn nr_pj_per_cycle(&self, profile: Profile) -> f64 {
        fit::sum(ENERGY, self.nr_energy_terms(profile))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cost::lut::{engine, nr};

    #[test]
    fn the_energy_follows_from_the_measurements() {
        let sample = |row: fit::Row| {
            let terms = if row.command().starts_with("nr") {
                let (engine, profile) = nr::tests::core(&row);
                engine.nr_energy_terms(profile)
            } else {
                engine::tests::core(&row).energy_terms()
            };
            (0.0, terms, row.get("pj_per_cycle"))
        };
        fit::check("ENERGY", ENERGY, fit::rows("engine_asap7").into_iter().map(sample), 0.1);
    }
}
