//! Writes a scheduled graph as one Verilog module, a section for each stage.

use super::graph::{Block, Graph, Input, Line, Operation, Piece, Value};
use super::{lines::Lines, schedule::Schedule};
use askama::Template;
use design::Options;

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
    has_crc: bool,
    latency: usize,
    stages: Vec<Stage>,
}

/// A module's Verilog.
pub struct Emitted {
    /// The text.
    pub text: String,
    /// The flip-flops, or RAM bits, that it describes.
    pub register_bits: usize,
    /// Its area on ASAP7, by the area model.
    pub area_um2: f64,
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
    lines: &'a Lines,
    /// The items of each stage, and of the output after the last.
    items: Vec<Vec<Item>>,
}

/// A delay line into `wire`, from `input` in the stage `from`.
fn delay(line: Line, from: usize, cycles: usize, input: Wire, wire: &Wire) -> Body {
    let mut ports = vec![("clk", "clk".to_string())];
    let module = match line {
        Line::Shift => "delay",
        Line::Ram | Line::Ring => {
            ports.push(("rst_n", "rst_n".into()));
            if line == Line::Ram { "delay_ram" } else { "delay_ring" }
        }
        Line::Hold(interval) => {
            // A register that is read in the very next cycle need not hold.
            let to = from + cycles;
            let load =
                |at: usize| if at + 1 == to { "1'b1".into() } else { format!("valid[{at}]") };
            let loads: Vec<String> = (from..to).step_by(interval).rev().map(load).collect();
            ports.push(("load", concatenation(&loads)));
            "delay_hold"
        }
    };
    ports.extend([("d", input.name), ("q", wire.name.clone())]);
    Body::Instance {
        module: module.into(),
        parameters: format!(".W({}), .DEPTH({})", wire.bits, line.words(cycles)),
        name: format!("delay_{}", wire.name),
        ports: list(&connections(ports), 5),
    }
}

impl Emitter<'_> {
    fn wire(&self, value: Value) -> Wire {
        let block = &self.lines.graph.blocks[value.0];
        Wire { name: block.name.clone(), bits: block.bits() }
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
        let (stage, wire) = (self.lines.stages[index][0], self.wire(Value(index)));
        let body = match &block.operation {
            Operation::Input => return,
            &Operation::Delay { source, cycles, line } => {
                delay(line, stage - cycles, cycles, self.wire(source), &wire)
            }
            Operation::Sum(terms) => {
                let term = |pieces: &Vec<Piece>| {
                    concatenation(
                        &pieces.iter().rev().flat_map(|p| self.piece(p)).collect::<Vec<_>>(),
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
                    Some(value) => (*port, self.wire(*value).name),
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
                let (parameters, ports) = (
                    list(&connections(parameters), 24).replace(&" ".repeat(24), "      "),
                    list(&connections(ports), 5),
                );
                Body::Instance { module: module.clone(), parameters, name: name.clone(), ports }
            }
        };
        self.items[stage].push(Item { wire, body });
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
    flagged_pipeline(graph, schedule, options, [top, module], contract, false)
}

/// As [`pipeline`]. With `has_crc`, the output's top bit is `out_crc_ok`.
pub(super) fn flagged_pipeline(
    graph: &Graph,
    schedule: &Schedule,
    options: &Options,
    [top, module]: [&str; 2],
    contract: &[String],
    has_crc: bool,
) -> askama::Result<Emitted> {
    let latency = schedule.latency();
    let lines = Lines::new(graph, schedule, options);
    let mut emitter = Emitter { lines: &lines, items: (0..=latency).map(|_| Vec::new()).collect() };
    // In each stage, what arrives from earlier ones comes first.
    let (count, all) = (graph.blocks.len(), lines.graph.blocks.len());
    (count..all).chain(0..count).for_each(|index| emitter.block(index, &lines.graph.blocks[index]));
    emitter.partly_used();
    let (input, output) = (emitter.wire(Value(0)), emitter.wire(Value(all - 1)));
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
        has_crc,
        latency,
        stages,
    };
    Ok(Emitted {
        text: pipeline.render()?,
        register_bits: lines.register_bits(),
        area_um2: lines.area_um2(),
    })
}
