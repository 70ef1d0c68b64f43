//! What each block costs in time: picoseconds on ASAP7, as `fpgen synth` maps it.
//!
//! `make calibrate` prints the measured delay of each block beside this model. Only ratios matter
//! for a given latency, and those are much alike in other libraries.

use polar::{Family, Kind, Leaf, Levels};

/// Work that no register can split.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Phase {
    /// The time it adds to a path, in ps.
    pub delay: u32,
    /// The time it takes at the start of a stage, where no carry has a head start.
    pub alone: u32,
    /// The bits that a register after it holds.
    pub bits: usize,
}

/// Clock to output, the inverter that follows, and set-up.
pub const REGISTER: u32 = 85;

/// The period that a schedule aims for: 1.2 GHz, with a margin for the model's error.
pub const PERIOD: u32 = 780;

/// From the clock to the word that a ring puts out, beyond what a register takes.
pub const RING_READ: u32 = 170;

pub(crate) fn phase(delay: u32, bits: usize) -> Phase {
    Phase { delay, alone: delay, bits }
}

/// Adders overlap in a chain; on its own one waits for the whole carry.
pub(crate) fn adder(width: u32, first: bool, bits: usize) -> Phase {
    let alone = 50 + 22 * width;
    Phase { delay: if first { alone + 25 } else { 65 }, alone, bits }
}

/// An input port, which is taken to come from a register.
pub fn input(bits: usize) -> Phase {
    phase(0, bits)
}

/// A tree of XORs that is `levels` deep.
pub fn xor(levels: u32, bits: usize) -> Phase {
    phase(32 * levels, bits)
}

/// From two's complement to sign and magnitude.
pub fn planes(lanes: usize, q: u32) -> Phase {
    phase(40 + 6 * q, lanes * q as usize)
}

/// Adding a repeated copy.
pub fn accumulate(lanes: usize, q: u32) -> Phase {
    phase(170 + 30 * q, lanes * q as usize)
}

/// Adding up `copies` of each LLR, a power of two, and rounding the sums.
pub fn sum_copies(lanes: usize, copies: usize, q: u32) -> Vec<Phase> {
    let mut phases = sums(lanes * copies, lanes, q);
    phases.push(phase(130 + 22 * (q + copies.ilog2()), lanes * q as usize));
    phases
}

/// An f on LLRs of `q` bits.
pub fn f(q: u32, bits: usize) -> Phase {
    Phase { delay: 10 + 16 * q, alone: 22 * q, bits }
}

/// A g, or both its candidates, on LLRs of `q` bits.
pub fn g(q: u32, bits: usize) -> Phase {
    phase(50 + 22 * q, bits)
}

/// From the partial sums to the result of g's candidates.
const SELECT: u32 = 45;

/// From the partial sums to the result of a whole g, which first adds the signs of its inputs.
pub const LATE_G: u32 = SELECT + 25;

/// The choice between g's candidates.
pub fn select(bits: usize) -> Phase {
    phase(SELECT, bits)
}

/// The phases of the bit-plane minimum, up to the uniqueness circuit's second tree. `beside` bits
/// wait with it.
pub(crate) fn minimum(lanes: usize, groups: usize, planes: u32, beside: usize) -> Vec<Phase> {
    let span = (lanes / groups).ilog2();
    let count = planes.div_ceil(3);
    let mut left = planes;
    let one = |index: u32| {
        let own = (planes + index) / count;
        let wide = if own == 3 { 45 } else { 0 };
        left -= own;
        match left {
            0 => phase(35 + 22 * span + wide, lanes - groups + beside),
            _ => phase(70 + 18 * span + wide, lanes * (1 + left as usize) + beside),
        }
    };
    (0..count).map(one).collect()
}

/// The uniqueness circuit's second tree.
pub(crate) fn unique(lanes: usize) -> u32 {
    16 * lanes.ilog2()
}

fn parity_check(lanes: usize, groups: usize, q: u32) -> Vec<Phase> {
    let mut phases = minimum(lanes, groups, q - 1, lanes + groups);
    phases.push(phase(unique(lanes / groups) + 25, lanes));
    phases
}

pub(crate) fn sums(lanes: usize, groups: usize, q: u32) -> Vec<Phase> {
    let level = |l: u32| adder(q + l, l == 0, (lanes >> (l + 1)) * (q + l + 1) as usize);
    (0..(lanes / groups).ilog2()).map(level).collect()
}

fn hadamard(cosets: usize, q: u32) -> Vec<Phase> {
    let lanes = 16 * cosets;
    let fan_out = 30 * cosets.ilog2();
    let butterfly = |l: u32| {
        let sum = adder(q + l, l == 0, lanes * (q + l + 1) as usize);
        // Each result feeds two adders, and these hardly overlap.
        Phase { delay: sum.delay.max(120), ..sum }
    };
    let mut phases: Vec<Phase> = (0..4).map(butterfly).collect();
    phases.extend(minimum(lanes, 1, q + 2, lanes));
    // The correlations become magnitudes first.
    phases[4].delay += 80 + fan_out;
    phases[4].alone += 120 + fan_out;
    phases.push(phase(unique(lanes) + 100 + fan_out, 16));
    phases
}

/// The phases of a node module whose lowest plane may be all ones. Synthesis folds that plane away,
/// so it costs time only where it makes one more phase.
pub fn leaf(kind: Kind, size: usize, q: u32, midpoint: bool) -> Vec<Phase> {
    let plain = node(kind, size, q);
    let mut phases = node(kind, size, q + u32::from(midpoint));
    if plain.len() == phases.len() {
        phases
            .iter_mut()
            .zip(plain)
            .for_each(|(own, plain)| *own = Phase { bits: own.bits, ..plain });
    }
    phases
}

/// The phases of a node module, as its template numbers them.
pub fn node(kind: Kind, size: usize, q: u32) -> Vec<Phase> {
    let wide = q as usize * 16;
    let mut phases = match kind {
        Kind::Rate0 | Kind::Rate1 => vec![phase(0, size)],
        Kind::Rep => sums(size, 1, q),
        Kind::Rep2 => sums(size, 2, q),
        Kind::Pcr => {
            let mut check = parity_check(4, 1, q + size.ilog2() - 2);
            // The sums become magnitudes first.
            check[0].delay += 15 * q - 10;
            check[0].alone += 15 * q + 10;
            [sums(size, 4, q), check].concat()
        }
        Kind::Spc => parity_check(size, 1, q),
        Kind::Spc2 => parity_check(size, 2, q),
        Kind::Rpc => {
            let vote = phase(85 + 40 * q + 12 * size.ilog2(), size);
            [minimum(size, 4, q - 1, size + 4 * q as usize), vec![vote]].concat()
        }
        Kind::Bch7 => {
            [minimum(16, 1, q - 1, 25), vec![phase(unique(16) + 85, 24), phase(185, 16)]].concat()
        }
        Kind::Bch11 => vec![phase(195 + 6 * q, 16)],
        Kind::Soft5 => hadamard(1, q),
        Kind::Soft7 => hadamard(4, q),
        Kind::Soft11 => [
            minimum(16, 1, q - 1, wide),
            vec![phase(unique(16) + 90, wide + 20), phase(170 + 22 * q, wide + 20)],
            minimum(16, 1, q, 20),
            vec![phase(unique(16) + 130, 16)],
        ]
        .concat(),
    };
    let last = phases.last_mut().expect("a node has a phase");
    last.bits = size;
    if kind.entry().family == Family::Sums {
        // A few decisions drive all the outputs.
        last.delay += 5 * size.ilog2();
        last.alone += 5 * size.ilog2();
    }
    phases
}

/// The blocks on unary buses, which have a plane for each step of their levels.
pub mod unary {
    use super::*;

    /// From the partial sums to the result of a g. A few decisions drive all its lanes.
    pub fn late_g(lanes: usize) -> u32 {
        52 + 3 * lanes.ilog2()
    }

    /// The depth of a tree of gates over so many steps.
    fn depth(steps: usize) -> u32 {
        Levels::bits(steps) - 1
    }

    /// Comparing channel LLRs of `q` bits with the steps, with the buffers that their ports need.
    pub fn compare(q: u32, bits: usize) -> Phase {
        phase(65 + 8 * q, bits)
    }

    /// An f.
    pub fn f(bits: usize) -> Phase {
        phase(25, bits)
    }

    /// A g on so many steps.
    pub fn g(steps: usize, lanes: usize, bits: usize) -> Phase {
        phase(late_g(lanes) + staircase(steps), bits)
    }

    /// The part of that which needs no partial sum.
    pub fn staircase(steps: usize) -> u32 {
        18 * depth(steps)
    }

    /// Between unary and a code of fewer bits, either way.
    pub fn recode(steps: usize, bits: usize) -> Phase {
        phase(14 * depth(steps), bits)
    }

    /// The choice among a subtree's words, by so many decided bits.
    pub fn choose(decided: u32, bits: usize) -> Phase {
        phase(25 + 22 * decided, bits)
    }

    /// Whether a leaf takes the unary bus as it is. The others get its values in binary.
    pub fn is_native(leaf: Leaf, levels: &Levels) -> bool {
        !leaf.kind.adds()
            || leaf.kind == Kind::Rpc
            || ((leaf.kind, leaf.size) == (Kind::Pcr, 16) && levels.top() <= 7)
    }

    /// The phases of a leaf's node.
    pub fn node(leaf: Leaf, levels: &Levels) -> Vec<Phase> {
        let Leaf { kind, size, .. } = leaf;
        let steps = levels.steps.len();
        let top = usize::from(levels.top());
        if !is_native(leaf, levels) {
            return super::node(kind, size, levels.value_bits());
        }
        let fold = |steps: usize, bits: usize| phase(45 + staircase(steps), bits);
        if kind == Kind::Pcr {
            let check = [phase(75 + 8 * depth(top), 8), phase(75, size)];
            return [[fold(steps, 16 * top), fold(2 * top, 16 * top)], check].concat();
        }
        // With two planes, a binary node does what a unary one does with three steps.
        let mut phases = super::node(kind, size, 3);
        phases[0] = phase(phases[0].delay + 8 * depth(steps) - 20, phases[0].bits);
        if kind == Kind::Rpc {
            phases[1] = phase(fold(steps, 0).delay + 190 + 8 * size.ilog2(), size);
        }
        phases
    }

    /// The time that a leaf takes in all.
    pub fn leaf_delay(leaf: Leaf, levels: &Levels) -> u32 {
        let encoding =
            if is_native(leaf, levels) { 0 } else { recode(levels.steps.len(), 0).delay };
        encoding + node(leaf, levels).iter().map(|phase| phase.delay).sum::<u32>()
    }

    /// What a node saves by putting out its flips, and not its word.
    pub const LAST_XOR: u32 = 22;
}
