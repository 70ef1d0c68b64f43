//! Optimal allocation: a dynamic programme over (subtree, number of information bits).

use super::{Risks, compact, estimate, leaf_error};
use crate::{Kind, Leaf, NodeLimits, NodeSet, Tree};

/// The cheapest way to put each number of information bits into one subtree.
struct Table {
    cost: Vec<f64>,
    choice: Vec<Choice>,
    halves: Option<Box<[Table; 2]>>,
}

#[derive(Clone, Copy)]
enum Choice {
    Leaf(Kind),
    /// It is a branch, with this number of bits in its left half.
    Split(usize),
}

struct Search<'a> {
    k: usize,
    risks: &'a dyn Risks,
    usable: &'a [bool],
    nodes: NodeSet,
    limits: &'a NodeLimits,
    /// What an average leaf costs, in errors.
    price: f64,
    /// What a leaf costs, in average leaves.
    weight: &'a dyn Fn(&Leaf) -> f64,
    /// A subtree of this size is split only if rate matching cuts through it.
    segment: usize,
}

impl Search<'_> {
    fn table(&self, offset: usize, size: usize) -> Table {
        let most = size.min(self.k);
        let fewest = self.k.saturating_sub(self.usable.len() - size);
        let mut cost = vec![f64::INFINITY; most + 1];
        let mut choice = vec![Choice::Split(0); most + 1];
        let usable = &self.usable[offset..offset + size];
        let grafted = Kind::ALL.into_iter().filter(|k| k.is_grafted() && self.nodes.contains(*k));
        for kind in Kind::POLAR.into_iter().chain(grafted).filter(|&k| self.limits.allows(k, size))
        {
            let count = kind.info_bits(size);
            let needed = if kind.is_grafted() { size } else { count };
            if count > most || usable[size - needed..].contains(&false) {
                continue;
            }
            let leaf = Leaf { kind, offset, size };
            let price = self.price * (self.weight)(&leaf);
            let total = leaf_error(&leaf, self.risks) + price;
            if total < cost[count] {
                cost[count] = total;
                choice[count] = Choice::Leaf(kind);
            }
        }
        let cut = usable.contains(&true) && usable.contains(&false);
        if size == 1 || (size == self.segment && !cut) {
            return Table { cost, choice, halves: None };
        }
        let [left, right] = [offset, offset + size / 2].map(|at| self.table(at, size / 2));
        // An edge past a rate0 half costs a g, which also keeps wide nodes whole on a tie.
        let edge = self.price / 4.0;
        for (in_left, left_cost) in left.cost.iter().enumerate().filter(|(_, c)| c.is_finite()) {
            let range = fewest.saturating_sub(in_left)..right.cost.len().min(most + 1 - in_left);
            for in_right in range {
                let total = left_cost + edge + right.cost[in_right];
                if total < cost[in_left + in_right] {
                    cost[in_left + in_right] = total;
                    choice[in_left + in_right] = Choice::Split(in_left);
                }
            }
        }
        Table { cost, choice, halves: Some(Box::new([left, right])) }
    }
}

impl Table {
    fn tree(&self, offset: usize, size: usize, count: usize) -> Tree {
        match self.choice[count] {
            Choice::Leaf(kind) => Tree::leaf(kind, offset, size),
            Choice::Split(in_left) => {
                let [left, right] = &**self.halves.as_ref().expect("a split has halves");
                Tree::branch(
                    left.tree(offset, size / 2, in_left),
                    right.tree(offset + size / 2, size / 2, count - in_left),
                )
            }
        }
    }
}

/// The best layout with as many information bits as `plain`, the ordinary code for these risks.
///
/// Unless it is compact, it has no node narrower than 16, unless rate matching cuts through a
/// segment or no such layout exists, as for (16,4).
pub(super) fn tree(
    plain: &Tree,
    risks: &dyn Risks,
    usable: &[bool],
    nodes: NodeSet,
    limits: &NodeLimits,
    is_compact: bool,
) -> Tree {
    let n = plain.size;
    let k = plain.info_positions().len();
    let leaves = plain.leaves();
    let price = (risks.node_price() * estimate(&leaves, risks) / leaves.len() as f64).max(1e-300);
    let weight = &|leaf: &Leaf| {
        if is_compact { compact::weight(leaf, n) } else { f64::from(leaf.kind != Kind::Rate0) }
    };
    let attempt = |segment: usize| {
        let table = Search { k, risks, usable, nodes, limits, price, weight, segment }.table(0, n);
        table.cost[k].is_finite().then(|| table.tree(0, n, k))
    };
    attempt(if is_compact { compact::SEGMENT } else { 16 })
        .or_else(|| attempt(1))
        .expect("single bits fit every usable position")
}
