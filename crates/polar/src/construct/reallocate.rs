//! The re-allocation of the paper's appendix, and a completion for when it runs out of bits.

use super::{grafted_kind, mask};
use crate::{NodeLimits, NodeSet, Tree};

/// How far the completion's running total of information bits may stray from the ranking's.
const DRIFT: usize = 32;

struct Segments<'a> {
    /// The usable positions, most reliable first.
    order: &'a [usize],
    /// For each segment of 16, the places in `order` of its usable positions, ascending.
    ranks: Vec<Vec<usize>>,
    nodes: NodeSet,
}

impl Segments<'_> {
    /// Whether a node takes so many bits. A segment that rate matching cuts takes any number.
    fn supports(&self, segment: usize, count: usize) -> bool {
        let whole = self.ranks[segment].len() == 16;
        !whole || count <= 3 || count >= 13 || grafted_kind(count, self.nodes).is_some()
    }

    /// The appendix as printed: a slow segment hands its weakest bit to the best frozen position
    /// of a later segment that can take one. `None` if no such position is left.
    fn literal(&self, k: usize, mut counts: Vec<usize>) -> Option<Vec<usize>> {
        // A position that is passed over or taken is never looked at again.
        let mut candidates = self.order[k..].iter().map(|position| position / 16);
        for segment in 0..counts.len() {
            while !self.supports(segment, counts[segment]) {
                let takes = |count: usize| !(3..11).contains(&count);
                let later = candidates.find(|&other| other > segment && takes(counts[other]))?;
                counts[segment] -= 1;
                counts[later] += 1;
            }
        }
        Some(counts)
    }

    /// The supported counts that sum to K and take the most reliable positions. A position weighs
    /// e^(60·rank/N), since its error rate grows about so fast along the ranking.
    fn completed(&self, k: usize, ranked: &[usize]) -> Option<Vec<usize>> {
        let weight =
            |rank: usize| libm::exp(60.0 * (rank as f64 - k as f64) / self.order.len() as f64);
        let mut cost = [f64::INFINITY; 2 * DRIFT + 1];
        cost[DRIFT] = 0.0;
        let mut choices = Vec::new();
        for (segment, ranks) in self.ranks.iter().enumerate() {
            let mut next = [f64::INFINITY; 2 * DRIFT + 1];
            let mut choice = [0; 2 * DRIFT + 1];
            for count in (0..=ranks.len()).filter(|&count| self.supports(segment, count)) {
                let own: f64 = ranks[..count].iter().map(|&rank| weight(rank)).sum();
                for (drift, before) in cost.iter().enumerate() {
                    let to = (drift + count).wrapping_sub(ranked[segment]);
                    if next.get(to).is_some_and(|&best| before + own < best) {
                        next[to] = before + own;
                        choice[to] = count;
                    }
                }
            }
            cost = next;
            choices.push(choice);
        }
        cost[DRIFT].is_finite().then(|| {
            let mut counts = ranked.to_vec();
            let mut drift = DRIFT;
            for segment in (0..counts.len()).rev() {
                counts[segment] = choices[segment][drift];
                drift = drift + ranked[segment] - counts[segment];
            }
            counts
        })
    }
}

/// The re-allocated code, or `None` where no nodes of 16 add up to K, as for (16,4).
pub(super) fn tree(
    order: &[usize],
    k: usize,
    usable: &[bool],
    nodes: NodeSet,
    limits: &NodeLimits,
) -> Option<Tree> {
    let n = usable.len();
    if n < 16 {
        return None;
    }
    let mut ranks = vec![Vec::new(); n / 16];
    order.iter().enumerate().for_each(|(rank, position)| ranks[position / 16].push(rank));
    let ranked: Vec<usize> = ranks.iter().map(|r| r.partition_point(|&rank| rank < k)).collect();
    let segments = Segments { order, ranks, nodes };
    let counts = segments.literal(k, ranked.clone()).or_else(|| segments.completed(k, &ranked))?;

    let mut positions = Vec::new();
    for (segment, (ranks, &count)) in segments.ranks.iter().zip(&counts).enumerate() {
        if ranks.len() == 16 {
            positions.extend(16 * segment + 16 - count..16 * segment + 16);
        } else {
            positions.extend(ranks[..count].iter().map(|&rank| order[rank]));
        }
    }
    let graft = |offset: usize| {
        grafted_kind(counts[offset / 16], nodes).filter(|_| segments.ranks[offset / 16].len() == 16)
    };
    Some(Tree::prune_at(&mask(&positions, k, n), 0, limits, &graft))
}
