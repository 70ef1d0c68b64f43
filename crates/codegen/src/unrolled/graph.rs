//! A dataflow graph of module instances. It knows delays, widths and areas. Its delay lines
//! are added once there is a schedule.

pub use design::cost::Phase;

use design::Target;
use design::cost::{Cost, Part};

/// The result of a block, or the graph's input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Value(pub usize);

/// A part of a concatenation.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    /// Bits of a value.
    Slice {
        /// The value.
        value: Value,
        /// The lowest bit.
        low: usize,
        /// How many bits.
        bits: usize,
    },
    /// A constant word, several times over.
    Constant {
        /// How many times.
        count: usize,
        /// The width of the word.
        bits: usize,
        /// The word.
        word: u32,
    },
}

impl Piece {
    /// A run of zeros.
    pub fn zeros(count: usize) -> Piece {
        Piece::Constant { count, bits: 1, word: 0 }
    }

    pub(super) fn width(&self) -> usize {
        match *self {
            Piece::Slice { bits, .. } => bits,
            Piece::Constant { count, bits, .. } => count * bits,
        }
    }
}

/// What feeds an instance's port.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Input {
    /// The port.
    pub port: &'static str,
    /// The value, or `None` for zeros; and the port's width.
    pub source: (Option<Value>, usize),
    /// How much later than the others it may come, in ps.
    pub slack: u32,
}

/// How a block makes its value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Operation {
    /// It is the input port.
    Input,
    /// A module of the library.
    Instance {
        /// The module, without the top's prefix.
        module: String,
        /// The instance.
        name: String,
        /// Its parameters. One that has a clock gets `CUTS` too.
        parameters: Vec<(&'static str, String)>,
        /// Its inputs.
        inputs: Vec<Input>,
        /// Its output port.
        output: &'static str,
    },
    /// The XOR of one or more concatenations, each from its lowest piece up.
    Sum(Vec<Vec<Piece>>),
    /// It is an earlier value, some cycles later.
    Delay {
        /// That value.
        source: Value,
        /// How many cycles.
        cycles: usize,
        /// What holds it.
        line: Line,
    },
}

/// What a delay line is made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// A register for each cycle.
    Shift,
    /// A register for each interval of so many cycles.
    Hold(usize),
    /// A word of RAM for each cycle.
    Ram,
    /// A word of latches for each cycle.
    Ring,
}

/// Where a block goes in the order of a graph that [overlaps](Graph::overlaps).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Placement {
    /// As late as it can be without holding up the result.
    #[default]
    Timed,
    /// Straight after its inputs and this value: it makes something smaller to wait.
    After(Value),
    /// Straight before its first reader: it makes something larger of what waited.
    Attached,
}

/// What a block costs.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Work {
    phases: Vec<Phase>,
    area: u64,
}

impl Work {
    /// These phases, and so many lanes of so many tracks each.
    pub fn new(phases: impl Into<Vec<Phase>>, lanes: usize, tracks: f64) -> Work {
        Work { phases: phases.into(), area: (lanes as f64 * tracks) as u64 }
    }
}

impl From<Cost> for Work {
    fn from(cost: Cost) -> Work {
        Work::new(cost.phases, 1, cost.area)
    }
}

impl From<Vec<Phase>> for Work {
    fn from(phases: Vec<Phase>) -> Work {
        Work { phases, area: 0 }
    }
}

impl From<(Vec<Phase>, f64)> for Work {
    fn from((phases, tracks): (Vec<Phase>, f64)) -> Work {
        Work::new(phases, 1, tracks)
    }
}

/// One named value, and the work that makes it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Block {
    /// The value's name.
    pub name: String,
    /// How it is made.
    pub operation: Operation,
    /// The work, in order. The last phase's bits are the value.
    pub phases: Vec<Phase>,
    /// Its area in tracks, without the registers between its phases.
    pub area: u64,
    /// Whether its module has a clock.
    pub clocked: bool,
    /// Where it goes in the order.
    pub placement: Placement,
}

impl Block {
    /// The width of its value.
    pub fn bits(&self) -> usize {
        self.phases.last().map_or(0, |phase| phase.bits)
    }

    /// The values that it reads, each with its slack.
    pub fn reads(&self) -> Vec<(Value, u32)> {
        let slice = |piece: &Piece| match piece {
            Piece::Slice { value, .. } => Some((*value, 0)),
            Piece::Constant { .. } => None,
        };
        match &self.operation {
            Operation::Input => Vec::new(),
            Operation::Delay { source, .. } => vec![(*source, 0)],
            Operation::Instance { inputs, .. } => {
                inputs.iter().filter_map(|input| Some((input.source.0?, input.slack))).collect()
            }
            Operation::Sum(terms) => terms.iter().flatten().filter_map(slice).collect(),
        }
    }

    /// Lets `change` replace each value that it reads.
    pub(super) fn rewire(&mut self, mut change: impl FnMut(&mut Value)) {
        match &mut self.operation {
            Operation::Input => {}
            Operation::Delay { source, .. } => change(source),
            Operation::Instance { inputs, .. } => {
                inputs.iter_mut().filter_map(|input| input.source.0.as_mut()).for_each(change);
            }
            Operation::Sum(terms) => {
                for piece in terms.iter_mut().flatten() {
                    if let Piece::Slice { value, .. } = piece {
                        change(value);
                    }
                }
            }
        }
    }
}

/// Blocks in an order in which they can run. The first is the input, and the last the output.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Graph {
    /// The blocks; `Value(i)` is the result of block i.
    pub blocks: Vec<Block>,
    /// Whether blocks work side by side, so that they must be ordered by time before they are cut.
    pub overlaps: bool,
    /// Whether its LLRs are on unary buses.
    pub is_unary: bool,
    /// Whether its long delay lines will be rings, which take time to read.
    pub has_rings: bool,
}

impl Graph {
    /// A graph with only its input port, which is `Value(0)`.
    pub fn new(port: &str, bits: usize) -> Graph {
        let mut graph =
            Graph { blocks: Vec::new(), overlaps: false, is_unary: false, has_rings: false };
        graph.add(port.into(), Operation::Input, Target::Asic.cost(Part::Wiring { bits }));
        graph
    }

    /// Appends a block.
    pub fn add(&mut self, name: String, operation: Operation, work: impl Into<Work>) -> Value {
        let Work { phases, area } = work.into();
        let placement = Placement::Timed;
        self.blocks.push(Block { name, operation, phases, area, clocked: false, placement });
        Value(self.blocks.len() - 1)
    }

    /// The area of all but the delay lines and registers, in the unit of the target that priced it.
    pub(crate) fn logic_on(&self, target: Target) -> f64 {
        let logic = self.blocks.iter().filter(|b| !matches!(b.operation, Operation::Delay { .. }));
        target.logic_share(self.is_unary) * logic.map(|block| block.area).sum::<u64>() as f64
    }

    /// Gives a placement to all blocks from the `first` on.
    pub fn place(&mut self, first: usize, placement: Placement) {
        self.blocks[first..].iter_mut().for_each(|block| block.placement = placement);
    }

    /// Appends an instance of a module that has a clock, and takes `CUTS`.
    pub fn clocked(&mut self, name: String, call: Call, work: Work) -> Value {
        let value = self.instance(name, call, work);
        self.blocks[value.0].clocked = true;
        value
    }

    /// Removes the blocks that the output does not need.
    pub(super) fn prune(&mut self) {
        let mut needed = vec![false; self.blocks.len()];
        needed[self.blocks.len() - 1] = true;
        for (index, block) in self.blocks.iter().enumerate().rev() {
            if needed[index] {
                block.reads().iter().for_each(|(value, _)| needed[value.0] = true);
            }
        }
        // A block that goes hands its place in the order to the one before it.
        let mut places = Vec::<Value>::new();
        let mut kept = Vec::new();
        for (mut block, needed) in std::mem::take(&mut self.blocks).into_iter().zip(needed) {
            if needed {
                block.rewire(|value| *value = places[value.0]);
                if let Placement::After(value) = &mut block.placement {
                    *value = places[value.0];
                }
                kept.push(block);
            }
            places.push(Value(kept.len() - 1));
        }
        self.blocks = kept;
    }

    /// Appends an instance, which is named for its value.
    pub fn instance(&mut self, name: String, call: Call, work: impl Into<Work>) -> Value {
        let input = |&(port, value): &(&'static str, Value)| self.input(port, value);
        let operation = Operation::Instance {
            module: call.module.into(),
            name: call.name,
            parameters: call
                .parameters
                .iter()
                .map(|(key, value)| (*key, value.to_string()))
                .collect(),
            inputs: call.inputs.iter().map(input).chain(call.late).collect(),
            output: call.output,
        };
        self.add(name, operation, work)
    }

    /// A value on a port.
    pub fn input(&self, port: &'static str, value: Value) -> Input {
        Input { port, source: (Some(value), self.blocks[value.0].bits()), slack: 0 }
    }

    /// A value on a port, or so many zeros.
    pub fn input_or_zeros(&self, port: &'static str, value: Option<Value>, bits: usize) -> Input {
        value
            .map_or(Input { port, source: (None, bits), slack: 0 }, |value| self.input(port, value))
    }

    /// All bits of a value.
    pub fn whole(&self, value: Value) -> Piece {
        Piece::Slice { value, low: 0, bits: self.blocks[value.0].bits() }
    }
}

/// The arguments of [`Graph::instance`].
pub struct Call<'a> {
    /// The module, without the top's prefix.
    pub module: &'a str,
    /// The instance.
    pub name: String,
    /// Its parameters.
    pub parameters: &'a [(&'static str, &'a dyn std::fmt::Display)],
    /// Its inputs.
    pub inputs: &'a [(&'static str, Value)],
    /// One more input, which may be late or constant.
    pub late: Option<Input>,
    /// Its output port.
    pub output: &'static str,
}

impl<'a> Call<'a> {
    /// A call whose inputs are all on time, and whose output is `result`.
    pub fn new(
        module: &'a str,
        name: String,
        parameters: &'a [(&'static str, &'a dyn std::fmt::Display)],
        inputs: &'a [(&'static str, Value)],
    ) -> Call<'a> {
        Call { module, name, parameters, inputs, late: None, output: "result" }
    }
}

/// `what_SIZE_at_OFFSET`.
pub fn named(what: &str, tree: &polar::Tree) -> String {
    format!("{what}_{}_at_{}", tree.size, tree.offset)
}
