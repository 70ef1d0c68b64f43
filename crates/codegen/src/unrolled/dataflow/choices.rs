//! What is decided for each branch of an unrolled decoder. None of it changes a decoded bit.

use design::{Hold, Target};
use polar::{Arithmetic, Family, Leaf, Tree};
use std::collections::{BTreeMap, BTreeSet};

/// What waits for a branch's left child, on a unary bus.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    /// The inputs of its g.
    Inputs,
    /// Those, in Gray code.
    PackedInputs,
    /// Both results of its g.
    Candidates,
    /// Those, in Gray code.
    PackedCandidates,
    /// Nothing: its inputs are made again from those of a branch above. Where none has the steps
    /// that it needs, this is `PackedInputs`.
    Borrowed,
}

#[derive(Debug, Clone)]
pub struct Choices {
    /// For the branches that have no choice of their own.
    pub hold: Hold,
    /// By offset and size.
    waits: BTreeMap<(usize, usize), Wait>,
    speculating: BTreeSet<(usize, usize)>,
}

impl Choices {
    /// In a list only g's inputs wait, since a path takes them from its ancestor. On an FPGA both
    /// candidates of a binary g take twice the LUTs of the one that is wanted.
    pub fn new(hold: Hold, arithmetic: &Arithmetic, target: Target) -> Choices {
        let hold = match (hold, arithmetic.has_levels()) {
            (Hold::Cheapest, true) | (Hold::Inputs, _) => hold,
            _ if arithmetic.paths() > 1 => Hold::Inputs,
            (Hold::Cheapest, false) if target.is_fpga() => Hold::Inputs,
            (Hold::Cheapest | Hold::Candidates, _) => Hold::Candidates,
        };
        Choices { hold, waits: BTreeMap::new(), speculating: BTreeSet::new() }
    }

    pub fn wait(&self, branch: &Tree) -> Wait {
        self.waits.get(&(branch.offset, branch.size)).copied().unwrap_or(match self.hold {
            Hold::Candidates => Wait::PackedCandidates,
            // A single leaf seldom takes long enough for packing to pay.
            Hold::Cheapest if branch.children()[0].as_leaf().is_some() => Wait::Inputs,
            Hold::Inputs | Hold::Cheapest => Wait::PackedInputs,
        })
    }

    pub fn with_wait(&self, branch: &Tree, wait: Wait) -> Choices {
        let mut choices = self.clone();
        choices.waits.insert((branch.offset, branch.size), wait);
        choices
    }

    /// The left child, if the right one is decoded for each of its outcomes.
    pub fn speculated(&self, branch: &Tree) -> Option<Leaf> {
        few_outcomes(branch).filter(|_| self.speculating.contains(&(branch.offset, branch.size)))
    }

    /// With speculation at a branch turned on, or off if it was on.
    pub fn toggled(&self, branch: &Tree) -> Choices {
        let mut choices = self.clone();
        let key = (branch.offset, branch.size);
        if !choices.speculating.remove(&key) {
            choices.speculating.insert(key);
        }
        choices
    }

    /// The most copies that speculation makes of anything in a subtree.
    pub fn copies(&self, tree: &Tree) -> usize {
        let [left, right] = tree.children() else { return 1 };
        let outcomes = self.speculated(tree).map_or(1, |leaf| 1 << leaf.kind.info_bits(leaf.size));
        self.copies(left).max(outcomes * self.copies(right))
    }
}

/// The left child of a branch with a g, if it is a leaf that repeats a few bits.
pub fn few_outcomes(branch: &Tree) -> Option<Leaf> {
    let left = branch.children().first()?.as_leaf()?;
    (left.kind.entry().family == Family::Sums && branch.reads_magnitudes()).then_some(left)
}
