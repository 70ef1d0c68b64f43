//! Adds to a graph the delay lines that its schedule implies, and weighs the whole.

use super::graph::{Block, Graph, Line, Operation, Value, Work};
use super::memories::{self, Offers};
use super::schedule::Schedule;
use design::cost::{Part, Storage};
use design::internal::{Memory, Outline, Shaped, UnrollOptions, Usage};
use design::{DelayLines, Scheduled, Target};
use polar::Code;
use std::collections::{BTreeMap, BTreeSet};

/// The most registers in one instance of a delay line: Verilator unrolls no longer loop.
const LONGEST_LINE: usize = 512;
/// The shortest and the narrowest delay line that is worth a ring.
const SHORTEST_RING: usize = 3;
const NARROWEST_RING: usize = 32;

/// A graph in which a block reads only values that are ready in the stage where it starts. The
/// delay lines come after the other blocks, and the output is the last of them.
pub struct Lines {
    pub graph: Graph,
    /// The stage of each phase. A delay line's is that in which its value arrives.
    pub stages: Vec<Vec<usize>>,
    pub target: Target,
    /// On an FPGA, the memory of each delay line, by the index of its block.
    pub memories: BTreeMap<usize, Memory>,
    /// There, what the model needs to know of the whole.
    pub shaped: Option<Shaped>,
}

impl Line {
    /// The words that it takes to delay by so many cycles.
    pub fn words(self, cycles: usize) -> usize {
        if let Line::Hold(interval) = self { cycles.div_ceil(interval) } else { cycles }
    }

    /// What it becomes in one of an FPGA's memories.
    fn held_in(self, memory: Memory) -> Line {
        match memory {
            Memory::FlipFlops => self,
            Memory::ShiftLuts => Line::Shift,
            Memory::RamLuts | Memory::BlockRam => Line::Ram,
        }
    }
}

/// The memories of an FPGA that a delay line may go into.
fn offers(block: &Block, target: Target, is_output: bool) -> Offers {
    let Operation::Delay { cycles, line, .. } = block.operation else { return Vec::new() };
    let is_allowed = |memory: &&Memory| match memory {
        Memory::FlipFlops => line != Line::Ram,
        Memory::ShiftLuts => line != Line::Ram && !is_output,
        Memory::RamLuts | Memory::BlockRam => !is_output,
    };
    let offer = |&memory: &Memory| {
        (memory, memory.usage(target, block.bits(), line.held_in(memory).words(cycles)))
    };
    Memory::for_line(target, cycles).iter().filter(is_allowed).map(offer).collect()
}

/// What delays so many bits by so many cycles, and its area for each bit.
fn line(options: &UnrollOptions, cycles: usize, bits: usize, is_output: bool) -> (Line, f64) {
    let target = options.target;
    let line = match options.delay_lines {
        DelayLines::Ram if cycles >= Memory::SHORTEST_LINE && !is_output => Line::Ram,
        DelayLines::Ring if cycles >= SHORTEST_RING && bits >= NARROWEST_RING && !is_output => {
            Line::Ring
        }
        _ if options.interval > 1 && cycles > 1 => Line::Hold(options.interval),
        DelayLines::Shift | DelayLines::Ram | DelayLines::Ring => Line::Shift,
    };
    let storage = match line {
        Line::Shift => Storage::Shift,
        Line::Hold(_) => Storage::Holding,
        Line::Ram => Storage::Ram,
        Line::Ring => Storage::Ring,
    };
    (line, target.storage(storage, line.words(cycles)))
}

impl Lines {
    /// Adds the lines to a graph.
    pub fn new(
        graph: &Graph,
        schedule: &Schedule,
        options: &UnrollOptions,
        outline: Outline,
    ) -> Lines {
        let target = options.target;
        let count = graph.blocks.len();
        let latency = schedule.latency();
        let mut readers = vec![BTreeSet::new(); count];
        readers[count - 1].insert(latency);
        for (block, stages) in graph.blocks.iter().zip(&schedule.stages) {
            block.reads().iter().for_each(|(value, _)| _ = readers[value.0].insert(stages[0]));
        }
        let mut lines = Lines {
            graph: graph.clone(),
            stages: schedule.stages.clone(),
            target,
            memories: BTreeMap::new(),
            shaped: None,
        };
        let mut taps = BTreeMap::new();
        for (index, stages) in readers.into_iter().enumerate() {
            let block = &graph.blocks[index];
            let mut source = Value(index);
            let mut from = lines.ready_at(source);
            for stage in stages {
                while from < stage {
                    let to = stage.min(from + LONGEST_LINE);
                    let bits = block.bits();
                    let (line, area) = line(options, to - from, bits, to == latency);
                    let operation = Operation::Delay { source, cycles: to - from, line };
                    let work = Work::new(target.cost(Part::Wiring { bits }).phases, bits, area);
                    source = lines.graph.add(format!("{}_s{to}", block.name), operation, work);
                    lines.stages.push(vec![to]);
                    from = to;
                }
                taps.insert((index, stage), source);
            }
        }
        for (block, stages) in lines.graph.blocks.iter_mut().zip(&schedule.stages) {
            block.rewire(|value| *value = taps[&(value.0, stages[0])]);
        }
        if target.is_fpga() {
            let rest = lines.shaped_without_lines(schedule, outline);
            lines.choose_memories(schedule, options, rest);
        }
        lines
    }

    /// What the model of an FPGA needs to know of all but the delay lines.
    fn shaped_without_lines(&self, schedule: &Schedule, outline: Outline) -> Shaped {
        let target = self.target;
        let mut storage = Usage { flip_flops: self.inner_bits() as f64, ..Usage::default() };
        if outline.shell.is_some() {
            let latency = schedule.latency();
            let tags = Memory::inferred(target, latency);
            storage = storage + tags.usage(target, UnrollOptions::TAG_BITS, latency);
        }
        Shaped {
            target,
            logic: target.size(self.graph.logic_on(target)),
            is_packed: self.graph.is_unary,
            outline,
            storage,
            stage_ps: schedule.period_ps,
        }
    }

    /// Puts each line into the memory that suits the budget, and adds what it takes to the rest.
    fn choose_memories(
        &mut self,
        schedule: &Schedule,
        options: &UnrollOptions,
        mut shaped: Shaped,
    ) {
        let target = self.target;
        let blocks = &self.graph.blocks;
        let first = schedule.stages.len();
        let is_output = |index: usize| index + 1 == blocks.len();
        let offers = |index: usize| offers(&blocks[index], target, is_output(index));
        let offers = Vec::from_iter((first..blocks.len()).map(offers));

        let load = |storage| options.budget.load(target, Shaped { storage, ..shaped }.usage());
        let chosen = memories::choose(&offers, shaped.storage, load);

        for (index, (offers, choice)) in (first..).zip(offers.iter().zip(chosen)) {
            let (memory, usage) = offers[choice];
            shaped.storage = shaped.storage + usage;
            self.memories.insert(index, memory);
            if let Operation::Delay { line, .. } = &mut self.graph.blocks[index].operation {
                *line = line.held_in(memory);
            }
        }
        self.shaped = Some(shaped);
    }

    /// The stage in which a value is there.
    pub fn ready_at(&self, value: Value) -> usize {
        self.stages[value.0].last().copied().unwrap_or(0)
    }

    /// The phases of a block that a register follows.
    pub fn cuts(&self, value: Value) -> impl Iterator<Item = usize> {
        let pairs = self.stages[value.0].windows(2).enumerate();
        pairs.filter(|(_, pair)| pair[1] > pair[0]).map(|(phase, _)| phase)
    }

    /// The bits stored inside blocks, and one valid bit a stage.
    fn inner_bits(&self) -> usize {
        let blocks = self.graph.blocks.iter().enumerate();
        let inner =
            blocks.flat_map(|(at, block)| self.cuts(Value(at)).map(|p| block.phases[p].bits));
        inner.sum::<usize>() + self.ready_at(Value(self.stages.len() - 1))
    }

    /// All bits that are stored.
    pub fn register_bits(&self) -> usize {
        let held = |block: &Block| match block.operation {
            Operation::Delay { cycles, line, .. } => line.words(cycles) * block.bits(),
            Operation::Input | Operation::Instance { .. } | Operation::Sum(_) => 0,
        };
        self.inner_bits() + self.graph.blocks.iter().map(held).sum::<usize>()
    }

    /// Its logic and its storage, as the sum of their parts: in µm², or in LUTs.
    pub fn sizes(&self) -> [f64; 2] {
        let lines =
            self.graph.blocks.iter().filter(|b| matches!(b.operation, Operation::Delay { .. }));
        let storage = lines.map(|line| line.area as f64).sum::<f64>()
            + self.target.storage(Storage::Shift, 1) * self.inner_bits() as f64;
        [self.graph.logic_on(self.target), storage].map(|area| self.target.size(area))
    }

    /// Its logic and its storage together.
    pub fn size(&self) -> f64 {
        self.sizes().iter().sum()
    }

    /// What the models need to know of it.
    pub fn scheduled(
        &self,
        schedule: &Schedule,
        interval: usize,
        code: &Code,
        paths: usize,
    ) -> Scheduled {
        let ring = |block: &Block| match block.operation {
            Operation::Delay { cycles, line: Line::Ring, .. } => cycles * block.bits(),
            _ => 0,
        };
        let latches = self.graph.blocks.iter().map(ring).sum();
        let [logic_um2, storage_um2] = self.sizes();
        Scheduled {
            logic_um2,
            storage_um2,
            flip_flops: self.register_bits() - latches,
            latches,
            period_ps: schedule.period_ps.into(),
            latency: schedule.latency(),
            interval,
            is_unary: self.graph.is_unary,
            has_list: paths > 1,
            sent: (code.e() as f64 / code.n() as f64).min(1.0),
        }
    }
}
