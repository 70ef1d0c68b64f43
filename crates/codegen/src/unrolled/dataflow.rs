//! Walks the pruned tree into the decoder's dataflow graph.

use super::graph::{Call, Graph, Input, Piece, Value, named};
use super::{Hold, delay_model};
use polar::{Arithmetic, Code, Format, Mode, Shape, Tree};

struct Walk<'a> {
    graph: Graph,
    arithmetic: &'a Arithmetic,
    hold: Hold,
}

/// The graph from `in_llr` to the message bits.
pub fn decoder(code: &Code, arithmetic: &Arithmetic, hold: Hold) -> Graph {
    let graph = Graph::new("in_llr", code.e() * arithmetic.channel_bits() as usize);
    let mut walk = Walk { graph, arithmetic, hold };
    let llr = walk.mother_llrs(code);
    let pieces = if code.systematic() {
        let value = walk.word(code.tree(), llr);
        let slice = |bits: std::ops::Range<usize>| Piece::Slice {
            value,
            low: bits.start,
            bits: bits.len(),
        };
        code.leaves().iter().map(|leaf| slice(leaf.info_positions())).collect()
    } else {
        walk.message(code.tree(), llr)
    };
    walk.graph.gather("message".into(), pieces);
    walk.graph
}

impl Walk<'_> {
    /// Undoes rate matching: ties off what is not sent, and adds up what is sent again.
    fn mother_llrs(&mut self, code: &Code) -> Value {
        let (n, q, rate_match) = (code.n(), self.arithmetic.channel_bits(), code.rate_match());
        let known = if rate_match.mode() == Mode::Shortening { self.arithmetic.limit() } else { 0 };
        let (bits, copies) = (q as usize, code.e().div_ceil(n));
        let parameters: &[(_, &dyn std::fmt::Display)] = &[("M", &n), ("Q", &q)];
        let mut total = None;
        for copy in 0..copies {
            let mut words = Value(0);
            if !rate_match.is_identity() {
                let mut pieces = vec![Piece::Constant { count: 1, bits, word: known }; n];
                for index in copy * n..code.e().min((copy + 1) * n) {
                    pieces[rate_match.position(index)] =
                        Piece::Slice { value: words, low: index * bits, bits };
                }
                words = self.graph.gather(format!("received_{copy}"), pieces);
            }
            let name = if copies == 1 { named("llr", code.tree()) } else { format!("copy_{copy}") };
            let (inputs, late) = (&[("words", words)], None);
            let call = Call {
                module: "planes",
                name: format!("planes_{copy}"),
                parameters,
                inputs,
                late,
                output: "llr",
            };
            let llr = self.graph.instance(name, call, vec![delay_model::planes(n, q)]);
            total = Some(total.map_or(llr, |so_far| {
                let (name, inputs) =
                    (format!("accumulate_{copy}"), &[("so_far", so_far), ("copy", llr)]);
                let call = Call {
                    module: "accumulate",
                    name,
                    parameters,
                    inputs,
                    late: None,
                    output: "result",
                };
                self.graph.instance(
                    format!("total_{copy}"),
                    call,
                    vec![delay_model::accumulate(n, q)],
                )
            }));
        }
        total.expect("at least one bit is sent")
    }

    /// One of the PE modules that take the LLRs of `parent` to `child`.
    fn pe(
        &mut self,
        module: &str,
        parent: &Tree,
        child: &Tree,
        llr: Value,
        late: Option<Input>,
    ) -> Value {
        let (q, Format { bits, shift, carry, .. }) =
            (self.arithmetic.format(parent).bits, self.arithmetic.format(child));
        let width = child.size * bits as usize;
        let (value, output, phase) = match module {
            "pe_f" => ("llr", "result", delay_model::f(q, width)),
            "pe_g" => ("llr", "result", delay_model::g(q, width)),
            _ => ("candidates", "candidates", delay_model::g(q, 2 * width)),
        };
        let slack = phase.delay - delay_model::LATE_G.min(phase.delay);
        let parameters: [(_, &dyn std::fmt::Display); 5] =
            [("M", &child.size), ("Q", &q), ("QO", &bits), ("SHIFT", &shift), ("CARRY", &1)];
        let call = Call {
            module,
            name: named(&module["pe_".len()..], child),
            parameters: &parameters[..4 + usize::from(carry)],
            inputs: &[("llr", llr)],
            late: late.map(|input| Input { slack, ..input }),
            output,
        };
        self.graph.instance(named(value, child), call, vec![phase])
    }

    /// Decodes the left half of a branch. Returns its word and the right half's LLRs, where they
    /// are not `rate0`.
    fn left_half(&mut self, tree: &Tree, llr: Value) -> (Option<Value>, Option<Value>) {
        let [left, right] = [0, 1].map(|side| &tree.children()[side]);
        if left.is_frozen() {
            let zeros = Input { port: "left", source: (None, left.size), slack: 0 };
            return (None, Some(self.pe("pe_g", tree, right, llr, Some(zeros))));
        }
        let left_llr = self.pe("pe_f", tree, left, llr, None);
        let early = self.hold == Hold::Candidates && !right.is_frozen();
        let candidates = early.then(|| self.pe("pe_g_candidates", tree, right, llr, None));
        let x = self.word(left, left_llr);
        let right_llr = match candidates {
            _ if right.is_frozen() => return (Some(x), None),
            None => self.pe("pe_g", tree, right, llr, Some(self.graph.input("left", x))),
            Some(candidates) => {
                let bits = self.arithmetic.format(right).bits;
                let call = Call {
                    module: "pe_g_select",
                    name: named("g_select", right),
                    parameters: &[("M", &right.size), ("Q", &bits)],
                    inputs: &[("candidates", candidates), ("left", x)],
                    late: None,
                    output: "result",
                };
                let phase = delay_model::select(right.size * bits as usize);
                self.graph.instance(named("llr", right), call, vec![phase])
            }
        };
        (Some(x), Some(right_llr))
    }

    /// Decodes a subtree into its codeword.
    fn word(&mut self, tree: &Tree, llr: Value) -> Value {
        let Shape::Leaf(kind) = tree.shape else {
            let (left, right_llr) = self.left_half(tree, llr);
            let right = right_llr.map(|llr| self.word(&tree.children()[1], llr));
            return self.graph.combine(named("x", tree), [left, right], tree.size / 2);
        };
        let (Format { bits, midpoint, .. }, mut llr) = (self.arithmetic.format(tree), llr);
        if midpoint {
            let ones = Piece::Constant { count: tree.size, bits: 1, word: 1 };
            llr = self.graph.gather(named("midpoint", tree), [ones, self.graph.whole(llr)]);
        }
        let q = bits + u32::from(midpoint);
        let call = Call {
            module: &format!("node_{kind}"),
            name: named(kind.name(), tree),
            parameters: &[("M", &tree.size), ("Q", &q)],
            inputs: &[("llr", llr)],
            late: None,
            output: "x",
        };
        self.graph.instance(
            named("x", tree),
            call,
            delay_model::leaf(kind, tree.size, bits, midpoint),
        )
    }

    /// Decodes a subtree on the right edge of the tree into its message bits.
    ///
    /// No g needs such a subtree's codeword. Its left half's is turned into message bits as soon as
    /// g has used it, so nothing is ever held both as partial sums and as message.
    fn message(&mut self, tree: &Tree, llr: Value) -> Vec<Piece> {
        let [left, right] = tree.children() else {
            let x = self.word(tree, llr);
            return vec![self.unencode(tree, x)];
        };
        let (x, right_llr) = self.left_half(tree, llr);
        let mut pieces: Vec<Piece> = x.map(|x| self.unencode(left, x)).into_iter().collect();
        pieces.extend(right_llr.map(|llr| self.message(right, llr)).unwrap_or_default());
        pieces
    }

    /// The message bits in a subtree's codeword. Grafted nodes show theirs before the last four
    /// stages of the transform.
    fn unencode(&mut self, tree: &Tree, x: Value) -> Piece {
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
        self.graph.whole(bits)
    }
}
