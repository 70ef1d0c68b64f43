//! Turns the plan into the decoder's dataflow graph.

use super::choices::Choices;
use super::datapath::{Datapath, Site};
use super::graph::{Call, Graph, Input, Piece, Placement, Value, Work, named};
use super::{binary::Binary, unary::Unary};
use design::{Hold, area_model, delay_model};
use polar::{Arithmetic, Code, Kernels, Kind, Leaf, Op, Plan, Step, Tree};

/// The graph from `in_llr` to the message bits, with the same thing waiting for every g.
pub fn decoder(code: &Code, arithmetic: &Arithmetic, hold: Hold) -> Graph {
    build(code, arithmetic, &Plan::new(code, Some(arithmetic)), &Choices::new(hold))
}

/// The same, with a choice for each branch.
pub(super) fn build(code: &Code, arithmetic: &Arithmetic, plan: &Plan, choices: &Choices) -> Graph {
    let channel_bits = arithmetic.channel_bits();
    let graph = Graph::new("in_llr", code.e() * channel_bits as usize);
    if arithmetic.has_levels() {
        let datapath = Unary { root: code.tree(), arithmetic, choices };
        Flow { graph, code, plan, choices, datapath, message: Vec::new() }.finish()
    } else {
        let datapath = Binary { channel_bits, holds_candidates: choices.hold != Hold::Inputs };
        Flow { graph, code, plan, choices, datapath, message: Vec::new() }.finish()
    }
}

struct Flow<'a, D> {
    graph: Graph,
    code: &'a Code,
    plan: &'a Plan,
    choices: &'a Choices,
    datapath: D,
    message: Vec<Piece>,
}

/// Something for each copy of the hardware, with the suffix of the names in that copy.
type Copies<T> = Vec<(T, String)>;

impl<'a, D: Datapath> Kernels for Flow<'a, D> {
    type Llrs = Copies<D::Bus>;
    type Word = Copies<Value>;

    fn f(&mut self, step: &Step, parent: &mut Self::Llrs) -> Self::Llrs {
        let (tree, right) = (self.tree(step, 2), step.offset + step.size);
        let g = self
            .plan
            .steps()
            .iter()
            .find(|g| (g.op, g.offset, g.size) == (Op::G, right, step.size));
        let one = |(bus, suffix): &mut (D::Bus, String)| {
            (self.datapath.f(&mut self.graph, Site { tree, suffix }, step, g, bus), suffix.clone())
        };
        parent.iter_mut().map(one).collect()
    }

    fn g(&mut self, step: &Step, parent: &Self::Llrs, left: Option<&Self::Word>) -> Self::Llrs {
        let (tree, mut right) = (self.tree(step, 2), Vec::new());
        for (copy, (bus, suffix)) in parent.iter().enumerate() {
            let branch = Site { tree, suffix };
            let lefts = match (left, self.choices.speculated(tree)) {
                (None, _) => vec![(
                    Input { port: "left", source: (None, step.size), slack: 0 },
                    suffix.clone(),
                )],
                (Some(left), None) => {
                    vec![(self.graph.input("left", left[copy].0), suffix.clone())]
                }
                (Some(_), Some(leaf)) => self.outcomes(branch.child(0), leaf),
            };
            let buses = self.datapath.g(&mut self.graph, branch, step, bus, &lefts);
            right.extend(buses.into_iter().zip(lefts.into_iter().map(|left| left.1)));
        }
        if let Some(left) = left.filter(|_| self.is_last(tree)) {
            self.unencode(&tree.children()[0], left[0].0);
        }
        right
    }

    fn leaf(&mut self, step: &Step, kind: Kind, llrs: Self::Llrs) -> Self::Word {
        let tree = self.tree(step, 1);
        let one = |(bus, suffix): (D::Bus, String)| {
            (
                self.datapath.leaf(
                    &mut self.graph,
                    Site { tree, suffix: &suffix },
                    step,
                    kind,
                    &bus,
                ),
                suffix,
            )
        };
        let word: Self::Word = llrs.into_iter().map(one).collect();
        if self.is_last(tree) {
            self.unencode(tree, word[0].0);
        }
        word
    }

    fn combine(&mut self, step: &Step, [left, mut right]: [Option<Self::Word>; 2]) -> Self::Word {
        let tree = self.tree(step, 1);
        if self.is_last(tree) {
            if let (Some(left), None) = (left, right) {
                self.unencode(&tree.children()[0], left[0].0);
            }
            return Vec::new();
        }
        if let (Some(left), Some(words), Some(_)) = (&left, &right, self.choices.speculated(tree)) {
            let each = left.iter().zip(words.chunks(words.len() / left.len()));
            right = Some(
                each.map(|(left, words)| self.choose(&tree.children()[1], left, words)).collect(),
            );
        }
        let copies = left.iter().chain(&right).take(1).flatten().enumerate();
        let one = |(copy, (_, suffix)): (usize, &(Value, String))| {
            let halves = [&left, &right].map(|half| half.as_ref().map(|words| words[copy].0));
            (
                self.graph.combine(Site { tree, suffix }.name("x"), halves, step.size / 2),
                suffix.clone(),
            )
        };
        copies.map(one).collect()
    }
}

impl<'a, D: Datapath> Flow<'a, D> {
    fn finish(mut self) -> Graph {
        let root = Site { tree: self.code.tree(), suffix: "" };
        let llr = self.datapath.channel(&mut self.graph, root, self.plan.recovery());
        let word = self.plan.run(&mut self, vec![(llr, String::new())]);
        for bits in
            self.code.leaves().iter().map(Leaf::info_positions).filter(|_| self.code.systematic())
        {
            self.message.push(Piece::Slice { value: word[0].0, low: bits.start, bits: bits.len() });
        }
        self.graph.gather("message".into(), self.message);
        self.graph
    }

    /// A step's subtree, or with `times` = 2 its parent.
    fn tree(&self, step: &Step, times: usize) -> &'a Tree {
        self.code.tree().at(step.offset, times * step.size)
    }

    /// Whether nothing needs a subtree's word, as on the right edge of the tree. The word of its
    /// left half is then turned into message bits as soon as g has used it, so that nothing is ever
    /// held both as partial sums and as message.
    fn is_last(&self, tree: &Tree) -> bool {
        !self.code.systematic() && tree.offset + tree.size == self.code.n()
    }

    /// Every word of a leaf that repeats a few bits, in the order of its first bits.
    fn outcomes(&mut self, site: Site, leaf: Leaf) -> Copies<Input> {
        let free = leaf.kind.info_bits(leaf.size);
        let bits = free.next_power_of_two();
        let outcome = |index: u32| {
            let word = index | ((index.count_ones() % 2) << free) & ((1 << bits) - 1);
            let suffix = format!("{}_if{index}", site.suffix);
            let pattern = Piece::Constant { count: leaf.size / bits, bits, word };
            let value = self.graph.gather(Site { suffix: &suffix, ..site }.name("x"), [pattern]);
            self.graph.place(value.0, Placement::Attached);
            (self.graph.input("left", value), suffix)
        };
        (0..1 << free).map(outcome).collect()
    }

    /// The word of a right child that was decoded for every outcome of its sibling.
    fn choose(
        &mut self,
        tree: &Tree,
        (left, suffix): &(Value, String),
        words: &[(Value, String)],
    ) -> (Value, String) {
        let (site, decided) = (Site { tree, suffix }, words.len().ilog2());
        let pieces: Vec<Piece> = words.iter().map(|word| self.graph.whole(word.0)).collect();
        let all = self.graph.gather(site.name("outcomes"), pieces);
        self.graph.place(all.0, Placement::Attached);
        let (parameters, inputs) = (
            &[("M", &tree.size as _), ("BITS", &decided as _)],
            &[("words", all), ("left", *left)],
        );
        let work = Work::new(
            [delay_model::unary::choose(decided, tree.size)],
            tree.size * words.len(),
            area_model::SELECT / 2.0,
        );
        (
            self.graph.instance(
                site.name("x"),
                Call::new("choose", site.name("choose"), parameters, inputs),
                work,
            ),
            suffix.clone(),
        )
    }

    /// Appends the message bits in a subtree's word. Grafted nodes show theirs before the last four
    /// stages of the transform.
    fn unencode(&mut self, tree: &Tree, x: Value) {
        let first = self.graph.blocks.len();
        let leaves: Vec<_> =
            tree.leaves().into_iter().filter(|l| !l.info_positions().is_empty()).collect();
        let grafted = leaves.iter().filter(|leaf| leaf.kind.is_grafted()).count();
        let rest = if grafted > 0 { 16 } else { tree.size };
        let segments = self.graph.transform(named("segments", tree), x, rest, tree.size);
        let u = self.graph.transform(
            named("u", tree),
            segments,
            1,
            if grafted < leaves.len() { rest } else { 1 },
        );
        let pieces = leaves.iter().map(|leaf| Piece::Slice {
            value: if leaf.kind.is_grafted() { segments } else { u },
            low: leaf.info_positions().start - tree.offset,
            bits: leaf.info_positions().len(),
        });
        let bits = self.graph.gather(named("bits", tree), pieces);
        self.graph.place(first, Placement::After(Value(first - 1)));
        self.message.push(self.graph.whole(bits));
    }
}
