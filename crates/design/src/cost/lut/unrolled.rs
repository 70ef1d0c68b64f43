//! What a whole unrolled decoder costs on an FPGA, from the sum of its blocks and its delay lines.
//!
//! The constants are a least-squares fit to the runs in `measurements/unrolled_luts.csv`. The
//! generator's choices depend on them, so each new fit would change the designs that it rests on.
//! They are therefore kept until they miss those designs by much more than a new fit would.

use super::usage::Usage;
use super::{LEVEL, REGISTER};
use crate::Target;
use crate::cost::fit;
use polar::{Arithmetic, Code, Retries};

/// The constants of a family.
pub(super) struct Fit {
    pub luts: [f64; 4],
    pub flip_flops: [f64; 3],
}

/// The ps of a stage for each of its terms, as routed on an ECP5.
const PERIOD: [f64; 2] = [830.0, 16.0];
/// The ps of reading an ECP5's block RAM, and those of its wires, which grow with the root of the
/// tiles. Few routed designs are held back by that, so these two are checked and not fitted.
const BLOCK_RAM: [f64; 2] = [4500.0, 350.0];

/// The shell that tries frames again, as the model sees it.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Shell {
    /// How often it may change a frame and try again.
    pub retries: usize,
    /// The bits of a frame.
    pub frame_bits: usize,
    /// Those of them that a retry may change.
    pub moved_bits: usize,
}

/// What the model needs to know of a decoder besides its graph. The default suits an encoder.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Outline {
    /// Whether it has several paths.
    pub has_list: bool,
    /// Its shell, if it has retries.
    pub shell: Option<Shell>,
}

impl Outline {
    /// That of a decoder for a code.
    pub fn new(code: &Code, arithmetic: &Arithmetic, retries: Option<&Retries>) -> Outline {
        let bits = arithmetic.channel_bits();
        let shell = |retries: &Retries| Shell {
            retries: retries.count(),
            frame_bits: code.e() * bits as usize,
            moved_bits: code.e() * (bits - retries.step().ilog2()) as usize,
        };
        Outline { has_list: arithmetic.paths() > 1, shell: retries.map(shell) }
    }
}

/// A decoder with its schedule, as the model sees it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shaped {
    /// The family of FPGAs.
    pub target: Target,
    /// The LUTs of its blocks.
    pub logic: f64,
    /// Whether its LLRs are levels on packed buses.
    pub is_packed: bool,
    /// Its list and its retries.
    pub outline: Outline,
    /// What its delay lines and its other registers take.
    pub storage: Usage,
    /// Its longest stage, in the ps of the schedule.
    pub stage_ps: u32,
}

impl Shaped {
    fn lut_terms(&self) -> [f64; 4] {
        let [packed, binary, listed] = match (self.outline.has_list, self.is_packed) {
            (false, true) => [self.logic, 0.0, 0.0],
            (false, false) => [0.0, self.logic, 0.0],
            (true, _) => [0.0, 0.0, self.logic],
        };
        // The pattern that moves the bits is simpler if there are only a few retries.
        let Shell { retries, moved_bits, .. } = self.outline.shell.unwrap_or_default();
        let moved = (moved_bits * retries) as f64 / (retries + 1) as f64;
        [packed, binary, listed, moved]
    }

    /// Synthesis merges the registers that hold copies of one bit. A list has more of those.
    /// The last term is for the control of any retries.
    fn flip_flop_terms(&self) -> [f64; 3] {
        let listed = if self.outline.has_list { self.storage.flip_flops } else { 0.0 };
        [self.storage.flip_flops - listed, listed, f64::from(self.outline.shell.is_some())]
    }

    /// What needs no fit. Each bit of a frame that is tried again has a flip-flop, and a LUT that
    /// lets it in.
    fn counted(&self) -> Usage {
        let bits = self.outline.shell.map_or(0.0, |shell| shell.frame_bits as f64);
        Usage { luts: self.storage.luts + bits, flip_flops: bits, ..self.storage }
    }

    /// What it takes after synthesis.
    pub fn usage(&self) -> Usage {
        let Some(family) = self.target.family() else { return Usage::default() };
        let luts = fit::sum(family.fit.luts, self.lut_terms());
        let flip_flops = fit::sum(family.fit.flip_flops, self.flip_flop_terms());
        self.counted() + Usage { luts, flip_flops, block_rams: 0.0 }
    }

    /// The levels of its longest stage, and its wires, which grow with the root of its size.
    fn period_terms(&self) -> [f64; 2] {
        let levels = f64::from(self.stage_ps.saturating_sub(REGISTER)) / f64::from(LEVEL);
        let family = self.target.family().filter(|_| self.outline.shell.is_some());
        let least = family.map_or(0.0, |own| own.shell_levels);
        [levels.max(least), self.usage().luts.sqrt()]
    }

    /// Its shortest clock period after routing.
    pub fn period_ps(&self) -> f64 {
        let tiles = self.storage.block_rams;
        let is_limited = tiles > 0.0 && self.target.has_slow_block_ram();
        let least = if is_limited { fit::sum(BLOCK_RAM, [1.0, tiles.sqrt()]) } else { 0.0 };
        fit::sum(PERIOD, self.period_terms()).max(least)
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// A family's designs in a file of measurements. Only those for an ECP5 are routed.
    pub fn runs(name: &str, target: Target) -> impl Iterator<Item = (Shaped, fit::Row)> {
        let is_of_target =
            move |row: &fit::Row| (row.get("period_ps") > 0.0) == (target == Target::Ecp5);
        fit::rows(name).into_iter().filter(is_of_target).map(move |row| {
            let storage = Usage {
                luts: row.get("storage_luts"),
                flip_flops: row.get("storage_flip_flops"),
                block_rams: row.get("storage_block_rams"),
            };
            let shell = Shell {
                retries: row.get("retries") as usize,
                frame_bits: row.get("retried_bits") as usize,
                moved_bits: row.get("moved_bits") as usize,
            };
            let outline = Outline {
                has_list: row.get("has_list") > 0.0,
                shell: (shell.retries > 0).then_some(shell),
            };
            let own = Shaped {
                target,
                logic: row.get("logic"),
                is_packed: row.get("is_packed") > 0.0,
                outline,
                storage,
                stage_ps: row.get("stage_ps") as u32,
            };
            (own, row)
        })
    }

    #[test]
    fn the_resources_follow_from_the_measurements() {
        for target in [Target::Xilinx, Target::Ecp5] {
            let Fit { luts, flip_flops } = target.family().unwrap().fit;
            let runs = || runs("unrolled_luts", target);
            let samples = runs()
                .map(|(own, row)| (own.counted().luts, own.lut_terms(), row.get("total_luts")));
            fit::check_roughly(&format!("{target}'s LUTs"), luts, samples, 0.1);
            let samples = runs().map(|(own, row)| {
                (own.counted().flip_flops, own.flip_flop_terms(), row.get("flip_flops"))
            });
            fit::check_roughly(&format!("{target}'s flip-flops"), flip_flops, samples, 0.1);
            for (own, row) in runs() {
                assert_eq!(own.usage().block_rams, row.get("block_ram_tiles"), "{}", row.command());
            }
        }
    }

    #[test]
    fn the_period_follows_from_the_measurements() {
        let is_held_by_ram =
            |(own, _): &(Shaped, fit::Row)| own.period_ps() > fit::sum(PERIOD, own.period_terms());
        let (by_ram, by_logic): (Vec<_>, Vec<_>) =
            runs("unrolled_luts", Target::Ecp5).partition(is_held_by_ram);
        let samples =
            by_logic.iter().map(|(own, row)| (0.0, own.period_terms(), row.get("period_ps")));
        fit::check_roughly("PERIOD", PERIOD, samples, 0.15);
        assert!(!by_ram.is_empty());
        for (own, row) in by_ram {
            let ratio = own.period_ps() / row.get("period_ps");
            assert!((ratio - 1.0).abs() < 0.15, "{}", row.command());
        }
    }
}
