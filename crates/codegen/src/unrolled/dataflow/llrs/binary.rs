//! The datapath of an arithmetic without levels: signs and binary magnitudes, as in the paper.

use super::{Parameters, recovery};
use crate::unrolled::dataflow::datapath::{Datapath, Left, Parts, Site};
use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::dataflow::flips::Signs;
use crate::unrolled::graph::{Call, Input, Piece, Value};
use design::cost::Part;
use polar::{Family, Format, Kind, Recovery, Step};

pub struct Binary {
    pub channel_bits: u32,
    /// Whether g's candidates wait, and not its inputs.
    pub holds_candidates: bool,
}

pub struct Bus {
    llr: Value,
    candidates: Option<Value>,
}

impl From<Value> for Bus {
    fn from(llr: Value) -> Bus {
        Bus { llr, candidates: None }
    }
}

/// One of the PE modules that take a parent's LLRs to `child`.
fn pe(
    graph: &mut Draft,
    what: &str,
    child: Site,
    step: &Step,
    llr: Value,
    late: Option<Input>,
) -> Value {
    let q = step.input.bits;
    let lanes = step.size;
    let Format { bits: qo, shift, carry, .. } = step.format;
    let (value, output, part) = match what {
        "f" => ("llr", "result", Part::F { lanes, q, qo }),
        "g" => ("llr", "result", Part::G { lanes, q, qo, both: false }),
        _ => ("candidates", "candidates", Part::G { lanes, q, qo, both: true }),
    };
    let mut parameters: Parameters = vec![("M", &lanes), ("Q", &q), ("QO", &qo), ("SHIFT", &shift)];
    if carry {
        parameters.push(("CARRY", &1));
    }
    let is_chained = what == "g" && graph.target.is_fpga() && q > 1;
    let call = Call {
        module: &format!("pe_{what}{}", if is_chained { "_chained" } else { "" }),
        name: child.name(what),
        parameters: &parameters,
        inputs: &[("llr", llr)],
        late,
        output,
    };
    graph.instance(child.name(value), call, part)
}

/// The choice between g's candidates, which are `q` planes each on any kind of bus.
pub fn select(graph: &mut Draft, right: Site, q: usize, candidates: Value, left: Input) -> Value {
    let size = right.tree.size;
    let inputs = &[("candidates", candidates)];
    let parameters: &[(_, &dyn std::fmt::Display)] = &[("M", &size), ("Q", &q)];
    let call = Call {
        late: Some(left),
        ..Call::new("pe_g_select", right.name("g_select"), parameters, inputs)
    };
    graph.instance(right.name("llr"), call, Part::Select { bits: size * q })
}

/// A node module on `q` planes. `extra` are its parameters besides; with `VALUES`, it is the type's
/// module for unary buses.
pub fn node(
    graph: &mut Draft,
    leaf: Site,
    kind: Kind,
    (llr, q): (Value, u32),
    extra: &[(&'static str, &dyn std::fmt::Display)],
    part: Part,
) -> Value {
    let parameters =
        [&[("M", &leaf.tree.size as &dyn std::fmt::Display), ("Q", &q)], extra].concat();
    let has = |name: &str| extra.iter().any(|parameter| parameter.0 == name);
    let module = &format!("node_{kind}{}", if has("VALUES") { "_unary" } else { "" });
    let inputs = &[("llr", llr)];
    let call =
        Call { output: "x", ..Call::new(module, leaf.name(kind.name()), &parameters, inputs) };
    graph.clocked(leaf.name(if has("FLIPS") { "flips" } else { "x" }), call, part)
}

impl Datapath for Binary {
    type Bus = Bus;

    fn channel(&self, graph: &mut Draft, root: Site, recovery: &Recovery) -> Bus {
        recovery::channel(
            graph,
            recovery,
            root.tree.size,
            self.channel_bits,
            root.name("llr"),
            false,
        )
        .value
        .into()
    }

    fn f(
        &self,
        graph: &mut Draft,
        branch: Site,
        step: &Step,
        g: Option<&Step>,
        bus: &mut Bus,
    ) -> Bus {
        let left = pe(graph, "f", branch.child(0), step, bus.llr, None);
        let early = g.filter(|_| self.holds_candidates);
        bus.candidates =
            early.map(|g| pe(graph, "g_candidates", branch.child(1), g, bus.llr, None));
        left.into()
    }

    fn g(
        &self,
        graph: &mut Draft,
        branch: Site,
        step: &Step,
        bus: &Bus,
        lefts: &[Left],
    ) -> Vec<Bus> {
        let one = |(left, suffix): &Left| {
            let left = graph.input_or_zeros("left", left.map(|parts| parts.late), step.size);
            let right = Site { suffix, ..branch.child(1) };
            match bus.candidates {
                Some(both) => select(graph, right, step.format.bits as usize, both, left),
                None => pe(graph, "g", right, step, bus.llr, Some(left)),
            }
        };
        lefts.iter().map(one).map(Bus::from).collect()
    }

    fn waiting(&self, _: &mut Draft, _: Site, _: &Step, bus: &Bus) -> (Value, Bus) {
        (bus.llr, bus.llr.into())
    }

    fn signs(&self, _: &mut Draft, _: Site, bus: &Bus) -> Signs {
        Signs { llr: bus.llr, wait: bus.candidates.is_none() }
    }

    fn with_value(&self, _: &Bus, value: Value) -> Bus {
        value.into()
    }

    fn binary(&self, _: &mut Draft, _: Site, _: &Step, bus: &Bus) -> Value {
        bus.llr
    }

    fn leaf(
        &self,
        graph: &mut Draft,
        leaf: Site,
        step: &Step,
        kind: Kind,
        bus: &Bus,
        _: bool,
    ) -> Parts {
        let Format { bits, midpoint, .. } = step.format;
        let mut llr = bus.llr;
        if midpoint {
            let ones = Piece::Constant { count: step.size, bits: 1, word: 1 };
            llr = graph.gather(leaf.name("midpoint"), [ones, graph.whole(llr)]);
        }
        let part = Part::Node { kind, size: step.size, q: bits, midpoint };
        let word = node(graph, leaf, kind, (llr, bits + u32::from(midpoint)), &[], part);
        if !graph.target.is_fpga() || kind.entry().family != Family::Sums {
            return word.into();
        }
        let (period, _words) = kind.repeated_words(step.size);
        let decided = graph.slice(leaf.name("decided"), word, 0, period);
        graph.repeated(leaf.name("repeated"), decided, step.size).into()
    }
}
