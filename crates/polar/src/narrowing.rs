//! Chooses the input scale, and the fewest bits for each subtree, by density evolution.

use crate::density::Densities;
use crate::{Arithmetic, Code, Format, Kind, Precision, Shape, Tree, operating_point};

/// Narrowing may multiply the estimated BLER by this much, at each of the two points below. For
/// N = 1024 that is about 0.1 dB.
const BUDGET: [f64; 2] = [1.45, 3.0];
/// Those points, in dB above the code's operating point.
const POINTS: [f64; 2] = [0.0, 1.0];
/// An Eb/N0 in dB at which no noise is left.
const NOISELESS: f64 = 200.0;
/// Internal LLRs gain nothing from more bits than this.
const USEFUL_BITS: u32 = 6;
/// Deeper subtrees hold too few bits to be worth a search.
const SEARCH_DEPTH: u32 = 6;

fn estimate(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> f64 {
    Densities::channel(code, arithmetic, ebn0_db).error(code.tree(), arithmetic)
}

/// The scale with the least estimated BLER, the two points weighing the same.
fn best_scale(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> u32 {
    let mut trial = arithmetic.clone();
    let mut score = |scale: u32| -> f64 {
        trial.input_scale = scale;
        POINTS.map(|above| estimate(code, &trial, ebn0_db + above)).iter().product()
    };
    // The score has one minimum: search for where it stops falling.
    let (mut low, mut high) = (1, arithmetic.limit());
    while low < high {
        let middle = (low + high) / 2;
        if score(middle + 1) < score(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

/// One pass down the tree, trading stored bits against errors at a fixed price.
struct Pass {
    arithmetic: Arithmetic,
    n: usize,
    /// The widest format allowed.
    widest: u32,
    /// What an error costs in stored bits: at each point, and without noise.
    prices: [f64; 3],
}

/// Whether a leaf can go wrong on right signs alone, if all magnitudes are zero.
fn adds(kind: Kind) -> bool {
    matches!(kind, Kind::Rep | Kind::Rep2 | Kind::Pcr | Kind::Rpc | Kind::Soft5 | Kind::Soft7)
}

/// Whether the LLRs for a child take a carry, and whether they are still rounded down before any
/// shift of their own. An f hands the rounding of its inputs on; a g with a carry undoes it.
fn rounding(floored: bool, side: usize) -> (bool, bool) {
    (floored && side == 1, floored && side == 0)
}

/// How much longer a leaf takes with so many bits than with two, in cycles of about 700 ps.
fn slowness(kind: Kind, bits: u32, midpoint: bool) -> f64 {
    // The search for the weakest bit takes up to three planes at once.
    let search = |planes: u32| [0.0, 0.01, 0.07, 0.21, 0.28, 0.35, 0.49, 0.56][planes as usize - 1];
    let (planes, adders) = (bits - 1 + u32::from(midpoint), 0.05 * f64::from(bits - 2));
    match kind {
        Kind::Spc | Kind::Spc2 | Kind::Bch7 => search(planes),
        Kind::Rpc | Kind::Soft11 => search(planes) + adders,
        Kind::Pcr | Kind::Soft5 | Kind::Soft7 => search(planes + 2) / 2.0 + adders,
        _ => adders,
    }
}

impl Pass {
    /// What a format of the LLRs into a child of `parent` costs, in stored bits.
    ///
    /// A right child's LLRs wait in two versions for the left child to finish, most of a cycle for
    /// each of its nodes. Wider logic is slower too, and all that is stored waits for it.
    fn cost(&self, parent: &Tree, side: usize, Format { bits, midpoint, .. }: Format) -> f64 {
        let [left, child] = [0, side].map(|side| &parent.children()[side]);
        let logic = if side == 1 { 4.0 + 1.6 * left.counts().modules as f64 } else { 2.0 };
        let in_pes = if child.children().is_empty() { 0.0 } else { 0.025 * f64::from(bits) };
        let cycles = child.as_leaf().map_or(in_pes, |leaf| slowness(leaf.kind, bits, midpoint));
        let waiting = 6 * self.n - 5 * child.offset;
        child.size as f64 * logic * f64::from(bits) + cycles * waiting as f64
    }

    /// Gives a child of `parent` a format, and the subtrees below it what they need to lose nothing
    /// more. `floored` says that its LLRs were rounded down. Returns what all of them cost.
    fn assign(&mut self, parent: &Tree, side: usize, format: Format, floored: bool) -> f64 {
        let tree = &parent.children()[side];
        let format = Format {
            midpoint: floored && tree.as_leaf().is_some_and(|leaf| adds(leaf.kind)),
            ..format
        };
        self.arithmetic.set(tree, format);
        let mut cost = self.cost(parent, side, format);
        for (side, _) in tree.children().iter().enumerate().filter(|(_, c)| has_magnitude(c)) {
            let (carry, floored) = rounding(floored, side);
            let bits = (format.bits + side as u32).min(self.widest);
            cost += self.assign(tree, side, Format { carry, ..Format::plain(bits) }, floored);
        }
        cost
    }

    fn descend(&mut self, tree: &Tree, inputs: &[Densities; 3], floored: bool) {
        for (side, child) in tree.children().iter().enumerate().filter(|(_, c)| has_magnitude(c)) {
            let (carry, floored) = rounding(floored, side);
            let floors = |format: Format| format.shift > 0 || floored;
            let results = inputs.each_ref().map(|input| input.child(side == 1, carry));
            let lossless = self.arithmetic.format(tree).bits + side as u32;
            let mut best = (f64::INFINITY, self.arithmetic.format(child));
            // Narrower formats are tried for as long as they get cheaper.
            for bits in (2..=lossless.min(self.widest)).rev() {
                let before = best.0;
                for shift in 0..=(lossless - bits).min(3) {
                    let wanted = Format { shift, carry, ..Format::plain(bits) };
                    let mut cost = self.assign(tree, side, wanted, floors(wanted));
                    let format = self.arithmetic.format(child);
                    for (result, price) in results.iter().zip(self.prices) {
                        cost += price * result.narrow(format).error(child, &self.arithmetic);
                    }
                    if cost < best.0 {
                        best = (cost, format);
                    }
                }
                if best.0 == before {
                    break;
                }
            }
            self.assign(tree, side, best.1, floors(best.1));
            if child.size << SEARCH_DEPTH > self.n {
                self.descend(child, &results.map(|result| result.narrow(best.1)), floors(best.1));
            }
        }
    }
}

fn has_magnitude(tree: &Tree) -> bool {
    !matches!(tree.shape, Shape::Leaf(Kind::Rate0 | Kind::Rate1))
}

/// The narrowest formats found whose estimated BLER stays within the budget.
fn narrowest(code: &Code, full: Arithmetic, ebn0_db: f64) -> Arithmetic {
    let points = POINTS.map(|above| ebn0_db + above);
    let reference = points.map(|db| estimate(code, &full, db).max(1e-300));
    // Without noise, a punctured bit must stay weaker than all that were sent.
    let inputs = [points[0], points[1], NOISELESS].map(|db| Densities::channel(code, &full, db));
    let (n, widest) = (code.n(), full.channel_bits().min(USEFUL_BITS));
    // The price of the whole budget is bisected, on a logarithmic scale around all bits stored.
    let stored = (n * code.leaves().len()) as f64;
    let (mut low, mut high, mut best) = (-6.0, 6.0, full.clone());
    for _ in 0..7 {
        let middle = (low + high) / 2.0;
        let price = |at: usize| stored * libm::exp2(middle) / (reference[at] * (BUDGET[at] - 1.0));
        let prices = [price(0), price(1), 1e4 * stored];
        let mut pass = Pass { arithmetic: full.clone(), n, widest, prices };
        pass.descend(code.tree(), &inputs, false);
        if (0..2)
            .all(|at| estimate(code, &pass.arithmetic, points[at]) <= BUDGET[at] * reference[at])
        {
            (high, best) = (middle, pass.arithmetic);
        } else {
            low = middle;
        }
    }
    best
}

pub(crate) fn choose(code: &Code, precision: &Precision) -> Arithmetic {
    let Precision { channel_bits, internal_bits, input_scale } = *precision;
    let mut full = Arithmetic::uniform(code, channel_bits, internal_bits.unwrap_or(channel_bits));
    let ebn0_db = operating_point(code);
    full.input_scale = input_scale.unwrap_or_else(|| best_scale(code, &full, ebn0_db));
    if internal_bits.is_some() { full } else { narrowest(code, full, ebn0_db) }
}
