//! What the decoder's graph asks of a way to carry LLRs.

use super::draft::Draft;
use super::flips::Signs;
use crate::unrolled::graph::{Value, named};
use polar::{Kind, Recovery, Step, Tree};

/// A subtree, in one copy of the hardware. Speculation makes several.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub tree: &'a Tree,
    /// Ends the names in this copy.
    pub suffix: &'a str,
}

impl<'a> Site<'a> {
    pub fn name(self, what: &str) -> String {
        named(what, self.tree) + self.suffix
    }

    pub fn child(self, side: usize) -> Site<'a> {
        Site { tree: &self.tree.children()[side], ..self }
    }
}

/// A word as the XOR of two parts, so that the last to arrive passes few gates.
#[derive(Debug, Clone, Copy)]
pub struct Parts {
    pub early: Option<Value>,
    pub late: Value,
}

impl Parts {
    /// The word itself.
    pub fn joined(self, graph: &mut Draft, name: String) -> Value {
        let Some(early) = self.early else { return self.late };
        graph.sum(name, vec![vec![graph.whole(early)], vec![graph.whole(self.late)]])
    }
}

impl From<Value> for Parts {
    fn from(late: Value) -> Parts {
        Parts { early: None, late }
    }
}

/// A left child's word, or `None` for zeros; and the suffix of the copy that it steers.
pub type Left = (Option<Parts>, String);

/// The PEs and nodes for one kind of bus.
pub trait Datapath {
    /// The LLRs into a subtree, with whatever waits for its g.
    type Bus;

    /// The LLRs into the root.
    fn channel(&self, graph: &mut Draft, root: Site, recovery: &Recovery) -> Self::Bus;

    /// The LLRs into the left child. Also sets aside in `bus` what the branch's step `g` will need.
    fn f(
        &self,
        graph: &mut Draft,
        branch: Site,
        step: &Step,
        g: Option<&Step>,
        bus: &mut Self::Bus,
    ) -> Self::Bus;

    /// The LLRs into the right child, for each of some words of the left one.
    fn g(
        &self,
        graph: &mut Draft,
        branch: Site,
        step: &Step,
        bus: &Self::Bus,
        lefts: &[Left],
    ) -> Vec<Self::Bus>;

    /// The least of what waits that a branch's g needs: its value, and a bus that carries it.
    fn waiting(
        &self,
        graph: &mut Draft,
        branch: Site,
        g: &Step,
        bus: &Self::Bus,
    ) -> (Value, Self::Bus);

    /// The root's LLRs, for their signs, once its left half is decoded.
    fn signs(&self, graph: &mut Draft, root: Site, bus: &Self::Bus) -> Signs;

    /// A bus that has waited, with another path's value on it.
    fn with_value(&self, bus: &Self::Bus, value: Value) -> Self::Bus;

    /// A leaf's LLRs, as planes of signs and binary magnitudes.
    fn binary(&self, graph: &mut Draft, leaf: Site, step: &Step, bus: &Self::Bus) -> Value;

    /// A leaf's word. It may be in two parts only if `split`.
    fn leaf(
        &self,
        graph: &mut Draft,
        leaf: Site,
        step: &Step,
        kind: Kind,
        bus: &Self::Bus,
        split: bool,
    ) -> Parts;
}
