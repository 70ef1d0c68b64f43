//! Chooses the input scale, and the fewest bits for each subtree, by density evolution.

use crate::density::Densities;
use crate::{Arithmetic, Code, Format, Kind, Precision, Shape, Tree, operating_point};

/// Narrowing may multiply the estimated BLER by this much, at each of the two points below. For
/// N = 1024 either is about 0.1 dB.
const BUDGET: [f64; 2] = [1.33, 2.0];
/// Those points, in dB above the code's operating point.
const POINTS: [f64; 2] = [0.0, 1.0];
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
    /// What an error costs at each point, in stored bits.
    prices: [f64; 2],
}

impl Pass {
    /// What one bit of width on the LLRs into a child of `parent` costs, in stored bits.
    ///
    /// A right child's LLRs wait in two versions for the left child to finish, about a cycle for
    /// each of its nodes. A leaf is slower with every bit, and all else waits for it.
    fn weight(&self, parent: &Tree, side: usize) -> f64 {
        let [left, child] = [0, side].map(|side| &parent.children()[side]);
        let logic = if side == 1 { 4.0 + 1.6 * left.counts().modules as f64 } else { 2.0 };
        child.size as f64 * logic
            + if child.as_leaf().is_some() { self.n as f64 / 4.0 } else { 0.0 }
    }

    /// Gives `tree` a format, and the subtrees below it what they need to lose nothing more.
    /// Returns what all of them cost.
    fn assign(&mut self, parent: &Tree, side: usize, format: Format) -> f64 {
        let tree = &parent.children()[side];
        self.arithmetic.set(tree, format);
        let mut cost = self.weight(parent, side) * f64::from(format.bits);
        for (side, _) in tree.children().iter().enumerate().filter(|(_, c)| has_magnitude(c)) {
            let bits = (format.bits + side as u32).min(self.widest);
            cost += self.assign(tree, side, Format { bits, shift: 0 });
        }
        cost
    }

    fn descend(&mut self, tree: &Tree, inputs: &[Densities; 2]) {
        for (side, child) in tree.children().iter().enumerate().filter(|(_, c)| has_magnitude(c)) {
            let results = inputs.each_ref().map(|input| input.child(side == 1));
            let lossless = self.arithmetic.format(tree).bits + side as u32;
            let mut best = (f64::INFINITY, self.arithmetic.format(child));
            // Narrower formats are tried for as long as they get cheaper.
            for bits in (2..=lossless.min(self.widest)).rev() {
                let before = best.0;
                for shift in 0..=(lossless - bits).min(3) {
                    let format = Format { bits, shift };
                    let mut cost = self.assign(tree, side, format);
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
            self.assign(tree, side, best.1);
            if child.size << SEARCH_DEPTH > self.n {
                self.descend(child, &results.map(|result| result.narrow(best.1)));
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
    let inputs = points.map(|db| Densities::channel(code, &full, db));
    let (n, widest) = (code.n(), full.channel_bits().min(USEFUL_BITS));
    // The price of the whole budget is bisected, on a logarithmic scale around all bits stored.
    let stored = (n * code.leaves().len()) as f64;
    let (mut low, mut high, mut best) = (-6.0, 6.0, full.clone());
    for _ in 0..7 {
        let middle = (low + high) / 2.0;
        let prices =
            [0, 1].map(|at| stored * libm::exp2(middle) / (reference[at] * (BUDGET[at] - 1.0)));
        let mut pass = Pass { arithmetic: full.clone(), n, widest, prices };
        pass.descend(code.tree(), &inputs);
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
