//! The list engine's way of decoding, in which each fork offers a path just two words.
//!
//! Its leaves are `rate1` and `spc` up to [`WIDEST`], and the grafts. The signs are a path's first
//! word, and the weakest bit mends a parity check. Then come up to [`moves`] forks, each between
//! the words so far and those with the next weakest bit flipped too; of equal totals the former
//! win. A graft has a fork for each of its words. A parity-check bit, or a `rate0` leaf on the
//! left, adds its cost and sorts nothing. A `rate0` leaf on the right is passed over. After a leaf
//! with forks the first path's metric is taken off all. A metric that reaches its largest value
//! stays there, and that path is dead. Stored designs depend on all this.

use super::candidate::*;
use super::{Fork, List, exact, fixed};
use crate::channel::Awgn;
use crate::{
    Arithmetic, Code, Copies, Kind, Leaf, Precision, Recovery, Result, Tree, operating_point,
};

/// The widest polar leaf.
pub const WIDEST: usize = 8;
/// The true LLR that the largest magnitude should stand for: this, for one path and for more, and
/// [`RANGE_PER_LLR`] times that of a noiseless symbol. A list compares the costs of sure bits too.
const RANGE: [f64; 2] = [14.0, 22.0];
const RANGE_PER_LLR: f64 = 2.0;

/// Which engine decodes. A manifest's format tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rules {
    /// Metrics never saturate, and any path may pass the CRC.
    Format2,
    /// Metrics have [`metric_bits`], and only a path within [`plausible`] of the best may pass.
    Format3,
}

/// A path whose metric exceeds the best by this much never passes, for internal LLRs of so many
/// bits.
///
/// A strong message for another RNTI lies a few bits from a word that passes our CRC. Those bits
/// are sure, but their LLRs saturate, so that word costs no more than any other and stays in the
/// list. Such a word may be only four bits away. But the best path then fits almost perfectly, so
/// the bound is also at most a third of this, plus the best path's own metric.
pub fn plausible(internal_bits: u32) -> u32 {
    3 << (internal_bits - 3)
}

/// The width of a metric in an engine for codes up to a length, whose internal LLRs have so many
/// bits.
pub fn metric_bits(n_max: usize, internal_bits: u32) -> u32 {
    internal_bits + n_max.ilog2().max(10) - 7
}

/// Gives an arithmetic the width of metric that an engine for codes up to `n_max` has.
pub fn up_to(mut arithmetic: Arithmetic, n_max: usize) -> Arithmetic {
    let bits = metric_bits(n_max, arithmetic.internal_bits());
    arithmetic.list.iter_mut().for_each(|list| list.metric_bits = bits);
    arithmetic
}

/// Gives an arithmetic the rules of the engine in a design of format 2.
pub fn of_format_2(mut arithmetic: Arithmetic) -> Arithmetic {
    arithmetic.serial = arithmetic.serial.and(Some(Rules::Format2));
    arithmetic
}

/// The most forks at a polar leaf.
pub fn moves(paths: usize) -> usize {
    paths.ilog2() as usize
}

/// How many forks the engine takes at a leaf that has information bits.
pub fn forks(leaf: Leaf, paths: usize) -> usize {
    match leaf.kind.graft() {
        Some(_) => graft_words(leaf.kind).0.len(),
        None => moves(paths).min(leaf.info_positions().len()),
    }
}

/// The words that a graft tries, in locator order, and whether it inverts their blocks of four bits
/// where that is cheaper. Word i is the sum of the words 2^b for the bits b of i.
pub fn graft_words(kind: Kind) -> (Vec<u16>, bool) {
    match Fork::new(kind, 16, 2) {
        Fork::Graft { words, inverts } => (words, inverts),
        Fork::Repeats { .. } | Fork::Flips { .. } => (Vec::new(), false),
    }
}

/// Splits a code's tree into the leaves that the engine decides.
pub fn split(code: &Code) -> Code {
    let mut info = vec![false; code.n()];
    let polar = code.leaves().iter().filter(|leaf| !leaf.kind.is_grafted());
    polar.for_each(|leaf| info[leaf.info_positions()].fill(true));
    let graft = |offset: usize| Some(code.leaf_at(offset).kind).filter(|kind| kind.is_grafted());
    let allowed = |Leaf { kind, offset, size }| match kind {
        Kind::Rate0 => (offset..offset + size).step_by(16).all(|at| graft(at).is_none()),
        _ => matches!(kind, Kind::Rate1 | Kind::Spc) && (kind.min_size()..=WIDEST).contains(&size),
    };
    code.with_tree(Tree::prune_where(&info, 0, &allowed, code.parity_positions(), &graft))
}

/// The engine's arithmetic for a code that is [`split`]. The internal width defaults to the
/// channel's.
pub fn arithmetic(code: &Code, precision: &Precision, paths: usize) -> Result<Arithmetic> {
    precision.check()?;
    List::check_paths(paths)?;
    let bits = precision.internal_bits.unwrap_or(precision.channel_bits);
    let list = List { paths, metric_bits: metric_bits(code.n(), bits) };
    let mut own = Arithmetic::uniform(code, precision.channel_bits, bits).for_list(list, bits);
    own.serial = Some(Rules::Format3);
    if let Some(scale) = precision.input_scale {
        own.input_scale = scale;
        return own.with_copies(code, Copies::Summed, 1);
    }
    let sigma = Awgn::new(operating_point(code), code.rate()).sigma;
    let symbol = 2.0 / (sigma * sigma);
    let limit = f64::from((1 << (bits - 1)) - 1);
    let dropped = 1 << Recovery::new(code.rate_match(), Copies::Summed).shift();
    let copies = (code.rate_match().e() as f64 / code.n() as f64).max(1.0);
    let range = RANGE[usize::from(paths > 1)];
    let inside = symbol * limit * f64::from(dropped) / (range + RANGE_PER_LLR * symbol * copies);
    // The input must hold a symbol and most of its noise.
    let scale = inside.min(f64::from(own.limit()) / (1.0 + 1.5 * sigma));
    let divisor = ((0.5 / scale).ceil() as u32).next_power_of_two().min(1024);
    own.input_scale = ((scale * f64::from(divisor)).round() as u32).max(1);
    own.with_copies(code, Copies::Summed, divisor)
}

/// The leaves of one engine.
#[derive(Debug, Clone)]
pub(super) struct Serial {
    paths: usize,
    /// No path passes whose metric has reached this.
    implausible: f32,
    /// The largest metric. A path that reaches it has an infinite one here.
    dead: f32,
    /// For each type, its [`graft_words`] if the code has it.
    words: [(Vec<u16>, bool); Kind::ALL.len()],
}

impl Serial {
    pub fn new(code: &Code, arithmetic: &Arithmetic) -> Serial {
        let bits = arithmetic.internal_bits();
        let (implausible, dead) = match arithmetic.serial {
            Some(Rules::Format3) => (
                plausible(bits) as f32,
                arithmetic.list().map_or(f32::INFINITY, |list| list.dead() as f32),
            ),
            Some(Rules::Format2) | None => (f32::INFINITY, f32::INFINITY),
        };
        let has = |kind: Kind| kind.is_grafted() && code.leaves().iter().any(|l| l.kind == kind);
        let words = |kind: Kind| if has(kind) { graft_words(kind) } else { Default::default() };
        Serial { paths: arithmetic.paths(), implausible, dead, words: Kind::ALL.map(words) }
    }

    /// How far behind the best a path may not be, given all that the best has cost.
    pub fn bound(&self, best: f32) -> f32 {
        self.implausible.min(self.implausible / 3.0 + best)
    }

    /// Saturates the metrics after a leaf. If they are in order, takes the first off all, and
    /// returns it.
    pub fn settle(&self, has_forked: bool, metrics: &mut [f32]) -> f32 {
        let first = metrics[0];
        if metrics.len() == 1 && first.is_finite() {
            return std::mem::take(&mut metrics[0]);
        }
        let least = if has_forked && first < self.dead { first } else { 0.0 };
        metrics
            .iter_mut()
            .for_each(|own| *own = if *own < self.dead { *own - least } else { f32::INFINITY });
        least
    }

    /// The survivors of paths that have these metrics and LLRs. A parity-check bit is `rate0` here.
    pub fn fork(&self, leaf: Leaf, is_parity: bool, metrics: &[f32], llrs: &[&[f32]]) -> Forked {
        let each = metrics.iter().zip(llrs).enumerate();
        if leaf.kind == Kind::Rate0 {
            let counts = is_parity || leaf.offset & leaf.size == 0;
            let survivors = Vec::from_iter(each.map(|(path, (metric, llrs))| {
                let cost = if counts { repeated_costs(llrs, 1, &[0])[0] } else { 0.0 };
                Candidate { metric: metric + cost, path, choice: 0 }
            }));
            return Forked { survivors, form: Form::Repeated(1) };
        }
        if !leaf.kind.is_grafted() {
            let forked = exact::flips(leaf.kind, self.paths, moves(self.paths), metrics, llrs);
            // Where all are dead, the first path goes on with its first word.
            let lives = forked.survivors[0].metric < self.dead;
            return if lives {
                forked
            } else {
                exact::flips(leaf.kind, 1, 0, &[f32::INFINITY], &llrs[..1])
            };
        }
        let (words, inverts) = &self.words[leaf.kind as usize];
        let mut survivors = Vec::new();
        let weigh = |llrs: &&[f32]| fixed::weighed(llrs, words, *inverts, f32::INFINITY);
        let weighed: Vec<_> = llrs.iter().map(weigh).collect();
        for word in 0..words.len() {
            survivors.extend(weighed.iter().enumerate().map(|(path, (costs, decided))| {
                Candidate { metric: metrics[path] + costs[word], path, choice: decided[word] }
            }));
        }
        keep_cheapest(&mut survivors, self.paths);
        if survivors[0].metric >= self.dead {
            survivors = vec![Candidate { metric: f32::INFINITY, path: 0, choice: 0 }];
        }
        Forked { survivors, form: Form::Located }
    }
}
