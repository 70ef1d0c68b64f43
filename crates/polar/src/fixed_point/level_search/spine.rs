//! Works out the cost and the errors of a choice of levels, one spine at a time.
//!
//! A *spine* is a subtree, its left child, that one's left child, and so on down to a leaf. Only f
//! leads along it, and f rounds nothing. So the densities on a spine stay the same whatever its
//! levels are, and are computed once. Each branch on a spine has a right child, where another spine
//! starts.

use super::{Costs, Waiting};
use crate::fixed_point::{density::Density, evolution::Densities, quantiser};
use crate::{Levels, LevelsAt, Tree};
use std::collections::{BTreeSet, HashMap};

const COUNTS: [usize; 7] = [1, 2, 3, 5, 7, 10, 15];
/// See [`quantiser::best_steps`].
const TILTS: [f64; 7] = [-0.7, 0.0, 1.0, 3.0, 8.0, 20.0, 50.0];

/// What holds on every spine of a search.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub costs: &'a dyn Costs,
    /// See [`super::Budget`].
    pub zeros_have_weight: bool,
}

/// Where a reader's steps may lie.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Source {
    Anywhere,
    /// At those that the readers above it use, which costs no more comparisons.
    InUse,
    /// At those of the last branch above it that does not borrow, so that it can borrow from that.
    Held,
}

/// How the levels of one g or leaf follow from its density. Unlike the levels themselves, a wish
/// stays sensible when the levels before it change.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Wish {
    count: usize,
    source: Source,
    tilt: usize,
}

impl Wish {
    pub fn other_counts(self) -> Vec<Wish> {
        let sources = [Source::Held, Source::InUse, Source::Anywhere];
        sources
            .into_iter()
            .flat_map(|source| COUNTS.map(|count| Wish { count, source, ..self }))
            .collect()
    }

    pub fn is_nearby(self, other: Wish) -> bool {
        self.source == other.source
            && self.count.max(other.count) <= 3 * self.count.min(other.count)
    }

    pub fn other_tilts(self) -> Vec<Wish> {
        (0..TILTS.len()).map(|tilt| Wish { tilt, ..self }).collect()
    }
}

/// A wish for every subtree, as a binary heap.
#[derive(Clone)]
pub(super) struct Wishes(Vec<Wish>);

impl Wishes {
    pub fn new(n: usize) -> Wishes {
        Wishes(vec![Wish { count: 3, source: Source::Held, tilt: 2 }; 2 * n])
    }

    pub fn get(&self, tree: &Tree) -> Wish {
        self.0[tree.heap_index(self.0.len() / 2)]
    }

    pub fn set(&mut self, tree: &Tree, wish: Wish) {
        let index = tree.heap_index(self.0.len() / 2);
        self.0[index] = wish;
    }
}

/// What a subtree comes to, without the source of its LLRs.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Outcome {
    pub cost: f64,
    pub errors: [f64; 2],
    /// The steps with which its LLRs are compared.
    pub steps: usize,
}

/// A g or a leaf, with what has been worked out for it.
struct Reader<'a> {
    tree: &'a Tree,
    inputs: [Densities; 2],
    mixture: Density,
    /// Whether a magnitude of zero gets a level of its own, with the value 0.
    erasures: bool,
    /// The best steps, by tilt and by the steps allowed.
    best: HashMap<(usize, Vec<u8>), Vec<Vec<u8>>>,
    /// By the steps: the leaf, or the right child.
    outcomes: HashMap<Vec<u8>, Outcome>,
}

impl Reader<'_> {
    /// The best steps of those allowed; if none are given, of all.
    fn steps(&mut self, wish: Wish, allowed: Vec<u8>) -> Vec<u8> {
        let Density { right, wrong } = &self.mixture;
        let lists = self.best.entry((wish.tilt, allowed)).or_insert_with_key(|(_, allowed)| {
            let occur = (1..right.len()).filter(|&m| right[m] + wrong[m] > 0.0).map(|m| m as u8);
            let all = if allowed.is_empty() { occur.collect() } else { allowed.clone() };
            quantiser::best_steps(&self.mixture, &all, TILTS[wish.tilt], self.erasures)
        });
        lists.iter().take(wish.count).next_back().cloned().unwrap_or(vec![1])
    }

    fn levels(&self, steps: &[u8]) -> Levels {
        let top = match (self.tree.as_leaf(), steps.len()) {
            (Some(leaf), count) if !leaf.kind.adds() => {
                return Levels { steps: steps.into(), values: (1..=count as u8 + 1).collect() };
            }
            (Some(_), 1) => 3,
            (Some(_), 2 | 3) => 7,
            // Polar nodes gain little from finer values, and are much faster without them.
            (Some(leaf), count) if !leaf.kind.is_soft() => 7.max(count as u8 + 1),
            (_, ..=7) => 15,
            _ => Levels::TOP,
        };
        quantiser::levels(&self.mixture, steps, top, self.erasures)
    }

    /// The LLRs that a branch's g makes.
    fn right_inputs(&self, steps: &[u8]) -> [Densities; 2] {
        let levels = self.levels(steps);
        self.inputs.each_ref().map(|input| input.rounded(Some(&levels)).child(true, false))
    }

    fn outcome(&mut self, steps: &[u8], wishes: &Wishes, terms: Terms) -> Outcome {
        if let Some(&known) = self.outcomes.get(steps) {
            return known;
        }
        let outcome = if let Some(leaf) = self.tree.as_leaf() {
            let levels = self.levels(steps);
            let error =
                |input: &Densities| input.rounded(Some(&levels)).leaf_error(leaf.kind, leaf.size);
            Outcome {
                cost: terms.costs.leaf(leaf, &levels),
                errors: self.inputs.each_ref().map(error),
                steps: 0,
            }
        } else {
            Spine::new(&self.tree.children()[1], self.right_inputs(steps), terms).outcome(wishes)
        };
        self.outcomes.insert(steps.into(), outcome);
        outcome
    }
}

/// A branch's g, as the start of the next spine.
pub(super) struct Right<'a> {
    pub branch: &'a Tree,
    pub inputs: [Densities; 2],
    pub steps: usize,
    pub waiting: Waiting,
}

/// It remembers its right children's outcomes, so only the wishes on the spine itself may change.
pub(super) struct Spine<'a> {
    top: &'a Tree,
    terms: Terms<'a>,
    readers: Vec<Reader<'a>>,
    /// The errors of a `rate1` leaf at its end.
    sign_errors: [f64; 2],
}

impl<'a> Spine<'a> {
    pub fn new(top: &'a Tree, mut inputs: [Densities; 2], terms: Terms<'a>) -> Spine<'a> {
        let mut spine = Spine { top, terms, readers: Vec::new(), sign_errors: [0.0; 2] };
        for tree in top.spine().filter(|tree| !tree.is_frozen()) {
            if tree.size < top.size {
                inputs = inputs.map(|input| input.child(false, false));
            }
            if tree.reads_magnitudes() {
                let mixture = inputs[0].mixture();
                let erasures = inputs[0].has_erasures() || !terms.zeros_have_weight;
                let inputs = inputs.clone();
                let best = HashMap::new();
                let outcomes = HashMap::new();
                spine.readers.push(Reader { tree, inputs, mixture, erasures, best, outcomes });
            } else if let Some(leaf) = tree.as_leaf() {
                spine.sign_errors =
                    inputs.each_ref().map(|input| input.leaf_error(leaf.kind, leaf.size));
            }
        }
        spine
    }

    /// The steps of each reader, and how its LLRs wait.
    fn choices(&mut self, wishes: &Wishes) -> Vec<(Vec<u8>, Waiting)> {
        let mut choices = Vec::<(Vec<u8>, Waiting)>::new();
        let mut in_use = BTreeSet::new();
        // A step for erasures must never find the bus full.
        in_use.extend(self.readers.iter().any(|reader| reader.erasures).then_some(1));
        let mut lender: Option<(usize, usize)> = None;
        for (index, reader) in self.readers.iter_mut().enumerate() {
            let wish = wishes.get(reader.tree);
            let held = lender.map(|(at, _)| choices[at].0.clone()).unwrap_or_default();
            let allowed = match wish.source {
                Source::Held => held.clone(),
                Source::InUse if index > 0 => in_use.iter().copied().collect(),
                Source::InUse | Source::Anywhere => Vec::new(),
            };
            let mut steps = reader.steps(wish, allowed);
            let is_new = |step: &&u8| !in_use.contains(*step);
            if in_use.len() + steps.iter().filter(is_new).count() > Levels::MOST_STEPS {
                steps = reader.steps(wish, in_use.iter().copied().collect());
            }
            in_use.extend(&steps);
            let is_branch = reader.tree.as_leaf().is_none();
            let waiting = match lender {
                Some((at, size)) if is_branch && steps.iter().all(|step| held.contains(step)) => {
                    choices[at].1 = Waiting::Lends;
                    Waiting::Borrows(size)
                }
                _ => {
                    lender = Some((index, reader.tree.size));
                    Waiting::Alone
                }
            };
            choices.push((steps, waiting));
        }
        choices
    }

    pub fn outcome(&mut self, wishes: &Wishes) -> Outcome {
        let choices = self.choices(wishes);
        let costs = self.terms.costs;
        let mut total = Outcome { errors: self.sign_errors, ..Outcome::default() };
        for (reader, (steps, waiting)) in self.readers.iter_mut().zip(&choices) {
            let own = reader.outcome(steps, wishes, self.terms);
            total.errors = [0, 1].map(|at| total.errors[at] + own.errors[at]);
            total.cost += own.cost;
            if reader.tree.as_leaf().is_none() {
                total.cost += costs.g(reader.tree, [steps.len(), own.steps], *waiting);
            }
        }
        for tree in self.top.spine().filter(|tree| !tree.is_frozen()) {
            let below = self.readers.iter().zip(&choices).filter(|(r, _)| r.tree.size <= tree.size);
            let bit = |step: &u8| 1u128 << step;
            let steps =
                below.flat_map(|(_, choice)| &choice.0).fold(0, |all, step| all | bit(step));
            if tree.size == self.top.size {
                total.steps = steps.count_ones() as usize;
            } else {
                total.cost += costs.bus(tree, steps.count_ones() as usize);
            }
        }
        total
    }

    pub fn right_children(&mut self, wishes: &Wishes) -> Vec<Right<'a>> {
        let choices = self.choices(wishes);
        let branches = self.readers.iter().zip(choices).filter(|(r, _)| r.tree.as_leaf().is_none());
        let right = |(reader, (steps, waiting)): (&Reader<'a>, (Vec<u8>, Waiting))| Right {
            branch: reader.tree,
            inputs: reader.right_inputs(&steps),
            steps: steps.len(),
            waiting,
        };
        branches.map(right).collect()
    }

    /// The levels of the whole subtree, in decoding order.
    pub fn all_levels(&mut self, wishes: &Wishes) -> Vec<LevelsAt> {
        let at = |(reader, (steps, _)): (&Reader, (Vec<u8>, Waiting))| LevelsAt {
            offset: reader.tree.offset,
            size: reader.tree.size,
            levels: reader.levels(&steps),
        };
        let choices = self.choices(wishes);
        let mut all: Vec<LevelsAt> = self.readers.iter().zip(choices).map(at).collect();
        for right in self.right_children(wishes).into_iter().rev() {
            let child = &right.branch.children()[1];
            all.extend(Spine::new(child, right.inputs, self.terms).all_levels(wishes));
        }
        all
    }
}
