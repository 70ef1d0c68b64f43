//! Turns the plan into the decoder's dataflow graph.

pub(super) mod choices;
mod datapath;
pub(crate) mod draft;
pub(super) mod encoder;
mod flips;
mod list;
mod llrs;
mod message;
mod nr_checks;
mod paths;
mod word;

use super::graph::{Call, Graph, Piece, Placement, Value};
use choices::Choices;
use datapath::{Datapath, Left, Site};
use design::internal::UnrollOptions;
use design::{Hold, Target, cost::Part};
use draft::Draft;
use flips::Flips;
use llrs::binary::Binary;
use llrs::levelled::Levelled;
use message::Message;
use polar::internal::Monitor;
use polar::{Arithmetic, Code, Fork, Kernels, Kind, Leaf, List, Plan, Step, Tree};
use std::collections::BTreeMap;
use word::Word;

/// The graph from `in_llr` to the message bits, with the same thing waiting for every g.
pub fn decoder(code: &Code, arithmetic: &Arithmetic, hold: Hold) -> Graph {
    let choices = Choices::new(hold, arithmetic, Target::Asic);
    Builder::new(code, arithmetic, &UnrollOptions::default()).build(&choices).graph
}

/// Builds the graph of one decoder, for any choices.
pub(super) struct Builder<'a> {
    code: &'a Code,
    arithmetic: &'a Arithmetic,
    pub plan: Plan,
    list: Option<(List, Vec<Fork>)>,
    target: Target,
    /// Whether frames may be tried again, so that `in_llr` waits to the last stage in any case.
    keeps_input: bool,
    monitor: Option<Monitor>,
}

/// The value that is `in_llr` in the last stage, in a decoder that keeps it.
pub(super) const KEPT: &str = "last_llr";

impl<'a> Builder<'a> {
    pub fn new(code: &'a Code, arithmetic: &'a Arithmetic, options: &UnrollOptions) -> Builder<'a> {
        let plan = Plan::new(code, Some(arithmetic));
        let list = arithmetic.list().map(|list| (list, plan.forks(list.paths)));
        Builder {
            code,
            arithmetic,
            plan,
            list,
            target: options.target,
            keeps_input: options.retries.is_some(),
            monitor: options.monitor.clone(),
        }
    }

    pub fn build(&self, choices: &Choices) -> Draft {
        let arithmetic = self.arithmetic;
        let channel_bits = self.arithmetic.channel_bits();
        if arithmetic.has_levels() {
            let recovery = self.plan.recovery();
            let lends_input = (self.keeps_input && recovery.most_copies() == 1).then_some(recovery);
            self.on(Levelled { root: self.code.tree(), arithmetic, choices, lends_input }, choices)
        } else {
            self.on(
                Binary { channel_bits, holds_candidates: choices.hold != Hold::Inputs },
                choices,
            )
        }
    }

    fn on(&self, datapath: impl Datapath, choices: &Choices) -> Draft {
        let Builder { code, ref plan, .. } = *self;
        let bits = code.e() * self.arithmetic.channel_bits() as usize;
        let graph = Draft::new("in_llr", bits, self.target);
        let flips = Flips::new(self.monitor.as_ref());
        let mut graph = match &self.list {
            Some((list, forks)) => list::build(graph, code, plan, forks, *list, datapath, flips),
            None => Flow {
                beside: (self.target.is_fpga()
                    && !code.systematic()
                    && code.tree().walk().all(|tree| choices.speculated(tree).is_none()))
                .then(BTreeMap::new),
                graph,
                code,
                plan,
                choices,
                datapath,
                message: Message::new(code),
                flips,
                checks: BTreeMap::new(),
            }
            .finish(),
        };
        if self.keeps_input {
            graph.blocks[0].phases = self.target.cost(Part::Reentry { bits }).phases;
            let input = graph.whole(Value(0));
            let last = graph.gather(KEPT.into(), [input]).0;
            // The output stays the last block.
            graph.blocks.swap(last - 1, last);
        }
        graph
    }
}

struct Flow<'a, D> {
    graph: Draft,
    code: &'a Code,
    plan: &'a Plan,
    choices: &'a Choices,
    datapath: D,
    message: Message,
    flips: Flips<'a>,
    /// Where storage is cheaper than logic, message bits travel beside the partial sums, and are
    /// not worked out of those again. This has them for each finished subtree, by its offset.
    beside: Option<BTreeMap<usize, Value>>,
    /// The sum so far of each parity-check bit.
    checks: BTreeMap<usize, Value>,
}

/// Something for each copy of the hardware, with the suffix of the names in that copy.
type Copies<T> = Vec<(T, String)>;

impl<'a, D: Datapath> Kernels for Flow<'a, D> {
    type Llrs = Copies<D::Bus>;
    type Word = Copies<Word<'a>>;

    fn f(&mut self, step: &Step, parent: &mut Self::Llrs) -> Self::Llrs {
        let tree = self.tree(step, 2);
        let g = self.plan.sibling(step);
        let one = |(bus, suffix): &mut (D::Bus, String)| {
            (self.datapath.f(&mut self.graph, Site { tree, suffix }, step, g, bus), suffix.clone())
        };
        parent.iter_mut().map(one).collect()
    }

    fn g(&mut self, step: &Step, parent: &Self::Llrs, left: Option<&Self::Word>) -> Self::Llrs {
        let tree = self.tree(step, 2);
        let mut right = Vec::new();
        for (copy, (bus, suffix)) in parent.iter().enumerate() {
            let branch = Site { tree, suffix };
            let word = left.map(|left| &left[copy].0);
            let lefts = match self.choices.speculated(tree) {
                Some(leaf) => self.outcomes(branch.child(0), leaf),
                None => {
                    vec![(word.map(|word| word.parts(&mut self.graph, suffix)), suffix.clone())]
                }
            };
            for (check, word) in
                nr_checks::checks_after(self.code, tree).filter_map(|check| Some((check, word?)))
            {
                let x = word.whole(&mut self.graph, suffix);
                let so_far = self.checks.remove(&check);
                let sum = nr_checks::add_to_check(
                    &mut self.graph,
                    self.code,
                    branch.child(0),
                    x,
                    check,
                    so_far,
                );
                self.checks.insert(check, sum);
            }
            let buses = self.datapath.g(&mut self.graph, branch, step, bus, &lefts);
            if copy == 0 && tree.size == self.code.n() && self.flips.is_wanted() {
                let left = match &lefts[..] {
                    [(parts, _)] => *parts,
                    _ => word.map(|word| word.whole(&mut self.graph, suffix).into()),
                };
                let signs = |graph: &mut Draft| self.datapath.signs(graph, branch, bus);
                self.flips.start(&mut self.graph, signs, left);
            } else if copy == 0 {
                self.flips.advance(&mut self.graph);
            }
            right.extend(buses.into_iter().zip(lefts.into_iter().map(|left| left.1)));
            let first = self.graph.blocks.len();
            if let Some(x) = word.map(|word| word.whole(&mut self.graph, suffix))
                && message::is_last(self.code, tree)
            {
                self.unencode(&tree.children()[0], x);
            }
            self.graph.place(first, Placement::After(Value(first - 1)));
        }
        right
    }

    fn leaf(&mut self, step: &Step, kind: Kind, llrs: Self::Llrs) -> Self::Word {
        let tree = self.tree(step, 1);
        let split =
            self.graph.splits_words() && step.positions().end < self.code.n() && llrs.len() == 1;
        let one = |(bus, suffix): (D::Bus, String)| {
            if step.is_parity {
                let sum = self
                    .checks
                    .get(&step.offset)
                    .map_or(Piece::zeros(1), |&sum| self.graph.whole(sum));
                let x = self.graph.gather(Site { tree, suffix: "" }.name("x"), [sum]);
                return (Word::new(tree, x.into()), suffix);
            }
            let parts = self.datapath.leaf(
                &mut self.graph,
                Site { tree, suffix: &suffix },
                step,
                kind,
                &bus,
                split,
            );
            (Word::new(tree, parts), suffix)
        };
        let word: Self::Word = llrs.into_iter().map(one).collect();
        self.flips.advance(&mut self.graph);
        if let Some(beside) = &mut self.beside {
            let x = word[0].0.whole(&mut self.graph, "");
            let bits = message::of_leaf(&mut self.graph, Site { tree, suffix: "" }, kind, x);
            beside.insert(tree.offset, bits);
        }
        if message::is_last(self.code, tree) {
            let x = word[0].0.whole(&mut self.graph, "");
            self.unencode(tree, x);
        }
        word
    }

    fn combine(&mut self, step: &Step, [left, right]: [Option<Self::Word>; 2]) -> Self::Word {
        let tree = self.tree(step, 1);
        let graph = &mut self.graph;
        let whole = |(word, suffix): (Word, String)| (word.whole(graph, &suffix), suffix);
        let left: Option<Copies<Value>> = left.map(|words| words.into_iter().map(whole).collect());
        if message::is_last(self.code, tree) {
            if let (Some(left), None) = (left, right) {
                self.unencode(&tree.children()[0], left[0].0);
            }
            return Vec::new();
        }
        if let Some(beside) = &mut self.beside {
            let halves = tree.children().iter().filter_map(|half| beside.remove(&half.offset));
            let pieces = Vec::from_iter(halves.map(|value| self.graph.whole(value)));
            if !pieces.is_empty() {
                beside.insert(
                    tree.offset,
                    self.graph.gather(Site { tree, suffix: "" }.name("bits"), pieces),
                );
            }
        }
        let Some(mut right) = right else {
            let alone = |(x, suffix): (Value, String)| {
                let x = self.graph.combine(
                    Site { tree, suffix: &suffix }.name("x"),
                    [Some(x), None],
                    step.size / 2,
                );
                (Word::new(tree, x.into()), suffix)
            };
            return left.into_iter().flatten().map(alone).collect();
        };
        if let (Some(left), Some(_)) = (&left, self.choices.speculated(tree)) {
            let each = left.iter().zip(right.chunks(right.len() / left.len()));
            right =
                each.map(|(left, words)| self.choose(&tree.children()[1], left, words)).collect();
        }
        let one = |(copy, (word, suffix)): (usize, (Word<'a>, String))| {
            (
                word.above(&mut self.graph, tree, &suffix, left.as_ref().map(|left| left[copy].0)),
                suffix,
            )
        };
        right.into_iter().enumerate().map(one).collect()
    }
}

impl<'a, D: Datapath> Flow<'a, D> {
    fn finish(mut self) -> Draft {
        let root = Site { tree: self.code.tree(), suffix: "" };
        let heard = nr_checks::heard(&mut self.graph, self.code);
        let llr = self.datapath.channel(&mut self.graph, root, self.plan.recovery());
        let word = self.plan.run(&mut self, vec![(llr, String::new())]);
        if self.code.systematic() {
            let value = word[0].0.whole(&mut self.graph, "");
            let bits = self.graph.gather(root.name("bits"), message::shown(self.code, value));
            self.message.push(&mut self.graph, root, bits);
        }
        let flips = self.flips.finish(&mut self.graph);
        self.message.finish(&mut self.graph, self.code, heard, flips);
        // Nothing reads the LLR of a parity-check bit. On an FPGA the same may hold for a word that
        // is made again from its pieces, and for a last word whose bits came beside it.
        if !self.code.parity_positions().is_empty() || self.graph.target.is_fpga() {
            self.graph.prune();
        }
        self.graph
    }

    /// A step's subtree, or with `times` = 2 its parent.
    fn tree(&self, step: &Step, times: usize) -> &'a Tree {
        self.code.tree().at(step.offset, times * step.size)
    }

    /// Every word of a leaf that repeats a few bits, in the order of its first bits.
    fn outcomes(&mut self, site: Site, leaf: Leaf) -> Vec<Left> {
        let (bits, words) = leaf.kind.repeated_words(leaf.size);
        let outcome = |(index, word): (usize, u32)| {
            let suffix = format!("{}_if{index}", site.suffix);
            let pattern = Piece::Constant { count: leaf.size / bits, bits, word };
            let value = self.graph.gather(Site { suffix: &suffix, ..site }.name("x"), [pattern]);
            self.graph.place(value.0, Placement::Attached);
            (Some(value.into()), suffix)
        };
        words.into_iter().enumerate().map(outcome).collect()
    }

    /// The word of a right child that was decoded for every outcome of its sibling.
    fn choose(
        &mut self,
        tree: &'a Tree,
        (left, suffix): &(Value, String),
        words: &[(Word, String)],
    ) -> (Word<'a>, String) {
        let site = Site { tree, suffix };
        let decided = words.len().ilog2();
        let values: Vec<Value> =
            words.iter().map(|(word, own)| word.whole(&mut self.graph, own)).collect();
        let pieces: Vec<Piece> = values.into_iter().map(|value| self.graph.whole(value)).collect();
        let all = self.graph.gather(site.name("outcomes"), pieces);
        self.graph.place(all.0, Placement::Attached);
        let parameters = &[("M", &tree.size as _), ("BITS", &decided as _)];
        let inputs = &[("words", all), ("left", *left)];
        let x = self.graph.instance(
            site.name("x"),
            Call::new("choose", site.name("choose"), parameters, inputs),
            Part::Choose { size: tree.size, words: words.len() },
        );
        (Word::new(tree, x.into()), suffix.clone())
    }

    /// Appends the message bits in a subtree's word.
    fn unencode(&mut self, tree: &Tree, x: Value) {
        let site = Site { tree, suffix: "" };
        let known = self.beside.as_mut().and_then(|beside| beside.remove(&tree.offset));
        let bits = known.unwrap_or_else(|| message::unencode(&mut self.graph, site, x));
        self.message.push(&mut self.graph, site, bits);
    }
}
