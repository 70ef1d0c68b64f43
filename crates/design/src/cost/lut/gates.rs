//! The blocks that an FPGA shares with an ASIC. They have the phases that they have on ASAP7, and
//! LUTs in place of their gates.
//!
//! The prices are read off single blocks as Yosys maps them, such as those in
//! `measurements/blocks_luts.csv`. They need only be right against each other, since `unrolled`
//! fits their sum to whole decoders.

use super::{LEVEL, LUT, Luts, adder};
use crate::cost::asap7::Asap7;
use crate::cost::{Cost, Model, Part, Phase};
use polar::{Family, Fork};

/// The tracks of gates on ASAP7 that one LUT stands for, in each kind of logic.
pub(super) struct Tracks {
    /// Adders. A LUT has room for a whole bit of one.
    pub adders: f64,
    /// A list's searches for the least of some numbers, whose small gates fill LUTs badly.
    pub searches: f64,
    /// All other logic.
    pub others: f64,
}

#[derive(PartialEq)]
enum Logic {
    Adders,
    Searches,
    Others,
}

impl Logic {
    fn of(part: Part) -> Logic {
        match part {
            Part::Node { kind, .. } if kind.entry().family == Family::Sums => Logic::Adders,
            Part::SumCopies { .. }
            | Part::Metrics { .. }
            | Part::Fork { fork: Fork::Repeats { .. }, .. } => Logic::Adders,
            Part::Fork { .. } | Part::Cheapest { .. } | Part::Survivors { .. } => Logic::Searches,
            _ => Logic::Others,
        }
    }
}

impl Luts {
    /// A lane of a binary f. A bit of the minimum takes more LUTs if one cannot see all bits above.
    /// One that may saturate takes another.
    pub(super) fn binary_f(&self, q: u32, qo: u32) -> f64 {
        let low_bits = (q - 1).saturating_sub(self.inputs / 2);
        let magnitude = f64::from(q - 1) + 2.2 * f64::from(low_bits);
        let each_bit = magnitude / f64::from((q - 1).max(1)) + f64::from(qo < q);
        1.0 + each_bit * f64::from(qo.min(q) - 1)
    }

    /// A binary g: a carry chain, and then a table for each bit, which reads the whole sum.
    pub(super) fn chained_g(&self, lanes: usize, q: u32, qo: u32) -> Cost {
        // Xilinx's chains lie behind the LUTs. An ECP5's are LUTs themselves, in pairs.
        let has_own_chains = self.inputs > 4;
        let chain = if has_own_chains { q } else { q + (q + 1).next_multiple_of(2) };
        let table = if q < self.inputs { 1 } else { 2 };
        let luts = chain + 1 + (qo.min(q) - 1) * table;
        let levels = u32::from(!has_own_chains) + table;
        Cost::new([adder(levels, lanes * qo as usize)], lanes, LUT * f64::from(luts))
    }

    /// The LUTs of a part, if they can be counted.
    fn counted(&self, part: Part) -> Option<f64> {
        let (count, luts) = match part {
            Part::F { lanes, q, qo } => (lanes, self.binary_f(q, qo)),
            Part::Planes { lanes, q } => (lanes * (q as usize - 1), self.tree_luts(q as usize)),
            // Converted from its gates, its price would be a fifth too low on Xilinx.
            Part::Accumulate { lanes, q } if self.inputs > 4 => (lanes, f64::from(q * q)),
            Part::Pick { bits, count, pointers } => (bits * pointers, self.tree_luts(2 * count)),
            Part::Flip { paths, size, ranks } => (paths * size, self.tree_luts(2 * ranks + 1)),
            // Each word's cost is added up and compared, as are those of the blocks' 32 values.
            // Both grow with the width, and hardly begin below three bits.
            Part::Fork { fork: Fork::Graft { words, .. }, offer, .. } => {
                (words.len() + 32, self.graft * (offer.cost.max(3) - 2) as f64)
            }
            _ => return None,
        };
        Some(count as f64 * luts)
    }

    /// The LUTs of any other part, whose gates take so many tracks.
    fn converted(&self, part: Part, logic: Logic, tracks: f64) -> f64 {
        let luts = match logic {
            Logic::Adders => tracks / self.tracks.adders,
            Logic::Searches => tracks / self.tracks.searches,
            Logic::Others => tracks / self.tracks.others,
        };
        match part {
            // Each rank masks every bit of the magnitudes, and gives out those of the least.
            Part::Fork { fork: &Fork::Flips { ranks, .. }, size, q, .. } => {
                luts + 1.5 * (ranks * size * (q as usize - 1)) as f64
            }
            _ => luts,
        }
    }

    /// What such a block costs.
    pub(super) fn of_gates(&self, part: Part) -> Cost {
        let Cost { phases, area, slack } = Asap7.cost(part);
        let logic = Logic::of(part);
        let time = |ps: u32| LEVEL * ps.div_ceil(self.gate_ps);
        // An adder ripples through LUTs, and does not overlap the next.
        let overlaps = logic != Logic::Adders;
        let retimed = |own: &Phase| Phase {
            delay: time(if overlaps { own.delay } else { own.alone }),
            alone: time(own.alone),
            bits: own.bits,
        };
        let phases: Vec<Phase> = phases.iter().map(retimed).collect();
        let slack = (LEVEL * (slack / self.gate_ps)).min(phases[0].delay);
        let luts = self.counted(part).unwrap_or_else(|| self.converted(part, logic, area));
        Cost { phases, area: LUT * luts, slack }
    }
}
