//! A subtree's word, as the g after it wants it.
//!
//! The word is that of the subtree's last leaf, repeated, plus a term from the left children that
//! were finished before. That term is ready early. A g that takes the two apart sees the leaf's
//! decision through one XOR, and not through one for each level between them.

use super::datapath::{Parts, Site};
use super::draft::Draft;
use crate::unrolled::graph::{Piece, Placement, Value};
use polar::Tree;
use std::cell::OnceCell;

/// The most levels between a decision and its g that are worth passing by.
const MOST_LEVELS: usize = 3;

pub struct Word<'a> {
    /// The subtree at its end whose word is there, and that word.
    last: (&'a Tree, Parts),
    /// The branches above that one, from the lowest up, each with its left child's word.
    above: Vec<(&'a Tree, Option<Value>)>,
    whole: OnceCell<Value>,
}

impl<'a> Word<'a> {
    pub fn new(tree: &'a Tree, parts: Parts) -> Word<'a> {
        Word { last: (tree, parts), above: Vec::new(), whole: OnceCell::new() }
    }

    /// The word of `branch`, whose right child has this one.
    pub fn above(
        mut self,
        graph: &mut Draft,
        branch: &'a Tree,
        suffix: &str,
        left: Option<Value>,
    ) -> Word<'a> {
        self.above.push((branch, left));
        self.whole.take();
        if graph.splits_words() && self.above.len() <= MOST_LEVELS {
            return self;
        }
        Word::new(branch, self.whole(graph, suffix).into())
    }

    /// Combines `start` with each left child.
    fn climb(
        &self,
        graph: &mut Draft,
        what: &str,
        suffix: &str,
        start: Option<Value>,
    ) -> Option<Value> {
        self.above.iter().fold(start, |right, &(tree, left)| {
            left.or(right).map(|_| {
                graph.combine(Site { tree, suffix }.name(what), [left, right], tree.size / 2)
            })
        })
    }

    pub fn whole(&self, graph: &mut Draft, suffix: &str) -> Value {
        *self.whole.get_or_init(|| {
            let last = self.last.1.joined(graph, Site { tree: self.last.0, suffix }.name("x"));
            self.climb(graph, "x", suffix, Some(last)).unwrap_or(last)
        })
    }

    pub fn parts(&self, graph: &mut Draft, suffix: &str) -> Parts {
        let Some(&(tree, _)) = self.above.last() else { return self.last.1 };
        let early = self.climb(graph, "early", suffix, self.last.1.early);
        let copies: Vec<Piece> = vec![graph.whole(self.last.1.late); 1 << self.above.len()];
        let late = graph.gather(Site { tree, suffix }.name("late"), copies);
        graph.place(late.0, Placement::Attached);
        Parts { early, late }
    }
}
