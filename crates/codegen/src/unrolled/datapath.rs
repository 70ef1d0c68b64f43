//! What the decoder's graph asks of a way to carry LLRs.

use super::graph::{Graph, Input, Value, named};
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

/// The PEs and nodes for one kind of bus.
pub trait Datapath {
    /// The LLRs into a subtree, with whatever waits for its g.
    type Bus;

    /// The LLRs into the root.
    fn channel(&self, graph: &mut Graph, root: Site, recovery: &Recovery) -> Self::Bus;

    /// The LLRs into the left child. Also sets aside in `bus` what the branch's step `g` will need.
    fn f(
        &self,
        graph: &mut Graph,
        branch: Site,
        step: &Step,
        g: Option<&Step>,
        bus: &mut Self::Bus,
    ) -> Self::Bus;

    /// The LLRs into the right child, for each of some words of the left one, with its suffix.
    fn g(
        &self,
        graph: &mut Graph,
        branch: Site,
        step: &Step,
        bus: &Self::Bus,
        lefts: &[(Input, String)],
    ) -> Vec<Self::Bus>;

    /// A leaf's word.
    fn leaf(
        &self,
        graph: &mut Graph,
        leaf: Site,
        step: &Step,
        kind: Kind,
        bus: &Self::Bus,
    ) -> Value;
}
