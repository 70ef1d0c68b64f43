//! What the decoder of a 5G NR core costs on an FPGA. `measurements/nr_luts.csv` has the runs that
//! the constants are fitted to.

use super::engine::Fit;
use crate::cost::fit;
use crate::internal::{DecoderCost, Usage};
use crate::{Engine, Profile, Target};
use polar::{Result, nr::Size};

/// The ps of a cycle, as routed on an ECP5. The cores differ by no more than the router's scatter.
const PERIOD: [f64; 1] = [8565.0];

impl Engine {
    /// The parts that the workers share, the workers, their paths, their lanes, and what lets paths
    /// take turns.
    fn nr_terms(&self, profile: Profile) -> [f64; 5] {
        let workers = profile.frames_at_once(self.paths);
        let turns = if self.paths > 1 { workers } else { 0 };
        let counts = [1, workers, workers * self.paths, workers * self.core.lanes, turns];
        counts.map(|count| count as f64)
    }

    /// What a 5G NR core takes of an FPGA.
    pub(in crate::cost) fn nr_usage(&self, profile: Profile, target: Target) -> Option<Usage> {
        let Fit { luts, flip_flops } = target.family()?.nr_fit;
        Some(Usage {
            luts: fit::sum(luts, self.nr_terms(profile)),
            flip_flops: fit::sum(flip_flops, self.nr_terms(profile)),
            block_rams: self.nr_rams(profile).tiles(target),
        })
    }

    /// The costs of a 5G NR core that takes so many LLRs a beat, for one size. There are none for
    /// an ASIC.
    #[doc(hidden)]
    pub fn nr_cost(
        &self,
        size: Size,
        profile: Profile,
        llrs: usize,
        target: Target,
    ) -> Result<Option<DecoderCost>> {
        let interval = self.nr_cycles(size, profile, llrs)?;
        let latency = self.nr_latency(size, profile, llrs)?;
        let cost = |usage| DecoderCost::on_fpga(usage, PERIOD[0], latency, interval);
        Ok(self.nr_usage(profile, target).map(cost))
    }
}

#[cfg(test)]
pub(in crate::cost) mod tests {
    use super::*;

    /// The 5G NR core of a line of measurements.
    pub fn core(row: &fit::Row) -> (Engine, Profile) {
        let [paths, lanes] = ["list", "lanes"].map(|key| row.get(key) as usize);
        let is_small = row.command().contains("--profile small");
        (Engine::nr(paths, Some(lanes)), if is_small { Profile::Small } else { Profile::Fast })
    }

    #[test]
    fn the_resources_follow_from_the_measurements() {
        let rows = fit::rows("nr_luts");
        for target in [Target::Xilinx, Target::Ecp5] {
            let Fit { luts, flip_flops } = target.family().unwrap().nr_fit;
            for (column, constants) in [("total_luts", luts), ("flip_flops", flip_flops)] {
                let column = format!("{target}_{column}");
                let sample = |row| {
                    let (engine, profile) = core(row);
                    (0.0, engine.nr_terms(profile), row.get(&column))
                };
                fit::check(&column, constants, rows.iter().map(sample), 0.1);
            }
            for row in &rows {
                let (engine, profile) = core(row);
                let tiles = row.get(&format!("{target}_block_ram_tiles"));
                assert_eq!(engine.nr_rams(profile).tiles(target), tiles, "{}", row.command());
            }
        }
    }

    #[test]
    fn the_period_follows_from_the_measurements() {
        let rows = fit::rows("nr_luts").into_iter();
        fit::check("PERIOD", PERIOD, rows.map(|row| (0.0, [1.0], row.get("ecp5_period_ps"))), 0.1);
    }
}
