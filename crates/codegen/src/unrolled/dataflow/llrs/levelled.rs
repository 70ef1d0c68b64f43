//! The datapath of an arithmetic with levels: on unary buses for an ASIC, and on packed ones for an
//! FPGA.

use super::binary::{node, select};
use super::planes::{Form, Planes, bytes};
use super::recovery::{self, Channel};
use super::{Parameters, packed_leaf};
use crate::unrolled::dataflow::choices::{Choices, Wait};
use crate::unrolled::dataflow::datapath::{Datapath, Left, Parts, Site};
use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::dataflow::flips::Signs;
use crate::unrolled::graph::{Call, Operation, Piece, Placement, Value};
use design::cost::{Part, Share};
use polar::{Arithmetic, Family, Kind, Leaf, Levels, Recovery, Step, Tree};

pub struct Levelled<'a> {
    pub root: &'a Tree,
    pub arithmetic: &'a Arithmetic,
    pub choices: &'a Choices,
    /// If `in_llr` waits in any case: how the root's LLRs are made of it again.
    pub lends_input: Option<&'a Recovery>,
}

#[derive(Clone)]
enum Held {
    /// The inputs of this branch's g, or of one above it.
    Inputs(Planes),
    /// For a left word of zeros, and one of ones.
    Candidates([Planes; 2]),
    /// Nothing but `in_llr`.
    Port,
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

fn levels(step: &Step) -> &Levels {
    step.levels.as_ref().expect("every g and every leaf that reads magnitudes has levels")
}

impl Levelled<'_> {
    /// The root's LLRs, with these steps.
    fn compared(&self, graph: &mut Draft, root: Site, recovery: &Recovery, steps: &[u8]) -> Planes {
        let lanes = root.tree.size;
        let q = self.arithmetic.channel_bits();
        let Channel { value, twos } =
            recovery::channel(graph, recovery, lanes, q, format!("channel{}", root.suffix), true);
        let form =
            if graph.target.is_fpga() && !steps.is_empty() { Form::Packed } else { Form::Unary };
        let planes = Planes { value, lanes, steps: steps.into(), form };
        let qo = planes.q();
        let inputs = &[("llr", value)];
        let twos = u8::from(twos);
        let step_list = bytes(steps);
        let count = steps.len();
        let mut parameters: Parameters =
            vec![("M", &lanes), ("Q", &q), ("TWOS", &twos), ("QO", &qo), ("STEPS", &step_list)];
        let (module, part) = if form == Form::Packed {
            parameters.push(("COUNT", &count));
            // A magnitude is compared without its sign.
            let inputs = q - 1 + u32::from(twos);
            ("packed_compare", Part::Table { lanes, inputs, outputs: qo - 1 })
        } else {
            ("unary_compare", Part::Compare { lanes, q, steps: count })
        };
        let call = Call::new(module, root.name("compare"), &parameters, inputs);
        Planes { value: graph.instance(root.name("llr"), call, part), ..planes }
    }

    /// A g for each word of the left child. Synthesis shares all that does not depend on the word.
    fn gs(
        &self,
        graph: &mut Draft,
        right: Site,
        step: &Step,
        inputs: &Planes,
        lefts: &[Left],
    ) -> Vec<Planes> {
        let steps = self.arithmetic.steps(right.tree);
        let result = Planes { lanes: step.size, steps, ..inputs.clone() };
        let lanes = step.size;
        let q = inputs.q();
        let qo = result.q();
        let steps = inputs.steps.len();
        let out = result.steps.len();
        let values = bytes(&levels(step).values);
        let step_list = bytes(&result.steps);
        let level_count = steps + 1;
        let mut parameters: Parameters =
            vec![("M", &lanes), ("Q", &q), ("QO", &qo), ("VALUES", &values), ("STEPS", &step_list)];
        if inputs.form == Form::Packed {
            parameters.push(("LEVELS", &level_count));
            parameters.push(("COUNT", &out));
            if graph.target.splits_g(q) {
                parameters.push(("SPLIT", &1));
            }
        }
        let one = |(index, (left, suffix)): (usize, &Left)| {
            let early = left.and_then(|parts| parts.early);
            let late = left.map(|parts| parts.late);
            let share = match index {
                0 => Share::Whole,
                2.. if self.arithmetic.paths() == 1 => Share::Nothing,
                _ => Share::Late,
            };
            let (module, part) = if inputs.form == Form::Packed {
                ("pe_g_packed", Part::PackedG { lanes, q, qo })
            } else {
                ("pe_g_unary", Part::UnaryG { lanes, steps, out, share, early: early.is_some() })
            };
            let site = Site { suffix, ..right };
            let ports = &[("llr", inputs.value)];
            let late = Some(graph.input_or_zeros("left", late, lanes));
            let call = Call { late, ..Call::new(module, site.name("g"), &parameters, ports) };
            let value = graph.instance(site.name("llr"), call, part);
            graph.discount(value, graph.target.share_of_g(level_count));
            let early = graph.input_or_zeros("early", early, lanes);
            if let (Operation::Instance { inputs, .. }, Form::Unary) =
                (&mut graph.blocks[value.0].operation, result.form)
            {
                inputs.insert(1, early);
            }
            Planes { value, ..result.clone() }
        };
        lefts.iter().enumerate().map(one).collect()
    }

    fn hold(&self, graph: &mut Draft, branch: Site, g: &Step, bus: &Bus) -> Held {
        let wait = self.choices.wait(branch.tree);
        let steps = &levels(g).steps;
        let mut lenders = bus.lenders.iter().rev();
        let lender = lenders.find(|lender| steps.iter().all(|step| lender.steps.contains(step)));
        if let (Wait::Borrowed, Some(lender)) = (wait, lender) {
            return Held::Inputs(lender.clone());
        }
        let may_borrow = wait == Wait::Borrowed || branch.tree.size == self.root.size;
        if may_borrow && branch.tree.offset == 0 && self.lends_input.is_some() {
            return Held::Port;
        }
        let inputs = bus.llr.only(graph, branch.name("g_inputs"), steps);
        let packed = wait != Wait::Inputs && wait != Wait::Candidates;
        if wait != Wait::Candidates && wait != Wait::PackedCandidates {
            return Held::Inputs(inputs.shrunk(graph, branch.name("packed"), packed));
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
            both[at].clone().shrunk(graph, name, packed)
        }))
    }

    /// The inputs of a branch's g, from what waited: its own, or those of a branch above.
    fn restore(&self, graph: &mut Draft, branch: Site, held: &Held, steps: &[u8]) -> Planes {
        let suffix = &format!("_for_{}{}", branch.tree.size, branch.suffix);
        let site = |lanes: usize| Site { tree: self.root.at(branch.tree.offset, lanes), suffix };
        let mut llr = match (held, self.lends_input) {
            (Held::Inputs(held), _) => held.unshrunk(graph, site(held.lanes).name("unpacked")),
            (_, Some(recovery)) => self.compared(graph, site(self.root.size), recovery, steps),
            _ => unreachable!("only inputs are restored"),
        };
        while llr.lanes > branch.tree.size {
            let own = site(llr.lanes);
            let half = site(llr.lanes / 2);
            llr = llr.f(graph, [own.name("kept"), half.name("llr"), half.name("f")], steps);
        }
        llr.only(graph, site(llr.lanes).name("kept"), steps)
    }
}

impl Datapath for Levelled<'_> {
    type Bus = Bus;

    fn channel(&self, graph: &mut Draft, root: Site, recovery: &Recovery) -> Bus {
        graph.overlaps = true;
        graph.is_unary = true;
        self.compared(graph, root, recovery, &self.arithmetic.steps(root.tree)).into()
    }

    fn f(&self, graph: &mut Draft, branch: Site, _: &Step, g: Option<&Step>, bus: &mut Bus) -> Bus {
        let left = branch.child(0);
        let names = [branch.name("f_inputs"), left.name("llr"), left.name("f")];
        let llr = bus.llr.f(graph, names, &self.arithmetic.steps(left.tree));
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
        graph: &mut Draft,
        branch: Site,
        step: &Step,
        bus: &Bus,
        lefts: &[Left],
    ) -> Vec<Bus> {
        let right = branch.child(1);
        let first = graph.blocks.len();
        let results = match bus.held.clone().unwrap_or(Held::Inputs(bus.llr.clone())) {
            held @ (Held::Inputs(_) | Held::Port) => {
                let inputs = self.restore(graph, branch, &held, &levels(step).steps);
                graph.place(first, Placement::Attached);
                self.gs(graph, right, step, &inputs, lefts)
            }
            Held::Candidates([plus, minus]) => {
                let both = [
                    plus.unshrunk(graph, right.name("plus")),
                    minus.unshrunk(graph, right.name("minus")),
                ];
                let pieces = both.each_ref().map(|planes| graph.whole(planes.value));
                let candidates = graph.gather(right.name("candidates"), pieces);
                graph.place(first, Placement::Attached);
                let one = |(left, suffix): &Left| {
                    let site = Site { suffix, ..right };
                    let word = left.map(|parts| parts.joined(graph, site.name("left")));
                    let left = graph.input_or_zeros("left", word, step.size);
                    Planes {
                        value: select(graph, site, both[0].q() as usize, candidates, left),
                        ..both[0].clone()
                    }
                };
                lefts.iter().map(one).collect()
            }
        };
        results.into_iter().map(Bus::from).collect()
    }

    fn waiting(&self, graph: &mut Draft, branch: Site, g: &Step, bus: &Bus) -> (Value, Bus) {
        let planes = match &bus.held {
            Some(Held::Inputs(own)) if own.lanes == branch.tree.size => own.clone(),
            Some(lent @ (Held::Inputs(_) | Held::Port)) => {
                self.restore(graph, branch, lent, &levels(g).steps)
            }
            Some(Held::Candidates(_)) | None => bus.llr.clone(),
        };
        (planes.value, planes.into())
    }

    fn signs(&self, graph: &mut Draft, root: Site, bus: &Bus) -> Signs {
        let (llr, wait) = match (&bus.held, self.lends_input) {
            (Some(Held::Inputs(held)), _) => (held.value, true),
            (Some(Held::Port), Some(recovery)) => {
                let q = self.arithmetic.channel_bits();
                let name = "channel_for_flips".into();
                (recovery::channel(graph, recovery, root.tree.size, q, name, true).value, true)
            }
            (held, _) => (bus.llr.value, held.is_none()),
        };
        Signs { llr, wait }
    }

    fn with_value(&self, bus: &Bus, value: Value) -> Bus {
        Planes { value, ..bus.llr.clone() }.into()
    }

    fn binary(&self, graph: &mut Draft, leaf: Site, step: &Step, bus: &Bus) -> Value {
        let levels = levels(step);
        bus.llr.encode(graph, leaf.name("values"), &levels.values, levels.value_bits(), false)
    }

    fn leaf(
        &self,
        graph: &mut Draft,
        site: Site,
        step: &Step,
        kind: Kind,
        bus: &Bus,
        split: bool,
    ) -> Parts {
        let leaf = Leaf { kind, offset: step.offset, size: step.size };
        let Some(levels) = &step.levels else {
            let part = Part::Node { kind, size: step.size, q: 1, midpoint: false };
            return node(graph, site, kind, (bus.llr.value, 1), &[], part).into();
        };
        if bus.llr.form == Form::Packed
            && let Some(word) = packed_leaf::word(graph, site, kind, &bus.llr, levels)
        {
            return word.into();
        }
        let flips = split && matches!(kind.entry().family, Family::Checks | Family::Votes);
        let part = Part::LevelNode { leaf, levels, flips };
        if !Part::reads_unary(leaf, levels) {
            let q = levels.value_bits();
            let values = bus.llr.encode(graph, site.name("values"), &levels.values, q, true);
            return node(graph, site, kind, (values, q), &[], part).into();
        }
        let llr = bus.llr.unary(graph, site.name("unary"));
        let values = bytes(&levels.values);
        let mut extra: Parameters =
            vec![if kind.adds() { ("VALUES", &values) } else { ("UNARY", &1) }];
        let early = flips.then(|| {
            extra.push(("FLIPS", &1));
            let signs = llr.only(graph, site.name("signs"), &[]).value;
            graph.place(signs.0, Placement::After(llr.value));
            signs
        });
        Parts { early, late: node(graph, site, kind, (llr.value, llr.q()), &extra, part) }
    }
}
