//! What goes into a device in every cycle, and what must come out.

/// Bits, lowest first, a byte each. [`Script::UNKNOWN`] stands for X or Z.
pub type Value = Vec<u8>;

/// For each cycle, each output as the rising edge samples it; empty where it is not valid.
pub type Trace = Vec<Vec<Value>>;

/// A port.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Port {
    /// Its name.
    pub name: &'static str,
    /// Its width.
    pub bits: usize,
    /// The output that says when this one counts.
    pub valid: Option<&'static str>,
}

impl Port {
    /// An input, or an output that always counts.
    pub fn new(name: &'static str, bits: usize) -> Port {
        Port { name, bits, valid: None }
    }

    /// An output that counts with `out_valid`.
    pub fn data(name: &'static str, bits: usize) -> Port {
        Port { name, bits, valid: Some("out_valid") }
    }
}

/// A module with one clock.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Device {
    /// The module.
    pub module: String,
    /// Its parameters, such as `#(.M(16))`, or nothing.
    pub parameters: String,
    /// Its inputs, but the clock.
    pub inputs: Vec<Port>,
    /// Its outputs.
    pub outputs: Vec<Port>,
}

impl Device {
    /// Its clock, which is named as its reset is.
    pub fn clock(&self) -> &'static str {
        if self.inputs.iter().any(|port| port.name == "aresetn") { "aclk" } else { "clk" }
    }
}

/// What an input does in a cycle.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Drive {
    /// It keeps its value.
    Keep,
    /// It takes this one.
    Bits(Value),
    /// It is X.
    Unknown,
}

impl Drive {
    /// One bit.
    pub fn flag(high: bool) -> Drive {
        Drive::Bits(vec![u8::from(high)])
    }

    /// The low `bits` of a number.
    pub fn number(number: u32, bits: usize) -> Drive {
        Drive::Bits(codegen::beats::bits_of(number.into(), bits))
    }
}

#[derive(Debug, Clone)]
struct Expectation {
    cycle: usize,
    port: usize,
    value: Value,
    frame: usize,
}

/// The first place where a trace is not what a script expects.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{port}[{bit}] is {found} in cycle {cycle}, but must be {wanted}")]
pub struct Mismatch {
    /// The cycle.
    pub cycle: usize,
    /// The output.
    pub port: &'static str,
    /// Its first wrong bit.
    pub bit: usize,
    /// `0`, `1` or `x`.
    pub found: char,
    /// What the model says.
    pub wanted: u8,
    /// The frame that was due, or the last one sent.
    pub frame: usize,
}

/// Stimulus and expectations for one device.
#[derive(Debug, Clone, Default)]
pub struct Script {
    /// For each cycle, what each input does.
    pub cycles: Vec<Vec<Drive>>,
    expectations: Vec<Expectation>,
}

impl Script {
    /// The byte for a bit that is X or Z. Where that is expected, any value will do.
    pub const UNKNOWN: u8 = 2;

    /// Requires a value of an output in a cycle, on behalf of a frame.
    pub fn expect(&mut self, cycle: usize, port: usize, value: Value, frame: usize) {
        self.expectations.push(Expectation { cycle, port, value, frame });
    }

    /// Compares a trace with what is expected.
    pub fn check(&self, device: &Device, trace: &Trace) -> Result<(), Mismatch> {
        let compare = |&Expectation { cycle, port, ref value, frame }: &Expectation| {
            let seen = |bit: usize| trace.get(cycle)?.get(port)?.get(bit).copied();
            let differs =
                |&bit: &usize| value[bit] != Script::UNKNOWN && seen(bit) != Some(value[bit]);
            let bit = (0..value.len()).find(differs)?;
            let found = ['0', '1', 'x'][usize::from(seen(bit).unwrap_or(Script::UNKNOWN))];
            let name = device.outputs[port].name;
            Some((
                (cycle, port),
                Mismatch { cycle, port: name, bit, found, wanted: value[bit], frame },
            ))
        };
        self.expectations
            .iter()
            .filter_map(compare)
            .min_by_key(|found| found.0)
            .map_or(Ok(()), |found| Err(found.1))
    }
}

/// Bits as `$fread` wants them.
pub(crate) fn big_endian(bits: &[u8]) -> impl Iterator<Item = u8> {
    bits.chunks(8).rev().map(|bits| bits.iter().rev().fold(0, |byte, bit| byte << 1 | bit))
}

/// A value that a simulator printed in hex.
pub(crate) fn parse(hex: &str) -> Value {
    let bits = |digit: char| {
        [0, 1, 2, 3].map(|bit| digit.to_digit(16).map_or(Script::UNKNOWN, |d| (d >> bit & 1) as u8))
    };
    hex.chars().rev().filter(|&digit| digit != '-').flat_map(bits).collect()
}
