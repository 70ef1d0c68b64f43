//! A graph that is being built for a target. This is the one place where blocks get their costs.

use crate::unrolled::graph::{Call, Graph, Operation, Piece, Placement, Value};
use design::Target;
use design::cost::Part;

/// One level of LUTs does two stages of the polar transform, so it spans four times as many bits.
const LUT_SPAN: usize = 4;

#[derive(Clone)]
pub struct Draft {
    pub graph: Graph,
    pub target: Target,
}

impl std::ops::Deref for Draft {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.graph
    }
}

impl std::ops::DerefMut for Draft {
    fn deref_mut(&mut self) -> &mut Graph {
        &mut self.graph
    }
}

impl Draft {
    /// A graph with only its input port, which is `Value(0)`.
    pub fn new(port: &str, bits: usize, target: Target) -> Draft {
        Draft { graph: Graph::new(port, bits), target }
    }

    /// Whether a word may reach its g in two parts. That saves time, but on an FPGA it costs LUTs.
    pub fn splits_words(&self) -> bool {
        self.overlaps && !self.target.is_fpga()
    }

    /// Appends an instance, which is named for its value.
    pub fn instance(&mut self, name: String, mut call: Call, part: Part) -> Value {
        let cost = self.target.cost(part);
        call.late.iter_mut().for_each(|late| late.slack = cost.slack);
        self.graph.instance(name, call, cost)
    }

    /// Appends an instance of a module that has a clock, and takes `CUTS`.
    pub fn clocked(&mut self, name: String, call: Call, part: Part) -> Value {
        let cost = self.target.cost(part);
        self.graph.clocked(name, call, cost.into())
    }

    /// Counts only a share of a block on an FPGA, since synthesis removes the rest, such as lanes
    /// that are tied off. An ASIC's model allows for that in the whole design.
    pub fn discount(&mut self, value: Value, share: f64) {
        if self.target.is_fpga() {
            let area = &mut self.blocks[value.0].area;
            *area = (*area as f64 * share) as u64;
        }
    }

    /// Appends the XOR of concatenations.
    pub fn sum(&mut self, name: String, terms: Vec<Vec<Piece>>) -> Value {
        let bits = terms[0].iter().map(Piece::width).sum();
        let slices =
            terms[1..].iter().flatten().filter(|piece| matches!(piece, Piece::Slice { .. }));
        let levels = terms.len() as u32 - 1;
        let gates = slices.map(Piece::width).sum();
        let work = self.target.cost(Part::Xor { bits, levels, gates });
        self.add(name, Operation::Sum(terms), work)
    }

    /// Appends a concatenation, from its lowest piece up. Slices that touch are joined.
    pub fn gather(&mut self, name: String, pieces: impl IntoIterator<Item = Piece>) -> Value {
        let mut joined: Vec<Piece> = Vec::new();
        for piece in pieces.into_iter().filter(|piece| piece.width() > 0) {
            match (joined.last_mut(), &piece) {
                (
                    Some(Piece::Slice { value, low, bits }),
                    Piece::Slice { value: v, low: l, bits: b },
                ) if value == v && *low + *bits == *l => *bits += b,
                (
                    Some(Piece::Constant { count, bits, word }),
                    Piece::Constant { count: c, bits: b, word: w },
                ) if bits == b && word == w => *count += c,
                _ => joined.push(piece),
            }
        }
        self.sum(name, vec![joined])
    }

    /// Appends some bits of a value, which part from the rest at once.
    pub fn slice(&mut self, name: String, value: Value, low: usize, bits: usize) -> Value {
        let part = self.gather(name, [Piece::Slice { value, low, bits }]);
        self.place(part.0, Placement::After(value));
        part
    }

    /// Appends some bits over and over. They wait as they are, until the whole word is needed.
    pub fn repeated(&mut self, name: String, bits: Value, size: usize) -> Value {
        let copies = size / self.blocks[bits.0].bits();
        let word = self.gather(name, vec![self.whole(bits); copies]);
        self.place(word.0, Placement::Attached);
        word
    }

    /// The pieces of a word. On an FPGA, one that is attached to its first reader is made again of
    /// what waited, since copies of one bit in a RAM or a shift register would not be merged.
    pub fn pieces(&self, word: Value) -> Vec<Piece> {
        let block = &self.blocks[word.0];
        let is_made_again = self.target.is_fpga() && block.placement == Placement::Attached;
        match &block.operation {
            Operation::Sum(terms) if is_made_again && terms.len() == 1 => terms[0].clone(),
            _ => vec![self.whole(word)],
        }
    }

    /// Appends the stages of the polar transform from step `first` up to blocks of `size`.
    pub fn transform(&mut self, name: String, value: Value, first: usize, size: usize) -> Value {
        if first >= size {
            return value;
        }
        let middle = LUT_SPAN * first;
        if self.target.is_fpga() && middle < size {
            let begun = self.transform(format!("{name}_by{middle}"), value, first, middle);
            return self.transform(name, begun, middle, size);
        }
        let bits = self.blocks[value.0].bits();
        let call = Call {
            module: "transform",
            name: format!("transform_{name}"),
            parameters: &[("M", &bits), ("FIRST", &first), ("SIZE", &size)],
            inputs: &[("in", value)],
            late: None,
            output: "out",
        };
        let levels = (size / first).ilog2();
        self.instance(name, call, Part::Xor { bits, levels, gates: bits / 2 * levels as usize })
    }

    /// Appends a subtree's word, from those of its halves; `None` is a word of zeros.
    pub fn combine(&mut self, name: String, halves: [Option<Value>; 2], half: usize) -> Value {
        let zeros = vec![Piece::zeros(half)];
        let [left, right] = halves.map(|value| value.map_or(zeros.clone(), |own| self.pieces(own)));
        let terms = match halves {
            [None, _] => vec![[right.clone(), right].concat()],
            [_, None] => vec![[left, right].concat()],
            _ => vec![[right.clone(), right].concat(), [left, zeros].concat()],
        };
        let is_wiring = terms.len() == 1;
        let word = self.sum(name, terms);
        if is_wiring && self.target.is_fpga() {
            self.place(word.0, Placement::Attached);
        }
        word
    }
}
