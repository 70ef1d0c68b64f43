//! Scripts for a recursive decoder, and the random codes that they run.

use crate::unrolled::{Transfer, garbage};
use crate::{Device, Drive, Frame, Port, Script, Value};
use codegen::recursive::{CFG_DATA_BITS, Core, Program};
use polar::channel::{self, Random};
use polar::{Code, Construction, Copies, NodeLimits, NodeSet, Ranking, Recovery, Spec, Tree};
use rand::RngExt;
use std::collections::BTreeMap;

#[allow(deprecated)]
pub use crate::compat::recursive_transfer as transfer;

/// The core's ports.
pub fn device(top: &str, core: &Core) -> Device {
    let llr_bits = core.n_max * core.channel_bits as usize;
    let inputs = [
        ("rst_n", 1),
        ("cfg_we", 1),
        ("cfg_addr", core.cfg_addr_bits()),
        ("cfg_data", CFG_DATA_BITS),
        ("in_valid", 1),
        ("in_llr", llr_bits),
    ];
    Device {
        module: top.into(),
        parameters: String::new(),
        inputs: inputs.map(|(name, bits)| Port::new(name, bits)).into(),
        outputs: vec![
            Port::new("out_valid", 1),
            Port::data("out_u", core.n_max),
            Port::new("in_ready", 1),
        ],
    }
}

/// The `number`-th code of a seed. The first two are the default and the paper's at rate 7/8; the
/// rest have any length, rate, construction and rate matching, or any frozen set at all.
pub fn random_code(core: &Core, seed: u64, number: usize) -> polar::Result<Code> {
    let mut random = channel::random(!seed, number as u64);
    let mut spec = Spec { nodes: core.nodes, ..Spec::new(core.n_max, core.n_max / 8 * 7) };
    if number == 1 {
        spec.construction = Construction::Reallocate;
        spec.nodes = NodeSet::Paper;
    } else if number > 1 {
        let n = 1 << random.random_range(5..=core.n_max.ilog2());
        if number % 6 == 5 {
            let share = random.random_range(0.05..0.95);
            let mut info: Vec<bool> = (0..n).map(|_| random.random_bool(share)).collect();
            info[random.random_range(0..n)] = true;
            return Code::from_tree(Tree::prune(&info, &NodeLimits::WIDE), None, false);
        }
        spec.e = random.random_ratio(1, 3).then(|| random.random_range(n / 2 + 1..=n + n / 4));
        spec.n = Some(n);
        spec.k = random.random_range(1..=spec.e.unwrap_or(n).min(n));
        spec.construction = [Construction::Optimal, Construction::Reallocate, Construction::Plain]
            [random.random_range(0..3)];
        spec.ranking = [Ranking::Ga, Ranking::Pw, Ranking::Nr]
            [random.random_range(0..if n > 1024 { 2 } else { 3 })]
        .clone();
        spec.nodes = if random.random() { core.nodes } else { NodeSet::Paper };
    }
    Ok(spec.construct()?.code)
}

/// The `number`-th [`random_code`] of a seed, of which every fourth is made systematic.
pub fn random_code_of_any_form(core: &Core, seed: u64, number: usize) -> polar::Result<Code> {
    let code = random_code(core, seed, number)?;
    Code::new(code.tree().clone(), *code.rate_match(), number % 4 == 1)
}

/// A frame at the core's ports: the mother code's LLRs, with garbage in the lanes above them.
/// The frame's model adds `copies` in this way.
pub fn transfer_with(
    core: &Core,
    code: &Code,
    copies: Copies,
    frame: &Frame,
    random: &mut Random,
) -> Transfer {
    let mut mother = frame.llrs.clone();
    if !code.rate_match().is_identity() {
        mother.resize(code.n(), 0.0);
        Recovery::new(code.rate_match(), copies).run(
            &frame.llrs,
            ((1 << (core.channel_bits - 1)) - 1) as f32,
            &mut mother,
        );
    }
    let mut input = codegen::pack_llrs(&mother, core.channel_bits);
    let used = input.len();
    input.resize(core.n_max * core.channel_bits as usize, 0);
    channel::random_bits(random, &mut input[used..]);
    let mut output = codegen::pack_bits(code, &frame.decoded, core.n_max);
    if code.systematic() {
        let frozen = (0..code.n()).filter(|at| code.info_positions().binary_search(at).is_err());
        frozen.for_each(|at| output[at] = Script::UNKNOWN);
    }
    (frame.number, input, output)
}

/// Writes a script cycle by cycle, and keeps track of when the core is ready and what is due.
pub struct Session<'a> {
    /// The script so far.
    pub script: Script,
    core: &'a Core,
    ready_at: usize,
    due: BTreeMap<usize, (usize, Value)>,
    last_frame: usize,
}

impl<'a> Session<'a> {
    /// Starts with one cycle of reset.
    pub fn new(core: &'a Core) -> Self {
        let low = Drive::flag(false);
        let mut script = Script::default();
        script.cycles.push(vec![
            low.clone(),
            low.clone(),
            Drive::Unknown,
            Drive::Unknown,
            low,
            Drive::Unknown,
        ]);
        Session { script, core, ready_at: 0, due: BTreeMap::new(), last_frame: 0 }
    }

    fn now(&self) -> usize {
        self.script.cycles.len()
    }

    fn cycle(&mut self, rst_n: bool, write: Option<(u32, u32)>, valid: bool, llrs: Drive) {
        let cycle = self.now();
        let due = self.due.remove(&self.now());
        let frame = due.as_ref().map_or(self.last_frame, |due| due.0);
        self.script.expect(cycle, 0, vec![u8::from(due.is_some())], frame);
        self.script.expect(cycle, 1, due.map(|due| due.1).unwrap_or_default(), frame);
        self.script.expect(cycle, 2, vec![u8::from(cycle >= self.ready_at)], self.last_frame);
        let (address, data) = write.map_or((Drive::Unknown, Drive::Unknown), |(address, data)| {
            (Drive::number(address, self.core.cfg_addr_bits()), Drive::number(data, CFG_DATA_BITS))
        });
        self.script.cycles.push(vec![
            Drive::flag(rst_n),
            Drive::flag(write.is_some()),
            address,
            data,
            Drive::flag(valid),
            llrs,
        ]);
        if !rst_n {
            self.ready_at = 0;
            self.due = BTreeMap::new();
        }
    }

    /// Writes a configuration, from the first cycle in which the core is ready.
    pub fn configure(&mut self, words: &[u32]) {
        while self.now() < self.ready_at {
            self.cycle(true, None, false, Drive::Keep);
        }
        (0..).zip(words).for_each(|(address, &word)| {
            self.cycle(true, Some((address, word)), false, Drive::Keep)
        });
    }

    /// Offers a frame until it is taken.
    pub fn send(&mut self, program: &Program, (number, input, output): &Transfer) {
        let mut llrs = Drive::Bits(input.clone());
        while self.now() < self.ready_at {
            self.cycle(true, None, true, std::mem::replace(&mut llrs, Drive::Keep));
        }
        let taken = self.now();
        self.cycle(true, None, true, llrs);
        self.due.insert(taken + program.latency(), (*number, output.clone()));
        self.ready_at = taken + program.cycles;
        self.last_frame = *number;
    }

    /// Waits until everything is out, and a cycle more.
    pub fn drain(&mut self) {
        while !self.due.is_empty() {
            self.cycle(true, None, false, Drive::Keep);
        }
        self.cycle(true, None, false, Drive::Keep);
    }

    /// Switches to a code, and sends its frames back to back or with gaps. Now and then a reset
    /// first cuts a frame off.
    pub fn scene(&mut self, program: &Program, transfers: &[Transfer], random: &mut Random) {
        let Some(first) = transfers.first() else { return };
        self.configure(&program.words);
        if random.random_ratio(1, 3) {
            self.send(program, first);
            (0..random.random_range(0..program.latency()))
                .for_each(|_| self.cycle(true, None, false, Drive::Keep));
            self.cycle(false, None, random.random(), Drive::Keep);
        }
        for transfer in transfers {
            self.send(program, transfer);
            if random.random_ratio(1, 3) {
                self.cycle(true, None, false, garbage(random, first.1.len()));
                (0..random.random_range(0..program.latency() + 2))
                    .for_each(|_| self.cycle(true, None, false, Drive::Keep));
            }
        }
    }
}
