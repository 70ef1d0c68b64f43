//! Writes a scheduled graph as one Verilog module, a section for each stage.

pub(super) mod contract;

use super::dataflow::KEPT;
use super::graph::{Block, Input, Line, Operation, Piece, Value};
use super::lines::Lines;
use super::schedule::Schedule;
use crate::templates::COLUMNS;
use askama::Template;
use design::internal::Memory;

#[allow(deprecated)]
pub use crate::compat::unrolled::{Emitted, pipeline};

/// The most words in one replication: Verilator distrusts longer ones.
const LONGEST_REPLICATION: usize = 8192;
/// The most equal parts that a concatenation spells out.
const LONGEST_RUN: usize = 8;

#[derive(Clone)]
struct Wire {
    name: String,
    bits: usize,
}

impl Wire {
    fn range(&self) -> String {
        format!("[{}:0]", self.bits - 1)
    }

    /// Whether the first line of `expression` fits on the line that declares the wire.
    fn has_room_for(&self, expression: &str) -> bool {
        let start = expression.lines().next().unwrap_or_default();
        format!("  wire {} {} = {start};", self.range(), self.name).len() <= COLUMNS
    }
}

enum Body {
    Instance {
        module: String,
        parameters: String,
        /// Whether a mapper must leave its borders alone.
        is_kept: bool,
        /// Copies of one block share a statement. Each has its name and its ports.
        copies: Vec<String>,
    },
    Expression(String),
    /// Tells the linter that some bits of the wire are not needed.
    Unused,
}

struct Item {
    wire: Wire,
    /// The wires of further copies.
    others: Vec<String>,
    body: Body,
}

impl Item {
    fn names(&self) -> String {
        list(&[std::slice::from_ref(&self.wire.name), &self.others].concat(), 4, 14)
    }

    /// Takes in `other` if that is the same block for another outcome or another path.
    ///
    /// A kept instance has an attribute, and so stays alone: Icarus crashes on an attribute before
    /// several instances (its issue 1519).
    fn join(&mut self, other: &Item) -> bool {
        let stem = |item: &Item| {
            let is_copy = |word: &&str| {
                ["if", "p"].contains(&word.trim_end_matches(|c: char| c.is_ascii_digit()))
            };
            Vec::from_iter(item.wire.name.split('_').filter(|word| !is_copy(word))).join("_")
        };
        let is_alike = self.wire.bits == other.wire.bits && stem(self) == stem(other);
        match (&mut self.body, &other.body) {
            (
                Body::Instance { module, parameters, copies, is_kept: false },
                Body::Instance { module: m, parameters: p, copies: more, .. },
            ) if is_alike && module == m && parameters == p => {
                copies.extend(more.clone());
                self.others.push(other.wire.name.clone());
                true
            }
            _ => false,
        }
    }
}

struct Stage {
    banner: String,
    items: Vec<Item>,
}

#[derive(Template)]
#[template(path = "unrolled/pipeline.v")]
struct Pipeline<'a> {
    top: &'a str,
    module: &'a str,
    second_top: bool,
    contract: &'a [String],
    input: Wire,
    output: Wire,
    /// The name of what goes into the output register.
    result: &'a str,
    has_crc: bool,
    flip_bits: Option<usize>,
    /// The bits of the input that is kept to the last stage, if it is.
    kept: Option<usize>,
    latency: usize,
    stages: Vec<Stage>,
}

impl Pipeline<'_> {
    /// The width of `out_bits`.
    fn message_bits(&self) -> usize {
        self.output.bits - usize::from(self.has_crc) - self.flip_bits.unwrap_or(0)
    }
}

/// The column up to which a list is filled. It leaves room for the brackets that close the list.
const LIST_COLUMNS: usize = COLUMNS - 4;

/// Joins `parts` with commas, from a column on, over as many lines as they need. A part that is too
/// long for any line is broken at its own commas.
fn list(parts: &[String], indent: usize, mut column: usize) -> String {
    let mut pieces = Vec::new();
    for part in parts {
        if indent + part.len() > LIST_COLUMNS && !part.contains('\n') {
            pieces.extend(part.split(", "));
        } else {
            pieces.push(part);
        }
    }
    let mut text = String::new();
    for (index, part) in pieces.into_iter().enumerate() {
        if index > 0 && column + part.len() > LIST_COLUMNS {
            text += &format!(",\n{:indent$}", "");
            column = indent;
        } else if index > 0 {
            text += ", ";
        }
        text += part;
        column += part.len() + 2;
    }
    text
}

fn concatenation(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ if parts.iter().map(|part| part.len() + 2).sum::<usize>() < 64 => {
            format!("{{{}}}", parts.join(", "))
        }
        _ => format!("{{\n    {}\n  }}", list(parts, 4, 4)),
    }
}

fn constant(count: usize, bits: usize, word: u32) -> Vec<String> {
    let most = LONGEST_REPLICATION / bits;
    let part = |done: usize| match (count - done).min(most) {
        count if word == 0 => format!("{}'d0", count * bits),
        count => format!("{{{count}{{{bits}'d{word}}}}}"),
    };
    (0..count).step_by(most).map(part).collect()
}

/// Writes each long run of equal parts as replications.
fn with_runs_joined(parts: &[String]) -> Vec<String> {
    let replication = |run: &[String]| match run {
        [part, ..] if run.len() > LONGEST_RUN => vec![format!("{{{}{{{part}}}}}", run.len())],
        _ => run.to_vec(),
    };
    let runs = parts.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(LONGEST_REPLICATION));
    runs.flat_map(replication).collect()
}

fn connections<'a>(pairs: impl IntoIterator<Item = (&'a str, String)>) -> Vec<String> {
    pairs.into_iter().map(|(port, value)| format!(".{port}({value})")).collect()
}

struct Emitter<'a> {
    top: &'a str,
    lines: &'a Lines,
    /// The items of each stage, and of the output after the last.
    items: Vec<Vec<Item>>,
    /// For each value, how many items of its stage there were once it was declared.
    places: Vec<usize>,
}

fn instance(
    top: &str,
    module: &str,
    parameters: &[String],
    name: &str,
    ports: &[String],
    is_kept: bool,
) -> Body {
    Body::Instance {
        module: module.into(),
        parameters: list(parameters, 6, top.len() + module.len() + 6),
        is_kept,
        copies: vec![format!("{name} ({})", list(ports, 6, name.len() + 4))],
    }
}

/// The one RAM that needs no reset.
const DELAY_LUTS: &str = "delay_luts";

/// The module of the delay line that is the block with this index.
fn delay_module(lines: &Lines, index: usize, line: Line, cycles: usize) -> &'static str {
    let could_shift = Memory::inferred(lines.target, cycles) == Memory::ShiftLuts;
    match (line, lines.memories.get(&index)) {
        (Line::Shift, Some(Memory::FlipFlops)) if could_shift => "delay_flops",
        (Line::Shift, _) => "delay",
        (Line::Hold(_), _) => "delay_hold",
        (Line::Ram, Some(Memory::RamLuts)) => DELAY_LUTS,
        (Line::Ram, _) => "delay_ram",
        (Line::Ring, _) => "delay_ring",
    }
}

/// A delay line into `wire`, from `input` in the stage `from`.
fn delay(
    top: &str,
    (line, module): (Line, &str),
    [from, cycles]: [usize; 2],
    input: Wire,
    wire: &Wire,
) -> Body {
    let mut ports = vec![("clk", "clk".to_string())];
    match line {
        Line::Shift => {}
        Line::Ram if module == DELAY_LUTS => {}
        Line::Ram | Line::Ring => ports.push(("rst_n", "rst_n".into())),
        Line::Hold(interval) => {
            // A register that is read in the very next cycle need not hold.
            let to = from + cycles;
            let load =
                |at: usize| if at + 1 == to { "1'b1".into() } else { format!("valid[{at}]") };
            let loads: Vec<String> = (from..to).step_by(interval).rev().map(load).collect();
            ports.push(("load", concatenation(&loads)));
        }
    }
    ports.extend([("d", input.name), ("q", wire.name.clone())]);
    let parameters =
        connections([("W", wire.bits.to_string()), ("DEPTH", line.words(cycles).to_string())]);
    let is_kept = false;
    instance(
        top,
        module,
        &parameters,
        &format!("delay_{}", wire.name),
        &connections(ports),
        is_kept,
    )
}

/// Whether a block is a constant, which is written where it is read.
fn is_constant(block: &Block) -> bool {
    matches!(&block.operation, Operation::Sum(terms) if matches!(terms.concat()[..], [Piece::Constant { .. }]))
}

impl Emitter<'_> {
    fn wire(&self, value: Value) -> Wire {
        let block = &self.lines.graph.blocks[value.0];
        Wire { name: block.name.clone(), bits: block.bits() }
    }

    /// A value on a port.
    fn operand(&self, value: Value) -> String {
        match &self.lines.graph.blocks[value.0].operation {
            Operation::Sum(terms) if self.is_inlined(value) => {
                concatenation(&self.piece(&terms[0][0]))
            }
            _ => self.wire(value).name,
        }
    }

    /// Whether a value is a constant that only ports read.
    fn is_inlined(&self, value: Value) -> bool {
        let blocks = &self.lines.graph.blocks;
        let needs_wire = |block: &Block| {
            !matches!(block.operation, Operation::Instance { .. })
                && block.reads().iter().any(|read| read.0 == value)
        };
        is_constant(&blocks[value.0]) && !blocks.iter().any(needs_wire)
    }

    /// Whether instances of a module are mapped on their own. A mapper sees no depth in the blocks
    /// of a packed bus, so it would think that the logic between them had time to spare.
    ///
    /// A block cannot say this itself, since its fields have been released.
    fn keeps(&self, module: &str) -> bool {
        let is_packed = self.lines.shaped.is_some_and(|shaped| shaped.is_packed);
        is_packed
            && ["transform", "node_bch", "node_soft"].iter().any(|own| module.starts_with(own))
    }

    fn piece(&self, piece: &Piece) -> Vec<String> {
        match *piece {
            Piece::Constant { count, bits, word } => constant(count, bits, word),
            Piece::Slice { value, low, bits } => {
                let wire = self.wire(value);
                vec![match bits {
                    _ if bits == wire.bits => wire.name,
                    1 => format!("{}[{low}]", wire.name),
                    _ => format!("{}[{}:{low}]", wire.name, low + bits - 1),
                }]
            }
        }
    }

    fn block(&mut self, index: usize, block: &Block) {
        let stage = self.lines.stages[index][0];
        let wire = self.wire(Value(index));
        let body = match &block.operation {
            Operation::Input => return,
            _ if self.is_inlined(Value(index)) => return,
            &Operation::Delay { source, cycles, line } => delay(
                self.top,
                (line, delay_module(self.lines, index, line, cycles)),
                [stage - cycles, cycles],
                self.wire(source),
                &wire,
            ),
            Operation::Sum(terms) => {
                let term = |pieces: &Vec<Piece>| {
                    let parts = Vec::from_iter(pieces.iter().rev().flat_map(|own| self.piece(own)));
                    concatenation(&with_runs_joined(&parts))
                };
                let terms: Vec<String> = terms.iter().map(term).collect();
                Body::Expression(terms.join(if terms.concat().len() < 60 {
                    " ^ "
                } else {
                    "\n    ^ "
                }))
            }
            Operation::Instance { module, name, parameters, inputs, output } => {
                let source = |Input { port, source: (value, bits), .. }: &Input| match value {
                    Some(value) => (*port, self.operand(*value)),
                    None => (*port, concatenation(&constant(*bits, 1, 0))),
                };
                let mut ports: Vec<_> =
                    inputs.iter().map(source).chain([(*output, wire.name.clone())]).collect();
                let mut parameters = parameters.clone();
                if block.clocked {
                    ports.insert(0, ("clk", "clk".into()));
                }
                let cuts: u32 = self.lines.cuts(Value(index)).map(|phase| 1 << phase).sum();
                parameters.extend((cuts > 0).then(|| ("CUTS", cuts.to_string())));
                let parameters = connections(parameters);
                instance(
                    self.top,
                    module,
                    &parameters,
                    name,
                    &connections(ports),
                    self.keeps(module),
                )
            }
        };
        // It may join an item only after all that it reads.
        let own =
            block.reads().into_iter().filter(|(value, _)| self.lines.stages[value.0][0] == stage);
        let earliest = own.map(|(value, _)| self.places[value.0]).max().unwrap_or(0);
        let item = Item { wire, others: Vec::new(), body };
        let items = &mut self.items[stage];
        let joined = items[earliest..].iter_mut().position(|other| other.join(&item));
        items.extend(joined.is_none().then_some(item));
        self.places[index] = joined.map_or(items.len(), |at| earliest + at + 1);
    }

    /// Marks the wires of which a concatenation takes only some bits.
    fn partly_used(&mut self) {
        let mut used = std::collections::BTreeMap::<(usize, usize), Vec<bool>>::new();
        for (block, stages) in self.lines.graph.blocks.iter().zip(&self.lines.stages) {
            let Operation::Sum(terms) = &block.operation else { continue };
            for piece in terms.iter().flatten() {
                if let Piece::Slice { value, low, bits } = *piece {
                    let width = self.wire(value).bits;
                    used.entry((stages[0], value.0)).or_insert_with(|| vec![false; width])
                        [low..low + bits]
                        .fill(true);
                }
            }
        }
        for ((stage, value), _) in used.into_iter().filter(|(_, bits)| bits.contains(&false)) {
            let wire = self.wire(Value(value));
            self.items[stage].push(Item { wire, others: Vec::new(), body: Body::Unused });
        }
    }
}

/// What a module is called, and what stands above it.
pub(crate) struct Header<'a> {
    pub top: &'a str,
    pub module: &'a str,
    pub contract: &'a [String],
    /// Whether it is a top of its own, beside the decoder.
    pub second_top: bool,
    /// Whether the output's top bit is `out_crc_ok`.
    pub has_crc: bool,
    /// How many of its low bits are `out_flips`, if any are.
    pub flip_bits: Option<usize>,
}

/// The Verilog of a graph with its delay lines.
pub(crate) fn text(lines: &Lines, schedule: &Schedule, header: &Header) -> askama::Result<String> {
    let &Header { top, module, contract, second_top, has_crc, flip_bits } = header;
    let latency = schedule.latency();
    let blocks = &lines.graph.blocks;
    let timing = lines.target.timing();
    let items = (0..=latency).map(|_| Vec::new()).collect();
    let mut emitter = Emitter { top, lines, items, places: vec![0; blocks.len()] };
    // In each stage, what arrives from earlier ones comes first.
    let count = schedule.stages.len();
    (count..blocks.len()).chain(0..count).for_each(|index| emitter.block(index, &blocks[index]));
    emitter.partly_used();
    let input = emitter.wire(Value(0));
    let output = emitter.wire(Value(blocks.len() - 1));
    let stage = |(index, items): (usize, Vec<Item>)| {
        let banner = match (schedule.delays_ps.get(index), timing.lut) {
            (None, _) => "The output register".into(),
            (Some(ps), None) => format!("Stage {index}: about {ps} ps on ASAP7"),
            (Some(ps), Some(lut)) => {
                format!("Stage {index}: about {} LUTs deep", (ps - timing.register) / lut)
            }
        };
        Stage { banner, items }
    };
    let stages = emitter.items.into_iter().enumerate().map(stage).collect();
    let kept = blocks.iter().position(|block| block.name == KEPT);
    assert!(
        kept.is_none_or(|at| [at, count - 1].iter().all(|&own| lines.stages[own] == [latency - 1])),
        "the kept input and the result are in the last stage"
    );
    let kept = kept.map(|_| input.bits);
    let result = &blocks[count - 1].name;
    Pipeline {
        top,
        module,
        second_top,
        contract,
        input,
        output,
        result,
        has_crc,
        flip_bits,
        kept,
        latency,
        stages,
    }
    .render()
}
