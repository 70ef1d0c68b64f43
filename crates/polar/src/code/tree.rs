//! The pruned decoding tree.

use crate::{Error, Family, Kind, Leaf, MAX_N, NodeLimits, Result, check_length, require};
use serde::Serialize;

/// A subtree: the positions `offset..offset + size` of u.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    /// Its first position.
    pub offset: usize,
    /// How many positions it covers.
    pub size: usize,
    /// How it is decoded.
    pub shape: Shape,
}

/// A subtree is decoded at once, or one half after the other.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Shape {
    /// At once.
    Leaf(Kind),
    /// The left half, then the right.
    Branch(Box<[Tree; 2]>),
}

/// The figures of the paper's Table I.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct TreeCounts {
    /// All leaves.
    pub leaves: usize,
    /// The leaves that need hardware: all but `rate0`.
    pub modules: usize,
    /// Edges, without those into `rate0`.
    pub edges: usize,
    /// Evaluations of f and g a frame.
    pub f_g_ops: usize,
}

impl Tree {
    pub(crate) fn leaf(kind: Kind, offset: usize, size: usize) -> Tree {
        Tree { offset, size, shape: Shape::Leaf(kind) }
    }

    /// Joins two halves; two `rate0` halves become one leaf.
    pub(crate) fn branch(left: Tree, right: Tree) -> Tree {
        let offset = left.offset;
        let size = 2 * left.size;
        if left.is_frozen() && right.is_frozen() {
            return Tree::leaf(Kind::Rate0, offset, size);
        }
        Tree { offset, size, shape: Shape::Branch(Box::new([left, right])) }
    }

    /// Prunes an ordinary polar code, given which positions carry information.
    pub fn prune(info: &[bool], limits: &NodeLimits) -> Tree {
        Tree::prune_apart(info, limits, &[])
    }

    /// Prunes an ordinary polar code, with a leaf of its own for each position in `apart`.
    pub(crate) fn prune_apart(info: &[bool], limits: &NodeLimits, apart: &[usize]) -> Tree {
        Tree::prune_where(info, 0, &|leaf| limits.allows(leaf.kind, leaf.size), apart, &|_| None)
    }

    /// Prunes `info`, which starts at `offset`. `graft` may claim a segment by its offset.
    pub(crate) fn prune_at(
        info: &[bool],
        offset: usize,
        limits: &NodeLimits,
        graft: &dyn Fn(usize) -> Option<Kind>,
    ) -> Tree {
        Tree::prune_where(info, offset, &|leaf| limits.allows(leaf.kind, leaf.size), &[], graft)
    }

    /// Prunes `info`, which starts at `offset`, into grafts and the polar leaves that are
    /// `allowed`. Each position in `apart` gets a leaf of its own.
    pub(crate) fn prune_where(
        info: &[bool],
        offset: usize,
        allowed: &dyn Fn(Leaf) -> bool,
        apart: &[usize],
        graft: &dyn Fn(usize) -> Option<Kind>,
    ) -> Tree {
        let size = info.len();
        let hides_one = size > 1 && apart.iter().any(|at| (offset..offset + size).contains(at));
        let count = info.iter().filter(|&&bit| bit).count();
        let on_top = info[size - count..].iter().all(|&bit| bit);
        let fits =
            |&kind: &Kind| allowed(Leaf { kind, offset, size }) && kind.info_bits(size) == count;
        let polar = Kind::POLAR.into_iter().find(fits).filter(|_| on_top && !hides_one);
        if let Some(kind) = polar.or_else(|| if size == 16 { graft(offset) } else { None }) {
            return Tree::leaf(kind, offset, size);
        }
        let (left, right) = info.split_at(size / 2);
        Tree::branch(
            Tree::prune_where(left, offset, allowed, apart, graft),
            Tree::prune_where(right, offset + size / 2, allowed, apart, graft),
        )
    }

    /// Builds the tree that has these leaves, left to right.
    pub fn from_leaves(leaves: &[Leaf]) -> Result<Tree> {
        let mut next = 0;
        for &Leaf { kind, offset, size } in leaves {
            let min = kind.min_size();
            let max = NodeLimits::LAYOUT.max_size(kind);
            require!(
                NodeLimits::LAYOUT.allows(kind, size),
                "{kind}:{size} is not allowed: the size of {kind} must be {}",
                if min == max {
                    min.to_string()
                } else {
                    format!("a power of two from {min} to {max}")
                }
            );
            require!(
                offset == next,
                "{kind}:{size} has offset {offset}, but must follow at {next}"
            );
            require!(
                offset % size == 0,
                "{kind}:{size} would start at {offset}; a node must start at a multiple of its size"
            );
            next += size;
        }
        require!(
            check_length(next).is_ok(),
            "the nodes cover {next} positions; N must be a power of two from 8 to {MAX_N}"
        );
        fn join(leaves: &[Leaf], size: usize) -> Tree {
            if let [leaf] = leaves {
                return Tree::leaf(leaf.kind, leaf.offset, size);
            }
            let middle = leaves[0].offset + size / 2;
            let (left, right) = leaves.split_at(leaves.partition_point(|l| l.offset < middle));
            Tree::branch(join(left, size / 2), join(right, size / 2))
        }
        Ok(join(leaves, next))
    }

    /// Reads a layout such as `rep:32 spc:32`.
    pub fn from_layout(layout: &str) -> Result<Tree> {
        let mut leaves = Vec::new();
        let mut offset = 0;
        for word in layout.split(|c: char| c.is_whitespace() || c == ',').filter(|w| !w.is_empty())
        {
            let malformed =
                || Error(format!("{word:?} in the layout is not TYPE:SIZE, as in spc:16"));
            let (name, size) = word.split_once(':').ok_or_else(malformed)?;
            let size: usize = size.parse().map_err(|_| malformed())?;
            leaves.push(Leaf { kind: name.parse()?, offset, size });
            offset = offset.saturating_add(size);
        }
        Tree::from_leaves(&leaves)
    }

    /// The layout that [`Tree::from_layout`] reads.
    pub fn layout(&self) -> String {
        let words: Vec<_> =
            self.leaves().iter().map(|l| format!("{}:{}", l.kind, l.size)).collect();
        words.join(" ")
    }

    /// Splits every node that is wider than `limits`.
    pub fn split(&self, limits: &NodeLimits) -> Tree {
        match &self.shape {
            Shape::Branch(halves) => Tree::branch(halves[0].split(limits), halves[1].split(limits)),
            Shape::Leaf(kind) if limits.allows(*kind, self.size) => self.clone(),
            Shape::Leaf(kind) => {
                let frozen = self.size - kind.info_bits(self.size);
                let info: Vec<bool> = (0..self.size).map(|i| i >= frozen).collect();
                Tree::prune_at(&info, self.offset, limits, &|_| None)
            }
        }
    }

    /// Whether this is a `rate0` leaf.
    pub fn is_frozen(&self) -> bool {
        self.shape == Shape::Leaf(Kind::Rate0)
    }

    /// This subtree as a leaf, if it is one.
    pub fn as_leaf(&self) -> Option<Leaf> {
        match self.shape {
            Shape::Leaf(kind) => Some(Leaf { kind, offset: self.offset, size: self.size }),
            Shape::Branch(_) => None,
        }
    }

    /// The two halves, or none for a leaf.
    pub fn children(&self) -> &[Tree] {
        match &self.shape {
            Shape::Leaf(_) => &[],
            Shape::Branch(halves) => &halves[..],
        }
    }

    /// Whether this is a leaf that reads magnitudes, or a branch with a g.
    pub fn reads_magnitudes(&self) -> bool {
        match &self.shape {
            Shape::Leaf(kind) => !matches!(kind.entry().family, Family::Frozen | Family::Signs),
            Shape::Branch(halves) => !halves[1].is_frozen(),
        }
    }

    /// The subtree of this size that holds a position, or the leaf that does, if that is wider.
    pub fn at(&self, position: usize, size: usize) -> &Tree {
        match self.children() {
            [left, right] if self.size > size => {
                if position < right.offset { left } else { right }.at(position, size)
            }
            _ => self,
        }
    }

    /// Its place in a binary heap of all subtrees of `n` positions, the root being 1.
    pub(crate) fn heap_index(&self, n: usize) -> usize {
        (n + self.offset) >> self.size.trailing_zeros()
    }

    /// This subtree, its left child, that one's left child, and so on.
    pub fn spine(&self) -> impl Iterator<Item = &Tree> {
        std::iter::successors(Some(self), |tree| tree.children().first())
    }

    /// This subtree and all below it, in decoding order.
    pub fn walk(&self) -> impl Iterator<Item = &Tree> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let tree = stack.pop()?;
            stack.extend(tree.children().iter().rev());
            Some(tree)
        })
    }

    /// The subtrees that an f or a g feeds, in decoding order.
    pub fn edges(&self) -> impl Iterator<Item = &Tree> {
        self.walk().skip(1).filter(|tree| !tree.is_frozen())
    }

    /// The leaves, left to right.
    pub fn leaves(&self) -> Vec<Leaf> {
        self.walk().filter_map(Tree::as_leaf).collect()
    }

    /// The positions that carry information, ascending.
    pub fn info_positions(&self) -> Vec<usize> {
        self.leaves().iter().flat_map(Leaf::info_positions).collect()
    }

    /// Counts leaves, edges and operations.
    pub fn counts(&self) -> TreeCounts {
        let leaves = self.leaves();
        TreeCounts {
            leaves: leaves.len(),
            modules: leaves.iter().filter(|leaf| leaf.kind != Kind::Rate0).count(),
            edges: self.edges().count(),
            f_g_ops: self.edges().map(|tree| tree.size).sum(),
        }
    }
}
