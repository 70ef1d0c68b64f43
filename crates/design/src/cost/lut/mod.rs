//! Costs on FPGAs, in LUTs and in levels of LUTs, as Yosys maps them.
//!
//! The PEs are truth tables, so their LUTs can be counted. Every other part is taken from its gates
//! on ASAP7. `measurements/unrolled_luts.csv` has the runs that the whole is fitted to.

mod engine;
mod levels;

use super::asap7::Asap7;
use super::{Cost, Model, Part, Phase, Storage, Timing, fit};
use polar::{Family, Leaf};

/// A LUT, in the unit of areas.
pub(super) const LUT: f64 = 16.0;
/// The ps of a LUT with its wires, and of a register, on an ECP5. No router for Xilinx runs here.
const LEVEL: u32 = 1000;
const REGISTER: u32 = 1000;

/// The LUTs of a family of FPGAs, as the model sees them.
pub(super) struct Luts {
    /// The inputs of a LUT.
    inputs: u32,
    /// The levels that a stage aims for.
    levels: u32,
    /// Whether a LUT can be a shift register.
    has_shift_luts: bool,
    /// The shortest delay line that goes into block RAM.
    shortest_ram: usize,
    /// The tracks, and the ps, of the gates on ASAP7 that one LUT stands for.
    tracks: f64,
    gate_ps: u32,
    /// The LUTs after synthesis for each of the model's logic. Storage takes next to none.
    fit: [f64; 1],
    /// The LUTs of a list engine for each of its terms.
    engine_fit: [f64; 2],
}

pub(super) const XILINX: Luts = Luts {
    inputs: 6,
    levels: 4,
    has_shift_luts: true,
    shortest_ram: 13,
    tracks: 17.0,
    gate_ps: 55,
    fit: [0.9572],
    engine_fit: [7.973, 50.99],
};
pub(super) const ECP5: Luts = Luts {
    inputs: 4,
    levels: 4,
    has_shift_luts: false,
    shortest_ram: 8,
    tracks: 12.0,
    gate_ps: 42,
    fit: [1.089],
    engine_fit: [10.19, 79.48],
};

fn phase(levels: u32, bits: usize) -> Phase {
    Phase { delay: LEVEL * levels, alone: LEVEL * levels, bits }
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

    /// A lane of f, from `q` bits to `qo`.
    fn f(&self, q: u32, qo: u32) -> f64 {
        // Bit b of the smaller of two numbers depends only on their bits from b up.
        let bit = |at: u32| self.table(2 * if q == qo { at } else { q - 1 });
        1.0 + (1..qo).map(bit).sum::<f64>()
    }

    /// A lane of g: whether the signs agree, the sign, and the magnitude.
    fn g(&self, q: u32, qo: u32) -> f64 {
        2.0 + self.table(2 * q - 2).min(f64::from(q) - 1.0) * f64::from(2 * q > self.inputs)
            + f64::from(qo - 1) * self.table(2 * q - 1)
    }

    /// A part with the phases that it has on ASAP7, and LUTs in place of its gates.
    fn of_gates(&self, part: Part) -> Cost {
        let Cost { phases, area, slack } = Asap7.cost(part);
        let levels = |ps: u32| ps.div_ceil(self.gate_ps);
        let retimed = |own: &Phase| Phase {
            delay: LEVEL * levels(own.delay).min(self.levels),
            alone: LEVEL * levels(own.alone).min(self.levels),
            bits: own.bits,
        };
        let phases: Vec<Phase> = phases.iter().map(retimed).collect();
        let slack = (LEVEL * (slack / self.gate_ps)).min(phases[0].delay);
        Cost { phases, area: LUT * area / self.tracks, slack }
    }

    fn node(&self, leaf: Leaf, part: Part) -> Cost {
        let mut cost = self.of_gates(part);
        if leaf.kind.entry().family == Family::Sums {
            // Each adder ripples through LUTs, and none overlaps the next.
            cost.phases.iter_mut().for_each(|phase| phase.delay = phase.alone);
        }
        cost
    }

    pub fn prefers_ram(&self, cycles: usize, bits: usize) -> bool {
        cycles >= self.shortest_ram && bits >= 24
    }

    pub fn prefers_flip_flops(&self, cycles: usize) -> bool {
        self.has_shift_luts && (3..self.shortest_ram).contains(&cycles)
    }

    pub fn mapped(&self, logic: f64) -> f64 {
        fit::sum(self.fit, [logic])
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
                let bits = lanes * (outputs as usize + 1);
                simple(
                    self.table_levels(inputs),
                    bits,
                    lanes,
                    f64::from(outputs) * self.table(inputs) * f64::from(inputs > 1),
                )
            }
            Part::PackedF { lanes, q, qo } => simple(
                self.table_levels(2 * q - 2).max(1),
                lanes * qo as usize,
                lanes,
                self.f(q, qo),
            ),
            Part::PackedG { lanes, q, qo } => {
                let levels = 1 + self.table_levels(2 * q - 1);
                simple(levels, lanes * qo as usize, lanes, self.g(q, qo))
            }
            Part::LevelNode { leaf, .. } => self.node(leaf, part),
            Part::Node { kind, size, .. } => self.node(Leaf { kind, offset: 0, size }, part),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constants_follow_from_the_measurements() {
        for (luts, name, most) in [(XILINX, "xilinx", 0.1), (ECP5, "ecp5", 0.2)] {
            let rows =
                fit::rows("unrolled_luts").into_iter().filter(|row| row.command().contains(name));
            let samples = rows.map(|row| {
                (0.0, ["logic"].map(|key| row.get(key) * row.get("sent")), row.get("total_luts"))
            });
            fit::check(name, luts.fit, samples, most);
        }
    }
}
