//! Turns the plan of a list into a dataflow graph. Each path has its own PEs, from the first fork
//! on.

mod fork;

use super::datapath::{Datapath, Site};
use super::draft::Draft;
use super::flips::Flips;
use super::message::{self, Check};
use super::nr_checks;
use super::paths::{self, Ancestry, Paths, suffixes};
use crate::unrolled::graph::{Piece, Placement, Value};
use polar::{Code, Fork, Kernels, Kind, List, Plan, Step, Tree};
use std::collections::BTreeMap;

/// The graph from `in_llr` to the winner's message.
pub fn build<D: Datapath>(
    mut graph: Draft,
    code: &Code,
    plan: &Plan,
    forks: &[Fork],
    list: List,
    datapath: D,
    flips: Flips,
) -> Draft {
    let ancestry = Ancestry::new();
    let check = Check::new(code);
    graph.overlaps = true;
    Flow {
        graph,
        code,
        plan,
        forks,
        list,
        datapath,
        flips,
        ancestry,
        metrics: None,
        check,
        bits: Vec::new(),
        remainders: None,
        checks: BTreeMap::new(),
    }
    .finish()
}

struct Flow<'a, D> {
    graph: Draft,
    code: &'a Code,
    plan: &'a Plan,
    forks: &'a [Fork],
    list: List,
    datapath: D,
    flips: Flips<'a>,
    ancestry: Ancestry,
    metrics: Option<Value>,
    check: Option<Check>,
    /// The information bits so far, subtree by subtree, and what they add to the CRC.
    bits: Vec<(&'a Tree, Paths<Value>)>,
    remainders: Option<Paths<Value>>,
    /// The sum so far of each parity-check bit.
    checks: BTreeMap<usize, Paths<Value>>,
}

impl<D: Datapath> Kernels for Flow<'_, D> {
    type Llrs = Paths<D::Bus>;
    type Word = Paths<Value>;

    fn f(&mut self, step: &Step, parent: &mut Self::Llrs) -> Self::Llrs {
        let tree = self.code.tree().at(step.offset, 2 * step.size);
        let g = self.plan.sibling(step);
        let suffixes = suffixes(parent.each.len());
        let one = |(bus, suffix): (&mut D::Bus, &String)| {
            self.datapath.f(&mut self.graph, Site { tree, suffix }, step, g, bus)
        };
        let each = parent.each.iter_mut().zip(&suffixes).map(one).collect();
        self.ancestry.now(each)
    }

    fn g(&mut self, step: &Step, parent: &Self::Llrs, left: Option<&Self::Word>) -> Self::Llrs {
        let tree = self.code.tree().at(step.offset, 2 * step.size);
        if let Some(left) = left {
            nr_checks::checks_after(self.code, tree)
                .for_each(|check| self.add_to_check(check, &tree.children()[0], left));
        }
        let word =
            |(path, suffix): (usize, String)| (left.map(|left| left.each[path].into()), suffix);
        let lefts: Vec<_> =
            suffixes(self.ancestry.count()).into_iter().enumerate().map(word).collect();
        let graph = &mut self.graph;
        let datapath = &self.datapath;
        let branch = Site { tree, suffix: "" };
        let each = if let [shared] = &parent.each[..] {
            datapath.g(graph, branch, step, shared, &lefts)
        } else {
            let first = graph.blocks.len();
            let suffixes = suffixes(parent.each.len());
            let waiting = |(bus, suffix): (&D::Bus, &String)| {
                datapath.waiting(graph, Site { tree, suffix }, step, bus)
            };
            let (each, buses): (Vec<Value>, Vec<D::Bus>) =
                parent.each.iter().zip(&suffixes).map(waiting).unzip();
            graph.place(first, Placement::Attached);
            let own = self.ancestry.inherit(
                graph,
                &branch.name("inherited"),
                &Paths { forks: parent.forks, each },
            );
            let one = |(value, left): (Value, &(_, String))| {
                let branch = Site { tree, suffix: &left.1 };
                let bus = datapath.with_value(&buses[0], value);
                datapath.g(graph, branch, step, &bus, std::slice::from_ref(left))
            };
            own.into_iter().zip(&lefts).flat_map(one).collect()
        };
        if tree.size == self.code.n() {
            let signs = |graph: &mut Draft| datapath.signs(graph, branch, &parent.each[0]);
            self.flips.start(graph, signs, lefts[0].0);
        } else {
            self.flips.advance(graph);
        }
        if let Some(left) = left.filter(|_| message::is_last(self.code, tree)) {
            let first = self.graph.blocks.len();
            self.decided(&tree.children()[0], left);
            self.graph.place(first, Placement::After(Value(first - 1)));
        }
        self.ancestry.now(each)
    }

    fn leaf(&mut self, step: &Step, kind: Kind, llrs: Self::Llrs) -> Self::Word {
        let tree = self.code.tree().at(step.offset, step.size);
        let suffixes = suffixes(llrs.each.len());
        let binary = |(bus, suffix): (&D::Bus, &String)| {
            self.datapath.binary(&mut self.graph, Site { tree, suffix }, step, bus)
        };
        let mut values: Vec<Value> = llrs.each.iter().zip(&suffixes).map(binary).collect();
        let q = self.graph.blocks[values[0].0].bits() / step.size;
        let site = Site { tree, suffix: "" };
        let fork = &self.forks[self.ancestry.forks()];
        // A parity-check bit is a frozen one, once its LLR is turned to suit its value.
        let sums = self.checks.remove(&step.offset);
        let graph = &mut self.graph;
        let before =
            sums.iter().flat_map(|sums| self.ancestry.inherit(graph, &site.name("sum"), sums));
        for ((llr, sum), suffix) in values.iter_mut().zip(Vec::from_iter(before)).zip(&suffixes) {
            let terms = vec![vec![graph.whole(*llr)], vec![Piece::zeros(q - 1), graph.whole(sum)]];
            *llr = graph.sum(Site { tree, suffix }.name("turned"), terms);
        }
        let mut words = if values.len() * fork.candidates() == 1 {
            // Only a parity-check bit came before, so there is nothing to choose.
            let own = Piece::Constant { count: 1, bits: 1, word: 1 };
            self.ancestry.fork(1, graph.gather(site.name("parents"), [own]));
            vec![graph.gather(site.name("x"), [Piece::zeros(step.size)])]
        } else {
            let leaf = fork::Leaf { site, fork, list: self.list, q: q as u32 };
            let forked = leaf.build(graph, &values, self.metrics);
            self.ancestry.fork(forked.count, forked.parents);
            self.metrics = Some(forked.metrics);
            forked.words
        };
        if let Some(sums) = &sums {
            words = self.ancestry.inherit(graph, &site.name("check"), sums);
        }
        self.flips.advance(graph);
        let words = self.ancestry.now(words);
        if kind != Kind::Rate0 && message::is_last(self.code, tree) {
            self.decided(tree, &words);
        }
        words
    }

    fn combine(&mut self, step: &Step, halves: [Option<Self::Word>; 2]) -> Self::Word {
        let tree = self.code.tree().at(step.offset, step.size);
        if message::is_last(self.code, tree) {
            return self.ancestry.now(Vec::new());
        }
        let name = Site { tree, suffix: "" }.name("left");
        let halves = halves
            .map(|half| half.map(|half| self.ancestry.inherit(&mut self.graph, &name, &half)));
        let one = |(path, suffix): (usize, &String)| {
            let own = halves.each_ref().map(|half| half.as_ref().map(|words| words[path]));
            self.graph.combine(Site { tree, suffix }.name("x"), own, step.size / 2)
        };
        let each = suffixes(self.ancestry.count()).iter().enumerate().map(one).collect();
        self.ancestry.now(each)
    }
}

impl<'a, D: Datapath> Flow<'a, D> {
    /// Adds a subtree's word on each path to the sum of a later parity-check bit.
    fn add_to_check(&mut self, check: usize, tree: &Tree, words: &Paths<Value>) {
        let graph = &mut self.graph;
        let name = Site { tree, suffix: "" }.name(&format!("check_{check}_before"));
        let before = self.checks.get(&check).map(|old| self.ancestry.inherit(graph, &name, old));
        let add = |(path, suffix): (usize, &String)| {
            let so_far = before.as_ref().map(|all| all[path]);
            nr_checks::add_to_check(
                graph,
                self.code,
                Site { tree, suffix },
                words.each[path],
                check,
                so_far,
            )
        };
        let each = suffixes(words.each.len()).iter().enumerate().map(add).collect();
        self.checks.insert(check, self.ancestry.now(each));
    }

    /// Takes the information bits out of a subtree's word on each path, and adds them to its CRC.
    fn decided(&mut self, tree: &'a Tree, words: &Paths<Value>) {
        let graph = &mut self.graph;
        let code = self.code;
        let suffixes = suffixes(words.each.len());
        let sites = || suffixes.iter().map(|suffix| Site { tree, suffix });
        let bits = |(site, &x): (Site, &Value)| match code.systematic() {
            true => graph.gather(site.name("bits"), message::shown(code, x)),
            false => message::unencode(graph, site, x),
        };
        let each: Vec<Value> = sites().zip(&words.each).map(bits).collect();
        if let Some(check) = &self.check {
            let first = message::info_index(code, tree.offset);
            let name = Site { tree, suffix: "" }.name("crc_before");
            let before =
                self.remainders.as_ref().map(|old| self.ancestry.inherit(graph, &name, old));
            let add = |(path, site): (usize, Site)| {
                check.add(
                    graph,
                    &site.name("crc"),
                    before.as_ref().map(|all| all[path]),
                    each[path],
                    first,
                )
            };
            self.remainders = Some(self.ancestry.now(sites().enumerate().map(add).collect()));
        }
        self.bits.push((tree, self.ancestry.now(each)));
    }

    /// A pointer to the path that wins, and whether its CRC holds.
    fn winner(&mut self) -> (Value, Option<Piece>) {
        let graph = &mut self.graph;
        let count = self.ancestry.count();
        let Some((check, remainders)) = self.check.as_ref().zip(self.remainders.as_ref()) else {
            return (
                graph.gather("winner".into(), [Piece::Constant { count: 1, bits: count, word: 1 }]),
                None,
            );
        };
        let remainders = self.ancestry.inherit(graph, "remainder", remainders);
        let remainders = paths::join(graph, "all_remainders".into(), &remainders);
        let value = check.winner(graph, remainders, self.metrics);
        (
            graph.slice("winner".into(), value, 0, count),
            Some(Piece::Slice { value, low: count, bits: 1 }),
        )
    }

    fn finish(mut self) -> Draft {
        let root = Site { tree: self.code.tree(), suffix: "" };
        let heard = nr_checks::heard(&mut self.graph, self.code);
        let llr = self.datapath.channel(&mut self.graph, root, self.plan.recovery());
        let words = self.plan.run(&mut self, Paths { forks: 0, each: vec![llr] });
        if self.code.systematic() {
            self.decided(root.tree, &words);
        }
        let (winner, holds) = self.winner();
        let mut parts = Vec::new();
        for (tree, bits) in &self.bits {
            let graph = &mut self.graph;
            let site = Site { tree, suffix: "" };
            let mut pointer = winner;
            if bits.forks < self.ancestry.forks() {
                let pointers = self.ancestry.pointers(graph, bits.forks);
                pointer = paths::pick(
                    graph,
                    site.name("winner"),
                    pointers,
                    self.ancestry.count(),
                    winner,
                );
            }
            let all = paths::join(graph, site.name("all_bits"), &bits.each);
            parts.push(paths::pick(graph, site.name("message"), all, bits.each.len(), pointer));
        }
        let pieces = message::message(&self.graph, self.code, &parts);
        let holds = holds.map(|flag| nr_checks::unless_silent(&mut self.graph, flag, heard));
        let flips = self.flips.finish(&mut self.graph);
        self.graph.gather("message".into(), flips.into_iter().chain(pieces).chain(holds));
        self.graph.prune();
        self.graph
    }
}
