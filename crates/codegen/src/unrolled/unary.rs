//! The datapath of an arithmetic with levels. A bus has a plane of signs, and below it a plane for
//! each step that is in use, which says whether the magnitude reaches that step.

use super::binary::{node, select};
use super::choices::{Choices, Wait};
use super::datapath::{Datapath, Left, Parts, Site};
use super::graph::{Call, Graph, Input, Operation, Piece, Placement, Value, Work};
use super::recovery::{self, Channel};
use design::{area_model, area_model::unary as area, delay_model, delay_model::unary as delay};
use polar::{Arithmetic, Family, Kind, Leaf, Levels, Recovery, Step, Tree};
use std::fmt::Display;

pub struct Unary<'a> {
    pub root: &'a Tree,
    pub arithmetic: &'a Arithmetic,
    pub choices: &'a Choices,
}

/// Some LLRs, and the steps that their planes stand for.
#[derive(Clone)]
struct Planes {
    value: Value,
    lanes: usize,
    steps: Vec<u8>,
    /// Whether the planes are in Gray code, which takes fewer.
    packed: bool,
}

#[derive(Clone)]
enum Held {
    /// The inputs of this branch's g, or of one above it.
    Inputs(Planes),
    /// For a left word of zeros, and one of ones.
    Candidates([Planes; 2]),
}

pub struct Bus {
    llr: Planes,
    held: Option<Held>,
    /// The inputs that wait for the branches above, from which these LLRs follow by f alone.
    lenders: Vec<Planes>,
}

impl From<Planes> for Bus {
    fn from(llr: Planes) -> Bus {
        Bus { llr, held: None, lenders: Vec::new() }
    }
}

/// A list of bytes as a parameter: the first is lowest, and so written last.
fn bytes(list: &[u8]) -> String {
    let parts: Vec<String> = list.iter().rev().map(|byte| format!("{byte:02x}")).collect();
    if parts.is_empty() {
        "8'h00".into()
    } else {
        format!("{}'h{}", 8 * list.len(), parts.join("_"))
    }
}

impl Planes {
    fn q(&self) -> usize {
        self.steps.len() + 1
    }

    /// Only the planes of these steps.
    fn only(&self, graph: &mut Graph, name: String, steps: &[u8]) -> Planes {
        if steps == self.steps {
            return self.clone();
        }
        let kept = (0..self.q()).filter(|&at| self.steps.get(at).is_none_or(|s| steps.contains(s)));
        let plane =
            |at: usize| Piece::Slice { value: self.value, low: at * self.lanes, bits: self.lanes };
        let value = graph.gather(name, kept.map(plane));
        graph.place(value.0, Placement::Attached);
        Planes { value, steps: steps.into(), ..*self }
    }

    /// With a binary word of `qo` − 1 bits for each level.
    fn encode(&self, graph: &mut Graph, name: String, words: &[u8], qo: u32, tracks: f64) -> Value {
        let parameters: &[(_, &dyn Display)] =
            &[("M", &self.lanes), ("Q", &self.q()), ("QO", &qo), ("WORDS", &bytes(words))];
        let work = Work::new(
            [delay::recode(self.steps.len(), self.lanes * qo as usize)],
            self.lanes,
            tracks,
        );
        let inputs = &[("llr", self.value)];
        graph.instance(
            name.clone(),
            Call::new("unary_encode", format!("encode_{name}"), parameters, inputs),
            work,
        )
    }

    fn pack(self, graph: &mut Graph, name: String, wanted: bool) -> Planes {
        let steps = self.steps.len();
        if !wanted || steps < 3 {
            return self;
        }
        let gray: Vec<u8> = (0..=steps as u8).map(|level| level ^ level >> 1).collect();
        Planes {
            value: self.encode(graph, name, &gray, Levels::bits(steps), area::encode(steps)),
            packed: true,
            ..self
        }
    }

    fn unpack(&self, graph: &mut Graph, name: String) -> Planes {
        if !self.packed {
            return self.clone();
        }
        let (steps, inputs) = (self.steps.len(), &[("gray", self.value)]);
        let parameters: &[(_, &dyn Display)] =
            &[("M", &self.lanes), ("Q", &Levels::bits(steps)), ("QO", &self.q())];
        let work = Work::new(
            [delay::recode(steps, self.lanes * self.q())],
            self.lanes,
            area::decode(steps),
        );
        let call = Call::new("unary_decode", format!("decode_{name}"), parameters, inputs);
        Planes { value: graph.instance(name, call, work), packed: false, ..self.clone() }
    }

    fn f(&self, graph: &mut Graph, name: String, instance: String) -> Planes {
        let (lanes, inputs) = (self.lanes / 2, &[("llr", self.value)]);
        let parameters: &[(_, &dyn Display)] = &[("M", &lanes), ("Q", &self.q())];
        let work = Work::new([delay::f(lanes * self.q())], lanes, area::f(self.steps.len()));
        let value =
            graph.instance(name, Call::new("pe_f_unary", instance, parameters, inputs), work);
        Planes { value, lanes, ..self.clone() }
    }
}

fn levels(step: &Step) -> &Levels {
    step.levels.as_ref().expect("every g and every leaf that reads magnitudes has levels")
}

impl Unary<'_> {
    /// A g for each word of the left child. Synthesis shares all that does not depend on the word.
    fn gs(
        &self,
        graph: &mut Graph,
        right: Site,
        step: &Step,
        inputs: &Planes,
        lefts: &[Left],
    ) -> Vec<Planes> {
        let (steps, lanes, count) =
            (self.arithmetic.steps(right.tree), step.size, inputs.steps.len());
        let (qo, values, thresholds) =
            (steps.len() + 1, bytes(&levels(step).values), bytes(&steps));
        let parameters: &[(_, &dyn Display)] = &[
            ("M", &lanes),
            ("Q", &inputs.q()),
            ("QO", &qo),
            ("VALUES", &values),
            ("STEPS", &thresholds),
        ];
        let one = |(index, (left, suffix)): (usize, &Left)| {
            let (site, phase) = (Site { suffix, ..right }, delay::g(count, lanes, lanes * qo));
            let (early, late) = (left.and_then(|parts| parts.early), left.map(|parts| parts.late));
            let late = Input {
                slack: delay::staircase(count),
                ..graph.input_or_zeros("left", late, lanes)
            };
            let tracks = [
                area::staircase(count, steps.len()) + area::g(steps.len()),
                area::g(steps.len()),
                0.0,
            ][index.min(if self.arithmetic.paths() > 1 { 1 } else { 2 })];
            let ports = &[("llr", inputs.value)];
            let tracks = tracks + if early.is_some() { area_model::XOR } else { 0.0 };
            let call = Call {
                late: Some(late),
                ..Call::new("pe_g_unary", site.name("g"), parameters, ports)
            };
            let value = graph.instance(site.name("llr"), call, Work::new([phase], lanes, tracks));
            let early = graph.input_or_zeros("early", early, lanes);
            if let Operation::Instance { inputs, .. } = &mut graph.blocks[value.0].operation {
                inputs.insert(1, early);
            }
            Planes { value, lanes, steps: steps.clone(), packed: false }
        };
        lefts.iter().enumerate().map(one).collect()
    }

    fn hold(&self, graph: &mut Graph, branch: Site, g: &Step, bus: &Bus) -> Held {
        let (wait, steps) = (self.choices.wait(branch.tree), &levels(g).steps);
        let mut lenders = bus.lenders.iter().rev();
        let lender = lenders.find(|lender| steps.iter().all(|step| lender.steps.contains(step)));
        if let (Wait::Borrowed, Some(lender)) = (wait, lender) {
            return Held::Inputs(lender.clone());
        }
        let inputs = bus.llr.only(graph, branch.name("g_inputs"), steps);
        let packed = wait != Wait::Inputs && wait != Wait::Candidates;
        if wait != Wait::Candidates && wait != Wait::PackedCandidates {
            return Held::Inputs(inputs.pack(graph, branch.name("packed"), packed));
        }
        let lefts = [0, 1].map(|word| {
            let suffix = format!("{}_{}", branch.suffix, ["plus", "minus"][word as usize]);
            let name = Site { suffix: &suffix, ..branch.child(0) }.name("x");
            let value = graph.gather(name, [Piece::Constant { count: g.size, bits: 1, word }]);
            (Some(value.into()), suffix)
        });
        let both = self.gs(graph, branch.child(1), g, &inputs, &lefts);
        Held::Candidates([0, 1].map(|at| {
            let name = Site { suffix: &lefts[at].1, ..branch.child(1) }.name("packed");
            both[at].clone().pack(graph, name, packed)
        }))
    }

    /// The inputs of a branch's g, from what waited: its own, or those of a branch above.
    fn restore(&self, graph: &mut Graph, branch: Site, held: &Planes, steps: &[u8]) -> Planes {
        let suffix = &format!("_for_{}{}", branch.tree.size, branch.suffix);
        let site = |lanes: usize| Site { tree: self.root.at(branch.tree.offset, lanes), suffix };
        let mut llr = held.unpack(graph, site(held.lanes).name("unpacked"));
        llr = llr.only(graph, site(held.lanes).name("llr"), steps);
        while llr.lanes > branch.tree.size {
            llr = llr.f(graph, site(llr.lanes / 2).name("llr"), site(llr.lanes / 2).name("f"));
        }
        llr
    }
}

impl Datapath for Unary<'_> {
    type Bus = Bus;

    fn channel(&self, graph: &mut Graph, root: Site, recovery: &Recovery) -> Bus {
        (graph.overlaps, graph.is_unary) = (true, true);
        let (lanes, q, steps) =
            (root.tree.size, self.arithmetic.channel_bits(), self.arithmetic.steps(root.tree));
        let Channel { value, twos } =
            recovery::channel(graph, recovery, lanes, q, "channel".into(), true);
        let (qo, inputs) = (steps.len() + 1, &[("llr", value)]);
        let parameters: &[(_, &dyn Display)] = &[
            ("M", &lanes),
            ("Q", &q),
            ("TWOS", &u8::from(twos)),
            ("QO", &qo),
            ("STEPS", &bytes(&steps)),
        ];
        let work = Work::new([delay::compare(q, lanes * qo)], lanes, area::compare(q, steps.len()));
        let call = Call::new("unary_compare", root.name("compare"), parameters, inputs);
        Planes { value: graph.instance(root.name("llr"), call, work), lanes, steps, packed: false }
            .into()
    }

    fn f(&self, graph: &mut Graph, branch: Site, _: &Step, g: Option<&Step>, bus: &mut Bus) -> Bus {
        let left = branch.child(0);
        let inputs =
            bus.llr.only(graph, branch.name("f_inputs"), &self.arithmetic.steps(left.tree));
        let llr = inputs.f(graph, left.name("llr"), left.name("f"));
        let first = graph.blocks.len();
        bus.held = g.map(|g| self.hold(graph, branch, g, bus));
        graph.place(first, Placement::After(llr.value));
        let mut lenders = bus.lenders.clone();
        if let Some(Held::Inputs(own)) = &bus.held {
            lenders.extend((own.lanes == branch.tree.size).then(|| own.clone()));
        }
        Bus { llr, held: None, lenders }
    }

    fn g(
        &self,
        graph: &mut Graph,
        branch: Site,
        step: &Step,
        bus: &Bus,
        lefts: &[Left],
    ) -> Vec<Bus> {
        let (right, first) = (branch.child(1), graph.blocks.len());
        let results = match bus.held.clone().unwrap_or(Held::Inputs(bus.llr.clone())) {
            Held::Inputs(held) => {
                let inputs = self.restore(graph, branch, &held, &levels(step).steps);
                graph.place(first, Placement::Attached);
                self.gs(graph, right, step, &inputs, lefts)
            }
            Held::Candidates([plus, minus]) => {
                let both = [
                    plus.unpack(graph, right.name("plus")),
                    minus.unpack(graph, right.name("minus")),
                ];
                let pieces = both.each_ref().map(|planes| graph.whole(planes.value));
                let candidates = graph.gather(right.name("candidates"), pieces);
                graph.place(first, Placement::Attached);
                let one = |(left, suffix): &Left| {
                    let site = Site { suffix, ..right };
                    let word = left.map(|parts| parts.joined(graph, site.name("left")));
                    let left = graph.input_or_zeros("left", word, step.size);
                    Planes {
                        value: select(graph, site, plus.q(), candidates, left),
                        ..both[0].clone()
                    }
                };
                lefts.iter().map(one).collect()
            }
        };
        results.into_iter().map(Bus::from).collect()
    }

    fn waiting(&self, graph: &mut Graph, branch: Site, g: &Step, bus: &Bus) -> (Value, Bus) {
        let planes = match &bus.held {
            Some(Held::Inputs(own)) if own.lanes == branch.tree.size => own.clone(),
            Some(Held::Inputs(lent)) => self.restore(graph, branch, lent, &levels(g).steps),
            Some(Held::Candidates(_)) | None => bus.llr.clone(),
        };
        (planes.value, planes.into())
    }

    fn with_value(&self, bus: &Bus, value: Value) -> Bus {
        Planes { value, ..bus.llr.clone() }.into()
    }

    fn binary(&self, graph: &mut Graph, leaf: Site, step: &Step, bus: &Bus) -> Value {
        let (levels, tracks) = (levels(step), area::encode(bus.llr.steps.len()));
        bus.llr.encode(graph, leaf.name("values"), &levels.values, levels.value_bits(), tracks)
    }

    fn leaf(
        &self,
        graph: &mut Graph,
        site: Site,
        step: &Step,
        kind: Kind,
        bus: &Bus,
        split: bool,
    ) -> Parts {
        let (llr, size, leaf) =
            (&bus.llr, step.size, Leaf { kind, offset: step.offset, size: step.size });
        let Some(levels) = &step.levels else {
            return node(
                graph,
                site,
                kind,
                (llr.value, 1),
                &[],
                delay_model::node(kind, size, 1).into(),
            )
            .into();
        };
        let (mut phases, tracks) = (delay::node(leaf, levels), area::leaf(leaf, levels));
        if !delay::is_native(leaf, levels) {
            let q = levels.value_bits();
            let values = llr.encode(graph, site.name("values"), &levels.values, q, 0.0);
            return node(graph, site, kind, (values, q), &[], Work::new(phases, size, tracks))
                .into();
        }
        let values = bytes(&levels.values);
        let mut extra: Vec<(_, &dyn Display)> =
            vec![if kind.adds() { ("VALUES", &values) } else { ("UNARY", &1) }];
        let flips = split && matches!(kind.entry().family, Family::Checks | Family::Votes);
        let early = flips.then(|| {
            extra.push(("FLIPS", &1));
            phases[0].bits -= size;
            phases[1].delay -= delay::LAST_XOR;
            phases[1].alone -= delay::LAST_XOR;
            let signs = llr.only(graph, site.name("signs"), &[]).value;
            graph.place(signs.0, Placement::After(llr.value));
            signs
        });
        Parts {
            early,
            late: node(
                graph,
                site,
                kind,
                (llr.value, llr.q() as u32),
                &extra,
                Work::new(phases, size, tracks),
            ),
        }
    }
}
