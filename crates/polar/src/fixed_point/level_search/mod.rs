//! Chooses the levels of every g and leaf: the cheapest that keep the BLER within a budget.
//!
//! The search does not change levels directly. Each g and leaf has a *wish*, such as "three steps,
//! out of those that the branch above uses", from which its levels follow. Errors are given a
//! price, and one wish at a time is changed, from the root down, to lower the sum of cost and
//! priced errors. The price is then bisected until the budget is just met.

mod spine;

use crate::fixed_point::evolution::Densities;
use crate::{Arithmetic, Code, Leaf, Levels, LevelsAt, Tree};
use spine::{Outcome, Spine, Terms, Wish, Wishes};

/// Error rates are judged at these points, in dB above an operating point.
pub(crate) const POINTS: [f64; 2] = [0.0, 1.0];

/// The errors that levels may leave.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Budget {
    /// The two points at which they are judged.
    pub ebn0_db: [f64; 2],
    /// The limit at each point.
    pub most_bler: [f64; 2],
    /// Whether a magnitude of zero may share a level with larger ones. If not, it counts for
    /// nothing, which takes one more step.
    pub zeros_have_weight: bool,
}

impl Budget {
    /// Limits at the [`POINTS`] above an operating point.
    pub fn near(ebn0_db: f64, most_bler: [f64; 2]) -> Budget {
        Budget { ebn0_db: POINTS.map(|above| ebn0_db + above), most_bler, zeros_have_weight: true }
    }
}

/// What the parts of a decoder cost, in any one unit. `steps` counts the steps of levels.
pub trait Costs {
    /// Making the LLRs into the root or a left child, to be compared with so many steps.
    fn bus(&self, tree: &Tree, steps: usize) -> f64;
    /// A branch's g, with so many steps in and out, and what waits for it.
    fn g(&self, branch: &Tree, steps: [usize; 2], waiting: Waiting) -> f64;
    /// A leaf.
    fn leaf(&self, leaf: Leaf, levels: &Levels) -> f64;
}

/// How the LLRs of a branch can wait for its left child.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Waiting {
    /// On their own, in any form.
    Alone,
    /// As they are, since a branch below borrows them.
    Lends,
    /// They need not: they follow by f from those of a branch of this size above, which wait
    /// longer.
    Borrows(usize),
}

/// Counts the bits that wait, once for each leaf that they wait for.
pub(crate) struct StoredBits;

impl Costs for StoredBits {
    fn bus(&self, tree: &Tree, steps: usize) -> f64 {
        (tree.size * steps) as f64 / 4.0
    }

    fn g(&self, branch: &Tree, steps: [usize; 2], waiting: Waiting) -> f64 {
        let [inputs, candidates] = steps.map(Levels::bits);
        let bits = match waiting {
            Waiting::Alone => inputs.min(candidates),
            Waiting::Lends => inputs,
            Waiting::Borrows(_) => 0,
        };
        let leaves = branch.children()[0].counts().modules;
        branch.size as f64 * ((bits as usize * leaves + steps[0] * steps[1]) as f64 / 2.0)
    }

    fn leaf(&self, leaf: Leaf, levels: &Levels) -> f64 {
        (4 * leaf.size * levels.steps.len()) as f64
    }
}

struct Search<'a> {
    terms: Terms<'a>,
    wishes: Wishes,
    /// What an error costs at each point.
    prices: [f64; 2],
    /// The errors of the whole decoder, and what no change may raise them above.
    errors: [f64; 2],
    limits: [f64; 2],
    /// Subtrees of this size or more get the slower, wider search.
    large: usize,
}

/// A change of wishes on one spine.
struct Trial<'a, 'b> {
    spine: Spine<'a>,
    /// What the spine's LLRs cost, by their steps.
    source: &'b dyn Fn(usize) -> f64,
    /// The errors of the rest of the decoder.
    others: [f64; 2],
}

impl Search<'_> {
    fn score(&self, trial: &mut Trial) -> f64 {
        let Outcome { cost, errors, steps } = trial.spine.outcome(&self.wishes);
        let priced = |at: usize| {
            let excess = (trial.others[at] + errors[at] - self.limits[at]).max(0.0);
            self.prices[at] * (errors[at] + 1e6 * excess)
        };
        cost + (trial.source)(steps) + priced(0) + priced(1)
    }

    /// Improves each reader's wish in turn, and returns the score. With `follow`, the readers below
    /// adapt to another count before it is judged, since they may have borrowed its steps.
    fn adjust(&mut self, trial: &mut Trial, readers: &[&Tree], follow: bool) -> f64 {
        let mut best = self.score(trial);
        for (index, reader) in readers.iter().enumerate() {
            for (neighbours, follow) in
                [(Wish::other_counts as fn(_) -> _, follow), (Wish::other_tilts, false)]
            {
                let start = self.wishes.get(reader);
                for wish in neighbours(start) {
                    let before: Vec<Wish> = readers.iter().map(|r| self.wishes.get(r)).collect();
                    self.wishes.set(reader, wish);
                    let below =
                        if follow && wish.is_nearby(start) { &readers[index + 1..] } else { &[] };
                    let score = self.adjust(trial, below, false);
                    if score < best {
                        best = score;
                    } else {
                        readers.iter().zip(before).for_each(|(r, wish)| self.wishes.set(r, wish));
                    }
                }
            }
        }
        best
    }

    /// Improves the wishes for a subtree. `source` is what its LLRs cost, by their steps.
    fn improve(&mut self, tree: &Tree, inputs: [Densities; 2], source: &dyn Fn(usize) -> f64) {
        let mut spine = Spine::new(tree, inputs, self.terms);
        let own = spine.outcome(&self.wishes).errors;
        let mut trial = Trial { spine, source, others: [0, 1].map(|at| self.errors[at] - own[at]) };
        let readers: Vec<&Tree> = tree.spine().filter(|tree| tree.reads_magnitudes()).collect();
        self.adjust(&mut trial, &readers, tree.size >= self.large);
        let Trial { mut spine, others, .. } = trial;
        let own = spine.outcome(&self.wishes).errors;
        self.errors = [0, 1].map(|at| others[at] + own[at]);
        for right in spine.right_children(&self.wishes) {
            let costs = self.terms.costs;
            let branch = right.branch;
            let source = |steps: usize| costs.g(branch, [right.steps, steps], right.waiting);
            self.improve(&branch.children()[1], right.inputs, &source);
        }
    }
}

/// The levels for `code` and their cost, if any are found that keep to the budget.
pub(crate) fn cheapest(
    code: &Code,
    plain: &Arithmetic,
    budget: &Budget,
    costs: &dyn Costs,
) -> Option<(Vec<LevelsAt>, f64)> {
    let tree = code.tree();
    let limits = budget.most_bler;
    let terms = Terms { costs, zeros_have_weight: budget.zeros_have_weight };
    let inputs = budget.ebn0_db.map(|ebn0_db| Densities::channel(code, plain, ebn0_db));
    let source = |steps: usize| costs.bus(tree, steps);
    let root = || Spine::new(tree, inputs.clone(), terms);
    let wishes = Wishes::new(code.n());
    let scale = root().outcome(&wishes).cost + source(1);
    let mut search =
        Search { terms, wishes, prices: [0.0; 2], errors: [0.0; 2], limits, large: code.n() / 4 };
    // The price of all errors allowed is 2^power times the cost of a middling decoder.
    let sweep = |search: &mut Search, power: f64, guarded: bool| {
        search.prices = [0, 1].map(|at| scale * libm::exp2(power) / limits[at] * [1.0, 0.25][at]);
        search.limits = if guarded { limits } else { [f64::INFINITY; 2] };
        search.errors = root().outcome(&search.wishes).errors;
        search.improve(tree, inputs.clone(), &source);
        let outcome = root().outcome(&search.wishes);
        (0..2)
            .all(|at| outcome.errors[at] <= limits[at] * 1.0001)
            .then(|| outcome.cost + source(outcome.steps))
    };
    let mut low = -5.0;
    let mut high = 7.0;
    let mut best = None::<(f64, f64, Wishes)>;
    for _ in 0..6 {
        let power = (low + high) / 2.0;
        let cost = sweep(&mut search, power, false).or_else(|| sweep(&mut search, power, false));
        if cost.is_some() {
            high = power
        } else {
            low = power
        }
        if let Some(cost) = cost.filter(|&cost| best.as_ref().is_none_or(|best| cost < best.0)) {
            best = Some((cost, power, search.wishes.clone()));
        }
    }
    let (_, power, wishes) = best?;
    // What is left of the budget goes to the changes that save the most for it.
    search.wishes = wishes;
    for lower in [0.0, 0.7, 2.0] {
        sweep(&mut search, power - lower, true);
    }
    let outcome = root().outcome(&search.wishes);
    Some((root().all_levels(&search.wishes), outcome.cost + source(outcome.steps)))
}
