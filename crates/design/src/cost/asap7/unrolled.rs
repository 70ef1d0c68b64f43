//! What a whole unrolled decoder costs on ASAP7, from the sum of its blocks.
//!
//! The constants are a least-squares fit to the flat runs in `measurements/unrolled_asap7.csv`. No
//! choice of the generator depends on them.

use crate::cost::{decoder::DecoderCost, fit};

/// A decoder with its schedule, as the area and delay models see it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scheduled {
    /// Its logic.
    pub logic_um2: f64,
    /// Its registers and delay lines.
    pub storage_um2: f64,
    /// The bits in flip-flops.
    pub flip_flops: usize,
    /// The bits in rings of latches.
    pub latches: usize,
    /// Its longest stage.
    pub period_ps: f64,
    /// Its stages.
    pub latency: usize,
    /// The cycles from one frame to the next.
    pub interval: usize,
    /// Whether its LLRs are on unary buses.
    pub is_unary: bool,
    /// Whether it has more than one path.
    pub has_list: bool,
    /// The share of its mother code that is sent, at most 1.
    pub sent: f64,
}

const GROWTH: [f64; 4] = [1.063, 0.1709, 0.5428, 0.3747];
const PERIOD: [f64; 2] = [0.9432, 0.03786];
const ENERGY: [f64; 3] = [1.565e-3, 1.110e-3, 3.993e-4];

impl Scheduled {
    /// The mapper copies unary logic to shorten the critical paths. In a few long stages nearly all
    /// paths are critical.
    fn growth_terms(&self) -> [f64; 4] {
        let [one, list] =
            [!self.has_list, self.has_list].map(|own| f64::from(own) / self.latency as f64);
        [1.0, one, list, (self.period_ps / 780.0).ln()].map(|term| term * self.logic_um2)
    }

    fn mapped_logic(&self) -> f64 {
        if self.is_unary { fit::sum(GROWTH, self.growth_terms()) } else { self.logic_um2 }
    }

    /// The slowest of many paths is slower than that of a few.
    fn period_terms(&self) -> [f64; 2] {
        [1.0, (self.logic_um2.max(50.0) / 1e3).ln()].map(|term| term * self.period_ps)
    }

    /// Logic switches once a frame, and flip-flops and latches in every cycle.
    fn energy_terms(&self) -> [f64; 3] {
        let [flip_flops, latches] =
            [self.flip_flops, self.latches].map(|bits| (bits * self.interval) as f64);
        [self.mapped_logic(), flip_flops, latches].map(|term| term * self.sent.powf(0.75))
    }

    /// Its costs after synthesis.
    #[doc(hidden)]
    pub fn cost(&self) -> DecoderCost {
        DecoderCost {
            usage: None,
            // An LLR that is not sent is a constant, and synthesis removes what it would have
            // needed.
            area_um2: (self.mapped_logic() + self.storage_um2) * self.sent,
            period_ps: fit::sum(PERIOD, self.period_terms()),
            latency: self.latency,
            interval: self.interval,
            pj_per_frame: fit::sum(ENERGY, self.energy_terms()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The most error of the area, of the period and of the energy.
    const MOST: [f64; 3] = [0.3, 0.3, 0.35];

    fn runs() -> impl Iterator<Item = (Scheduled, fit::Row)> {
        runs_in("unrolled_asap7")
    }

    fn runs_in(file: &str) -> impl Iterator<Item = (Scheduled, fit::Row)> + use<> {
        fit::rows(file).into_iter().map(|row| {
            let own = Scheduled {
                logic_um2: row.get("logic"),
                storage_um2: row.get("storage"),
                flip_flops: row.get("flip_flops") as usize,
                latches: row.get("latches") as usize,
                period_ps: row.get("stage_ps"),
                latency: row.get("latency") as usize,
                interval: row.get("interval") as usize,
                is_unary: row.get("is_unary") > 0.0,
                has_list: row.get("has_list") > 0.0,
                sent: row.get("sent"),
            };
            (own, row)
        })
    }

    #[test]
    fn the_growth_follows_from_the_measurements() {
        let unary = runs().filter(|run| run.0.is_unary);
        fit::check(
            "GROWTH",
            GROWTH,
            unary.map(|(own, row)| {
                (own.storage_um2, own.growth_terms(), row.get("area_um2") / own.sent)
            }),
            MOST[0],
        );
    }

    #[test]
    fn the_period_follows_from_the_measurements() {
        fit::check(
            "PERIOD",
            PERIOD,
            runs().map(|(own, row)| (0.0, own.period_terms(), row.get("period_ps"))),
            MOST[1],
        );
    }

    #[test]
    fn the_energy_follows_from_the_measurements() {
        fit::check(
            "ENERGY",
            ENERGY,
            runs().map(|(own, row)| (0.0, own.energy_terms(), row.get("pj_per_frame"))),
            MOST[2],
        );
    }

    #[test]
    fn unseen_designs_are_estimated_as_the_manual_says() {
        let unseen = runs_in("unrolled_asap7_unseen").map(|(own, row)| (own.cost(), row));
        fit::check_unseen(unseen.collect(), MOST);
    }
}
