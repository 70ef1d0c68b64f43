//! What the blocks of a list and of a CRC cost on ASAP7, in the units of the two other models.
//!
//! Each function gives a block's phases, and its area in tracks.

use crate::cost::asap7::area::XOR;
use crate::cost::asap7::delay::{Phase, adder, minimum, phase, sums, unique};
use polar::{Fork, internal::bits_below};

/// A block's phases and its area.
pub type Cost = (Vec<Phase>, f64);

/// A bit of an adder, and one input of an AND-OR tree.
const ADDER: f64 = 34.0;
const PICK: f64 = 4.5;

/// The widths in which a fork offers a candidate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Offer {
    /// The bits of its choice.
    pub choice: usize,
    /// The bits of its cost.
    pub cost: usize,
    /// The bits that the fork puts out besides, from which a choice makes a word.
    pub notes: usize,
}

impl Offer {
    /// For a leaf of this size, with LLRs of `q` bits and metrics of `metric`.
    pub fn new(fork: &Fork, size: usize, q: u32, metric: usize) -> Offer {
        let (choice, cost, notes) = match *fork {
            Fork::Repeats { groups, .. } => (groups, (q - 1 + size.ilog2()) as usize, 0),
            Fork::Flips { groups, ranks, .. } => (groups * ranks, metric, (ranks + 1) * size),
            Fork::Graft { .. } => (16, metric, 0),
        };
        Offer { choice, cost, notes }
    }

    /// The bits of one candidate.
    pub fn bits(self) -> usize {
        self.choice + self.cost
    }
}

/// One path's candidates at a leaf.
pub fn fork(fork: &Fork, size: usize, q: u32, offer: Offer) -> Cost {
    let count = fork.candidates();
    let planes = q as usize - 1;
    let out = count * offer.bits() + offer.notes;
    let search = |lanes: usize, planes: usize| (lanes * (4 * planes * planes + 22)) as f64;
    match *fork {
        Fork::Repeats { groups, .. } => {
            let values = count.min(2);
            let mut phases = sums(size, groups, q - 1);
            phases.iter_mut().for_each(|phase| phase.bits *= values);
            let last = adder(offer.cost as u32, phases.is_empty(), out);
            let levels = groups.ilog2();
            phases.push(Phase {
                delay: levels * 75,
                alone: levels.min(1) * last.alone + levels * 40,
                ..last
            });
            let adders = values * size * (planes + 1) + count * (groups - 1) * offer.cost;
            (phases, ADDER * adders as f64)
        }
        Fork::Flips { groups, ranks, checked, ref patterns } => {
            let mut phases = Vec::new();
            let found = unique(size / groups);
            for rank in 0..ranks {
                let later = if rank + 1 < ranks { size * (planes + rank.min(1)) } else { 0 };
                let beside = size + groups + later + rank * size + (rank + 1) * groups * planes;
                let mut own = minimum(size, groups, q - 1, beside);
                own[0].delay += rank.min(1) as u32 * found;
                own[0].alone = own[0].delay;
                phases.extend(own);
            }
            let terms =
                |pattern: &u32| (pattern | (u32::from(checked) * ((1 << groups) - 1))).count_ones();
            let most = patterns.iter().map(terms).max().unwrap_or(1) as usize;
            let adder_levels = bits_below(most);
            let adding = 30 + 60 * adder_levels + 12 * q * adder_levels.min(1);
            phases.push(phase(found.max(adding), out));
            let adders: u32 = patterns.iter().map(|pattern| terms(pattern).max(1) - 1).sum();
            let area =
                ranks as f64 * search(size, planes) + XOR * (size * usize::from(checked)) as f64;
            (phases, area + ADDER * f64::from(adders * q) * 0.6)
        }
        Fork::Graft { ref words, inverts } => {
            let lanes = words.len();
            let cost = offer.cost;
            let parts = if inverts || lanes < 64 { 32 } else { 64 };
            let flags = 32 * usize::from(inverts);
            let mut phases = vec![
                phase(160 + 24 * q, (parts + flags) * cost),
                phase(u32::from(inverts) * (60 + 14 * cost as u32), parts * cost + flags),
                phase(150 + 26 * cost as u32, lanes * cost + flags),
            ];
            phases.extend(minimum(lanes, Fork::CLASSES, cost as u32, flags + 16 * cost));
            phases.push(phase(unique(lanes / Fork::CLASSES) + 25 + 25 * u32::from(inverts), out));
            let adders = (32 + parts + flags + lanes.min(96) + lanes) * cost;
            (phases, ADDER * adders as f64 + search(lanes, cost) + (lanes * 16) as f64 * 2.0)
        }
    }
}

/// Following so many pointers, each to one of `count` words.
pub fn pick(bits: usize, count: usize, pointers: usize) -> Cost {
    let delay = 18 + 13 * bits_below(count) + 5 * bits_below(bits);
    (vec![phase(delay, bits * pointers)], PICK * (bits * count * pointers) as f64)
}

/// The first `keep` of `count` words after a sort. `known` of their bits are constants.
pub fn cheapest(count: usize, keep: usize, bits: usize, key: usize, known: usize) -> Cost {
    let pairs = count * count / 2;
    let waiting = count * (bits - known);
    let (picking, area) = pick(bits - known, count, keep);
    let phases = vec![
        phase(35 + 9 * key as u32 + 7 * bits_below(count), waiting + pairs),
        phase(15 + (14 + 6 * bits_below(keep)) * bits_below(count), waiting + keep * count),
        Phase { bits: keep * bits, ..picking[0] },
    ];
    (phases, area + (pairs * (11 * key + 14 + 9 * keep.min(4))) as f64)
}

/// The `keep` survivors among `count` candidates of each of some paths.
pub fn survivors(paths: usize, count: usize, keep: usize, offer: Offer, total: usize) -> Cost {
    let all = paths * count;
    let bits = offer.choice + total;
    let (sorting, area) = cheapest(all, keep, bits + paths, total, paths);
    let adds = u32::from(paths > 1) * (45 + 14 * total as u32);
    let adders = (paths - 1) * count * total;
    ([vec![phase(adds, all * bits)], sorting].concat(), area + ADDER * adders as f64)
}

/// Taking the least total off the others.
pub fn metrics(paths: usize, total: usize, metric: usize) -> Cost {
    (vec![phase(70 + 14 * total as u32, paths * metric)], ADDER * ((paths - 1) * total) as f64)
}

/// Making the survivors' words of their parents' weakest bits.
pub fn flip(paths: usize, size: usize, ranks: usize) -> Cost {
    let area = (paths * size) as f64 * (XOR + PICK * ranks as f64);
    (vec![phase(45 + 13 * bits_below(ranks), paths * size)], area)
}

/// What so many bits add to a remainder of `degree`.
pub fn crc_share(bits: usize, degree: usize) -> Cost {
    (vec![phase(27 * bits_below(bits), degree)], XOR * (bits * degree) as f64 / 3.0)
}

/// Choosing a path by its remainder.
pub fn crc_winner(paths: usize, degree: usize) -> Cost {
    (
        vec![phase(30 + 14 * bits_below(degree * paths), paths + 1)],
        PICK * (paths * (degree + 6)) as f64,
    )
}
