//! Costs on FPGAs, in LUTs and in levels of LUTs, as Yosys maps them.
//!
//! The blocks of a packed bus are a few LUTs each, which can be counted. `gates` has every other
//! part. `unrolled`, `engine` and `nr` fit whole decoders to measurements.

pub(crate) mod budget;
pub(crate) mod chip;
pub(super) mod engine;
mod gates;
mod levels;
pub(crate) mod memory;
pub(super) mod nr;
pub(crate) mod unrolled;
#[cfg(test)]
mod unseen;
pub(crate) mod usage;

use super::{Cost, Model, Part, Phase, Storage, Timing};
use gates::Tracks;
use polar::Levels;

/// A LUT, in the unit of areas.
pub(super) const LUT: f64 = 16.0;
/// What a schedule counts for a LUT with its wires, and for a register. Only their ratios matter.
const LEVEL: u32 = 1000;
const REGISTER: u32 = 1000;
/// A short carry chain, with the LUT before it and its wires.
const ADDER: u32 = 1500;
/// The levels of a stage that are tried.
const DEPTHS: [u32; 6] = [3, 4, 5, 6, 8, 12];

/// The LUTs of a family of FPGAs, as the model sees them.
pub(super) struct Luts {
    /// The inputs of a LUT.
    inputs: u32,
    /// The fewest levels that a stage aims for.
    levels: u32,
    /// The levels that the shell for retries is worth. No register can split its last stage.
    shell_levels: f64,
    /// Whether reading its block RAM may set the clock.
    pub has_slow_block_ram: bool,
    /// Whether a LUT can be a shift register.
    has_shift_luts: bool,
    /// The tracks, and the ps, of the gates on ASAP7 that one LUT stands for.
    tracks: Tracks,
    gate_ps: u32,
    /// The LUTs of a list's graft for each word that it weighs, and each bit of a cost beyond two.
    graft: f64,
    /// What an unrolled decoder takes after synthesis.
    fit: unrolled::Fit,
    /// What a list engine takes.
    engine_fit: engine::Fit<4>,
    /// What a 5G NR core takes.
    nr_fit: engine::Fit<5>,
}

pub(super) const XILINX: Luts = Luts {
    inputs: 6,
    levels: 4,
    shell_levels: 4.0,
    has_slow_block_ram: false,
    has_shift_luts: true,
    tracks: Tracks { adders: 20.5, searches: 11.5, others: 17.0 },
    gate_ps: 55,
    graft: 13.0,
    fit: unrolled::Fit { luts: [0.98, 0.99, 0.92, 4.0], flip_flops: [0.96, 0.8, 88.0] },
    engine_fit: engine::Fit {
        luts: [5.983, 57.46, 1666.0, 5.881],
        flip_flops: [6.14, 21.51, 636.2, 250.7],
    },
    nr_fit: engine::Fit {
        luts: [3045.0, -471.9, 290.2, 92.73, 1038.0],
        flip_flops: [3047.0, -628.3, 118.6, 50.1, 1163.0],
    },
};
pub(super) const ECP5: Luts = Luts {
    inputs: 4,
    levels: 3,
    shell_levels: 6.5,
    has_slow_block_ram: true,
    has_shift_luts: false,
    tracks: Tracks { adders: 16.5, searches: 11.3, others: 12.0 },
    gate_ps: 42,
    graft: 16.0,
    fit: unrolled::Fit { luts: [0.97, 0.97, 0.89, 5.6], flip_flops: [0.96, 0.91, 60.0] },
    engine_fit: engine::Fit {
        luts: [7.311, 89.03, 2498.0, 13.76],
        flip_flops: [7.147, 21.57, 631.5, 256.4],
    },
    nr_fit: engine::Fit {
        luts: [5582.0, 3096.0, 467.1, 74.77, -132.8],
        flip_flops: [3084.0, -9.679, 126.8, 29.62, 807.1],
    },
};

fn phase(levels: u32, bits: usize) -> Phase {
    Phase { delay: LEVEL * levels, alone: LEVEL * levels, bits }
}

/// A carry chain, with so many levels of LUTs besides.
fn adder(levels: u32, bits: usize) -> Phase {
    let delay = ADDER + LEVEL * levels;
    Phase { delay, alone: delay, bits }
}

impl Luts {
    /// The LUTs of one bit of a truth table. A PE's is regular, and so smaller than a random one.
    fn table(&self, inputs: u32) -> f64 {
        if inputs == 0 { 0.0 } else { 1.9f64.powi(inputs.saturating_sub(self.inputs) as i32) }
    }

    /// The LUTs on the way through a truth table. Inputs beyond a LUT's own take multiplexers.
    fn table_levels(&self, inputs: u32) -> u32 {
        let beyond = inputs.saturating_sub(self.inputs);
        inputs.min(1)
            + if self.inputs > 4 { beyond / 3 } else { beyond.div_ceil(2) + beyond.min(1) / 2 }
    }

    /// The levels of a tree of LUTs over so many bits.
    fn tree(&self, bits: usize) -> u32 {
        (bits.max(2) - 1).ilog(self.inputs as usize) + 1
    }

    /// The LUTs of that tree.
    fn tree_luts(&self, bits: usize) -> f64 {
        bits.saturating_sub(1).div_ceil(self.inputs as usize - 1) as f64
    }

    /// A lane of f, from `q` bits to `qo`.
    fn f(&self, q: u32, qo: u32) -> f64 {
        // Bit b of the smaller of two numbers depends only on their bits from b up.
        let bit = |at: u32| self.table(2 * if q == qo { at } else { q - 1 });
        1.0 + (1..qo).map(bit).sum::<f64>()
    }

    /// The LUTs, and their levels, of a truth table that has no such order.
    fn lookup(&self, inputs: u32) -> (f64, u32) {
        let beyond = inputs.saturating_sub(self.inputs);
        let cases = f64::from(1 << beyond);
        // Xilinx joins the cases in multiplexers that are no LUTs.
        if self.inputs > 4 || beyond == 0 {
            (cases, self.table_levels(inputs))
        } else {
            (cases + 1.0, 1 + beyond)
        }
    }

    /// A lane of g has a LUT for whether the signs agree, and then its sign and its magnitude.
    fn packed_g(&self, lanes: usize, q: u32, qo: u32) -> Cost {
        let is_split = self.splits_g(q);
        let comparison = self.tree_luts(2 * q as usize - 2);
        let sign = if q <= 3 && !is_split { 1.0 } else { 1.0 + comparison };
        let (table, table_levels) = self.lookup(2 * q - 1 - u32::from(is_split));
        let plane = if is_split { 2.0 * table + 1.0 } else { table };
        let luts = 1.0 + sign + f64::from(qo - 1) * plane;

        // A table comes before the choice by the signs, or the signs come before a table.
        let levels = 1 + if qo > 1 { table_levels } else { self.table_levels(2 * q - 2) };
        let cost = Cost::new([phase(levels, lanes * qo as usize)], lanes, LUT * luts);
        Cost { slack: LEVEL * (levels - 2), ..cost }
    }

    pub fn stage_periods(&self) -> Vec<u32> {
        let depths = DEPTHS.into_iter().filter(|&levels| levels >= self.levels);
        depths.map(|levels| REGISTER + LEVEL * levels).collect()
    }

    /// Whether a bit of g's magnitude is too large a table for one level of LUTs.
    pub fn splits_g(&self, q: u32) -> bool {
        self.table_levels(2 * q - 1) > 1
    }

    /// The share of its LUTs that a packed g keeps if only so many levels occur. The cases for the
    /// top quarter of the levels have LUTs of their own only where a table is larger than one.
    pub fn share_of_g(&self, levels: usize) -> f64 {
        let q = Levels::bits(levels - 1);
        let lacks_top_quarter = 4 * levels <= 3 << (q - 1);
        if lacks_top_quarter && 2 * q - 2 > self.inputs { 2.0 / 3.0 } else { 1.0 }
    }

    /// The folds of a packed bus of `q` planes that one level of LUTs can do, but at least one.
    pub fn folds_at_once(&self, q: u32) -> u32 {
        (self.inputs / (q - 1)).max(2).ilog2()
    }

    /// The folds that one level can undo. Each LUT also reads a flip and a sign.
    pub fn unfolds_at_once(&self) -> usize {
        self.inputs as usize - 2
    }

    fn fold(&self, lanes: usize, q: u32, folds: u32) -> Cost {
        let notes = (lanes << folds) - lanes;
        let inputs = (q - 1) << folds;
        let levels = self.tree(inputs as usize).max(self.table_levels(inputs));
        // A note is a comparison, most of which the minimum has made already.
        let luts = lanes as f64 * self.binary_f(q, q) + notes as f64;
        Cost::new([phase(levels, lanes * q as usize + notes)], 1, LUT * luts)
    }

    fn check_of_sums(&self, bits: usize) -> Cost {
        // With four inputs, a comparison has a LUT behind its chain, and the flip takes two.
        let more = u32::from(self.inputs <= 4);
        let phases = [adder(1, 4 * bits), adder(more, 11), phase(1 + more, 4)];
        Cost::new(phases, bits, LUT * 12.0)
    }
}

impl Model for Luts {
    fn cost(&self, part: Part) -> Cost {
        let simple = |levels: u32, bits: usize, lanes: usize, luts: f64| {
            Cost::new([phase(levels, bits)], lanes, LUT * luts)
        };
        match part {
            Part::Reentry { bits } | Part::Select { bits } => simple(1, bits, bits, 1.0),
            Part::Xor { bits, levels: 0, .. } => simple(0, bits, 0, 0.0),
            Part::Xor { bits, levels, gates } => {
                let depth = levels.div_ceil(2);
                simple(depth, bits, gates, if levels > 1 { 0.75 } else { 1.0 })
            }
            Part::AnySet { bits } => {
                simple(self.tree(bits), 1, bits, 1.0 / f64::from(self.inputs - 1))
            }
            Part::CrcShare { bits, degree } => simple(
                self.tree(bits.div_ceil(2)),
                degree,
                bits * degree,
                0.4 / f64::from(self.inputs - 1),
            ),
            Part::Table { lanes, inputs, outputs } => {
                let (table, levels) = self.lookup(inputs);
                let luts = f64::from(outputs) * table * f64::from(inputs > 1);
                simple(levels, lanes * (outputs as usize + 1), lanes, luts)
            }
            Part::PackedF { lanes, q, qo } => simple(
                self.table_levels(2 * q - 2).max(1),
                lanes * qo as usize,
                lanes,
                self.f(q, qo),
            ),
            Part::PackedG { lanes, q, qo } => self.packed_g(lanes, q, qo),
            Part::Fold { lanes, q, folds } => self.fold(lanes, q, folds),
            Part::Unfold { lanes } => simple(1, lanes, lanes, 1.0),
            Part::Values { lanes, q, bits } => {
                let (table, levels) = self.lookup(q);
                simple(levels, lanes * bits as usize, lanes, f64::from(bits - 1) * table)
            }
            Part::Adders { count, bits } => {
                Cost::new([adder(0, count * (bits + 1))], count, LUT * (bits + 1) as f64)
            }
            Part::CountOnes { count } => simple(1, 3 * count, count, 3.0),
            Part::CheckOfSums { bits } => self.check_of_sums(bits),
            Part::G { lanes, q, qo, both: false } => self.chained_g(lanes, q, qo),
            _ => self.of_gates(part),
        }
    }

    fn storage(&self, storage: Storage, words: usize) -> f64 {
        // Flip-flops come with the LUTs, and block RAM is idle; their small prices only break ties.
        LUT * match storage {
            Storage::Shift if self.has_shift_luts && words > 2 => words.div_ceil(32) as f64,
            Storage::Ram => 0.3,
            Storage::Shift | Storage::Holding | Storage::Ring => {
                words as f64 * if self.has_shift_luts { 0.03 } else { 0.1 }
            }
        }
    }

    fn timing(&self) -> Timing {
        Timing {
            register: REGISTER,
            period: REGISTER + LEVEL * self.levels,
            ring_read: 0,
            lut: Some(LEVEL),
        }
    }
}
