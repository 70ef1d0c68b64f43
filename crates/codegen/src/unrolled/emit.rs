//! Writes a scheduled graph as one Verilog module, with the delay lines that the schedule implies.

use super::graph::{Block, Graph, Input, Operation, Piece, Value};
use super::{DelayLines, Options, schedule::Schedule};
use askama::Template;
use std::collections::BTreeSet;

/// The most registers in one instance of a delay line: Verilator unrolls no longer loop.
const LONGEST_LINE: usize = 512;
/// The shortest delay line that is worth a RAM.
const SHORTEST_RAM: usize = 3;
/// The most words in one replication: Verilator distrusts longer ones.
const LONGEST_REPLICATION: usize = 8192;

#[derive(Clone)]
struct Wire {
    name: String,
    bits: usize,
}

impl Wire {
    fn range(&self) -> String {
        format!("[{}:0]", self.bits - 1)
    }
}

enum Body {
    Instance {
        module: String,
        parameters: String,
        name: String,
        ports: String,
    },
    Expression(String),
    /// Tells the linter that some bits of the wire are not needed.
    Unused,
}

struct Item {
    wire: Wire,
    body: Body,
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
    latency: usize,
    stages: Vec<Stage>,
}

/// A module's Verilog.
pub struct Emitted {
    /// The text.
    pub text: String,
    /// The flip-flops, or RAM bits, that it describes.
    pub register_bits: usize,
}

/// Joins `parts` with commas, over as many lines as they need.
fn list(parts: &[String], indent: usize) -> String {
    let (mut text, mut column) = (String::new(), indent);
    for (index, part) in parts.iter().enumerate() {
        if index > 0 && column + part.len() > 96 {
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
        _ => format!("{{\n    {}\n  }}", list(parts, 4)),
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

fn connections<'a>(pairs: impl IntoIterator<Item = (&'a str, String)>) -> Vec<String> {
    pairs.into_iter().map(|(port, value)| format!(".{port}({value})")).collect()
}

struct Emitter<'a> {
    graph: &'a Graph,
    schedule: &'a Schedule,
    options: &'a Options,
    /// The items of each stage, and of the output after the last.
    items: Vec<Vec<Item>>,
    register_bits: usize,
}

impl Emitter<'_> {
    fn ready_at(&self, value: Value) -> usize {
        self.schedule.stages[value.0].last().copied().unwrap_or(0)
    }

    /// A value as it is in a stage.
    fn wire(&self, value: Value, stage: usize) -> Wire {
        let block = &self.graph.blocks[value.0];
        let suffix =
            if stage == self.ready_at(value) { String::new() } else { format!("_s{stage}") };
        Wire { name: format!("{}{suffix}", block.name), bits: block.bits() }
    }

    /// The delay line that brings a value from one stage to a later one.
    fn delay(&mut self, value: Value, from: usize, to: usize, is_output: bool) {
        let (input, wire) = (self.wire(value, from), self.wire(value, to));
        let (cycles, interval) = (to - from, self.options.interval);
        let mut ports = vec![("clk", "clk".to_string())];
        let in_ram =
            self.options.delay_lines == DelayLines::Ram && cycles >= SHORTEST_RAM && !is_output;
        let (module, depth) = if in_ram {
            ports.push(("rst_n", "rst_n".into()));
            ("delay_ram", cycles)
        } else if interval > 1 && cycles > 1 {
            // A register that is read in the very next cycle need not hold.
            let load =
                |at: usize| if at + 1 == to { "1'b1".into() } else { format!("valid[{at}]") };
            let loads: Vec<String> = (from..to).step_by(interval).rev().map(load).collect();
            ports.push(("load", concatenation(&loads)));
            ("delay_hold", loads.len())
        } else {
            ("delay", cycles)
        };
        self.register_bits += depth * wire.bits;
        ports.extend([("d", input.name), ("q", wire.name.clone())]);
        let body = Body::Instance {
            module: module.into(),
            parameters: format!(".W({}), .DEPTH({depth})", wire.bits),
            name: format!("delay_{}", wire.name),
            ports: list(&connections(ports), 5),
        };
        self.items[to].push(Item { wire, body });
    }

    /// Delay lines from each value to every stage that reads it.
    fn delay_lines(&mut self) {
        let mut readers = vec![BTreeSet::new(); self.graph.blocks.len()];
        readers[self.graph.blocks.len() - 1].insert(self.schedule.latency());
        for (block, stages) in self.graph.blocks.iter().zip(&self.schedule.stages) {
            for (value, _) in block.reads() {
                readers[value.0].insert(stages[0]);
            }
        }
        for (index, stages) in readers.into_iter().enumerate() {
            let mut from = self.ready_at(Value(index));
            for stage in stages {
                while from < stage {
                    let to = stage.min(from + LONGEST_LINE);
                    self.delay(Value(index), from, to, to == self.schedule.latency());
                    from = to;
                }
            }
        }
    }

    fn piece(&self, piece: &Piece, stage: usize) -> Vec<String> {
        match *piece {
            Piece::Constant { count, bits, word } => constant(count, bits, word),
            Piece::Slice { value, low, bits } => {
                let wire = self.wire(value, stage);
                vec![match bits {
                    _ if bits == wire.bits => wire.name,
                    1 => format!("{}[{low}]", wire.name),
                    _ => format!("{}[{}:{low}]", wire.name, low + bits - 1),
                }]
            }
        }
    }

    fn block(&mut self, index: usize, block: &Block) {
        let stages = &self.schedule.stages[index];
        let (stage, wire) = (stages[0], self.wire(Value(index), self.ready_at(Value(index))));
        let body = match &block.operation {
            Operation::Input => return,
            Operation::Sum(terms) => {
                let term = |pieces: &Vec<Piece>| {
                    concatenation(
                        &pieces.iter().rev().flat_map(|p| self.piece(p, stage)).collect::<Vec<_>>(),
                    )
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
                    Some(value) => (*port, self.wire(*value, stage).name),
                    None => (*port, concatenation(&constant(*bits, 1, 0))),
                };
                let mut ports: Vec<_> =
                    inputs.iter().map(source).chain([(*output, wire.name.clone())]).collect();
                let mut parameters = parameters.clone();
                if module.starts_with("node_") {
                    ports.insert(0, ("clk", "clk".into()));
                }
                let cuts: Vec<usize> =
                    (1..stages.len()).filter(|&p| stages[p] > stages[p - 1]).collect();
                if !cuts.is_empty() {
                    parameters
                        .push(("CUTS", cuts.iter().map(|p| 1 << (p - 1)).sum::<u32>().to_string()));
                    self.register_bits +=
                        cuts.iter().map(|p| block.phases[p - 1].bits).sum::<usize>();
                }
                let (parameters, ports) =
                    (connections(parameters).join(", "), list(&connections(ports), 5));
                Body::Instance { module: module.clone(), parameters, name: name.clone(), ports }
            }
        };
        self.items[stage].push(Item { wire, body });
    }

    /// Marks the wires of which a concatenation takes only some bits.
    fn partly_used(&mut self) {
        let mut used = std::collections::BTreeMap::<(usize, usize), Vec<bool>>::new();
        for (block, stages) in self.graph.blocks.iter().zip(&self.schedule.stages) {
            let Operation::Sum(terms) = &block.operation else { continue };
            for piece in terms.iter().flatten() {
                if let Piece::Slice { value, low, bits } = *piece {
                    let width = self.graph.blocks[value.0].bits();
                    used.entry((stages[0], value.0)).or_insert_with(|| vec![false; width])
                        [low..low + bits]
                        .fill(true);
                }
            }
        }
        for ((stage, value), _) in used.into_iter().filter(|(_, bits)| bits.contains(&false)) {
            let wire = self.wire(Value(value), stage);
            self.items[stage].push(Item { wire, body: Body::Unused });
        }
    }
}

/// Emits `graph` as the module `module`, whose header comment is `contract`.
pub fn pipeline(
    graph: &Graph,
    schedule: &Schedule,
    options: &Options,
    top: &str,
    module: &str,
    contract: &[String],
) -> askama::Result<Emitted> {
    let latency = schedule.latency();
    let items = (0..=latency).map(|_| Vec::new()).collect();
    let mut emitter = Emitter { graph, schedule, options, items, register_bits: latency };
    emitter.delay_lines();
    graph.blocks.iter().enumerate().for_each(|(index, block)| emitter.block(index, block));
    emitter.partly_used();
    let (input, output) =
        (emitter.wire(Value(0), 0), emitter.wire(Value(graph.blocks.len() - 1), latency));
    let stage = |(index, items): (usize, Vec<Item>)| {
        let banner = schedule
            .delays_ps
            .get(index)
            .map(|ps| format!("Stage {index}: about {ps} ps on ASAP7"));
        Stage { banner: banner.unwrap_or("The output register".into()), items }
    };
    let stages = emitter.items.into_iter().enumerate().map(stage).collect();
    let pipeline = Pipeline {
        top,
        module,
        second_top: module != top,
        contract,
        input,
        output,
        latency,
        stages,
    };
    Ok(Emitted { text: pipeline.render()?, register_bits: emitter.register_bits })
}
