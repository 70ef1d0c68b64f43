//! The blocks behind `out_flips`. [`Monitor`] says what they count.
//!
//! The count is a tree of adders, which is too slow for one stage and too wide to wait. So it grows
//! a level at a time beside the decoding of the right half, and never holds that up.

use super::datapath::Parts;
use super::draft::Draft;
use crate::unrolled::graph::{Call, Piece, Placement, Value};
use design::cost::Part;
use polar::internal::Monitor;

/// The root's LLRs as its g has them. Their signs are the top plane.
pub struct Signs {
    pub llr: Value,
    /// Whether they wait for that g in any case.
    pub wait: bool,
}

/// A count that is under way: so many words of so many bits are still to be added up.
struct Count {
    words: Value,
    count: usize,
    bits: usize,
}

/// The lanes of a value from `low` on, with zeros for those that are not watched.
fn watched(monitor: &Monitor, value: Value, mut low: usize) -> Vec<Piece> {
    let piece = |run: &[bool]| {
        let bits = run.len();
        low += bits;
        if run[0] { Piece::Slice { value, low: low - bits, bits } } else { Piece::zeros(bits) }
    };
    monitor.watched().chunk_by(|a, b| a == b).map(piece).collect()
}

impl Count {
    /// Starts it, with a word of one bit for each lane.
    fn start(
        graph: &mut Draft,
        monitor: &Monitor,
        signs: impl FnOnce(&mut Draft) -> Signs,
        left: Option<Parts>,
    ) -> Count {
        let first = graph.blocks.len();
        let lanes = monitor.watched().len();
        let Signs { llr, wait } = signs(graph);
        let plane = graph.blocks[llr.0].bits() - 2 * lanes;
        let halves = [plane, plane + lanes].map(|low| watched(monitor, llr, low));
        let differ = graph.sum("signs_differ".into(), halves.into());
        // The part of the word that comes late passes only one gate, as it does in the g.
        let parts = [("early", left.and_then(|own| own.early)), ("all", left.map(|own| own.late))];
        let mut clashes = differ;
        for (name, part) in parts {
            let Some(part) = part else { continue };
            let terms = vec![vec![graph.whole(clashes)], watched(monitor, part, 0)];
            clashes = graph.sum(format!("{name}_clashes"), terms);
        }

        graph.place(first, Placement::After(Value(first - 1)));
        if !wait {
            graph.blocks[differ.0].placement = Placement::After(llr);
        }
        Count { words: clashes, count: lanes, bits: 1 }
    }

    /// Adds one level. The first takes four bits at a time, since adders of single bits are
    /// wasteful.
    fn add_level(&mut self, graph: &mut Draft) {
        let Count { words, bits, .. } = *self;
        let count = self.count / if bits == 1 { 4 } else { 2 };
        let name = format!("flips_in_{count}");
        let instance = format!("add_{name}");
        *self = if bits == 1 {
            let parameters = &[("M", &count as _)];
            let inputs = &[("bits", words)];
            let call = Call::new("count_ones", instance, parameters, inputs);
            Count { words: graph.instance(name, call, Part::CountOnes { count }), count, bits: 3 }
        } else {
            let parameters = &[("M", &count as _), ("W", &bits as _)];
            let inputs = &[("words", words)];
            let call =
                Call { output: "sums", ..Call::new("add_halves", instance, parameters, inputs) };
            let words = graph.instance(name, call, Part::Adders { count, bits });
            Count { words, count, bits: bits + 1 }
        };
    }

    /// Adds all levels that are left.
    fn finish(mut self, graph: &mut Draft) -> Piece {
        while self.count > 1 {
            self.add_level(graph);
        }
        graph.whole(self.words)
    }
}

/// Follows the plan's steps, and counts if the decoder has a monitor.
pub struct Flips<'a> {
    monitor: Option<&'a Monitor>,
    count: Option<Count>,
}

impl<'a> Flips<'a> {
    pub fn new(monitor: Option<&'a Monitor>) -> Flips<'a> {
        Flips { monitor, count: None }
    }

    /// Whether the decoder has a monitor.
    pub fn is_wanted(&self) -> bool {
        self.monitor.is_some()
    }

    /// Is called straight after the root's g. `left` is the left half's word, unless that is
    /// frozen.
    pub fn start(
        &mut self,
        graph: &mut Draft,
        signs: impl FnOnce(&mut Draft) -> Signs,
        left: Option<Parts>,
    ) {
        self.count = self.monitor.map(|monitor| Count::start(graph, monitor, signs, left));
    }

    /// Is called after each other g and each leaf. Adds a level beside that block, if any is left.
    pub fn advance(&mut self, graph: &mut Draft) {
        if let Some(count) = self.count.as_mut().filter(|own| own.count > 1) {
            count.add_level(graph);
            graph.place(count.words.0, Placement::After(Value(count.words.0 - 1)));
        }
    }

    /// The count, if there is one.
    pub fn finish(self, graph: &mut Draft) -> Option<Piece> {
        self.count.map(|count| count.finish(graph))
    }
}
