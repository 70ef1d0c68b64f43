//! Scripts for an unrolled decoder or its encoder: a pipeline with a fixed latency.

use crate::frames::Delivery;
use crate::{Device, Drive, Frame, Port, Script, Value};
use design::{CodeRecord, UnrolledRecord, internal::DesignRecord};
use polar::channel::{self, Random};
use rand::RngExt;
use std::collections::BTreeMap;

#[allow(deprecated)]
pub use crate::compat::unrolled_decoder as decoder;

/// The ports of a decoder (`in_llr`) or an encoder (`in_bits`).
pub fn device(module: String, input: Port, out_bits: usize) -> Device {
    Device {
        module,
        parameters: String::new(),
        inputs: vec![Port::new("rst_n", 1), Port::new("in_valid", 1), input],
        outputs: vec![Port::new("out_valid", 1), Port::data("out_bits", out_bits)],
    }
}

/// The ports of a design's decoder, without those that retries add.
#[doc(hidden)]
pub fn decoder_ports(design: &DesignRecord, code: &CodeRecord) -> Device {
    let input = Port::new("in_llr", code.e * design.channel_bits as usize);
    let mut device = device(design.top.clone(), input, code.k);
    device.outputs.extend(code.crc.map(|_| Port::data("out_crc_ok", 1)));
    device
}

/// Adds `out_flips` as a decoder's last output, if its design has that port.
#[doc(hidden)]
pub fn with_flips(mut device: Device, design: &DesignRecord) -> Device {
    device.outputs.extend(design.flip_bits.map(|bits| Port::data("out_flips", bits)));
    device
}

/// What a decoder must do with a frame. The flag of a CRC comes after the message.
pub fn transfer(frame: &Frame, channel_bits: u32) -> Transfer {
    let output = frame.decoded.iter().copied().chain(frame.crc_ok.map(u8::from));
    (frame.number, codegen::pack_llrs(&frame.llrs, channel_bits), output.collect())
}

/// A frame's number, what goes in, and what must come out.
pub type Transfer = (usize, Value, Value);

/// Garbage for an input that is not valid: X, or random bits for two-state simulators.
pub(crate) fn garbage(random: &mut Random, bits: usize) -> Drive {
    let mut value = vec![0; bits];
    channel::random_bits(random, &mut value);
    if random.random() { Drive::Unknown } else { Drive::Bits(value) }
}

/// Writes a script cycle by cycle, and keeps track of what is due.
pub struct Pipeline {
    /// The script so far.
    pub script: Script,
    latency: usize,
    interval: usize,
    /// The frame and the result that are due, by cycle.
    due: BTreeMap<usize, (usize, Value)>,
    last_frame: usize,
    has_crc: bool,
    pub(crate) deliveries: Vec<Delivery>,
}

impl Pipeline {
    /// Starts with one cycle of reset.
    pub fn new(latency: usize, interval: usize) -> Pipeline {
        let mut script = Script::default();
        script.cycles.push(vec![Drive::flag(false), Drive::flag(false), Drive::Unknown]);
        Pipeline {
            script,
            latency,
            interval,
            due: BTreeMap::new(),
            last_frame: 0,
            has_crc: false,
            deliveries: Vec::new(),
        }
    }

    /// The pipeline of a design's decoder, which starts with one cycle of reset.
    pub fn decoder(record: &UnrolledRecord) -> Pipeline {
        Pipeline {
            has_crc: record.code.crc.is_some(),
            ..Pipeline::new(record.latency, record.interval)
        }
    }

    fn cycle(&mut self, rst_n: bool, valid: bool, data: Drive) {
        let cycle = self.script.cycles.len();
        let due = self.due.remove(&cycle);
        let frame = due.as_ref().map_or(self.last_frame, |due| due.0);
        self.script.expect(cycle, 0, vec![u8::from(due.is_some())], frame);
        self.deliveries.extend(due.is_some().then_some(Delivery {
            cycle,
            number: frame,
            spared: 0,
        }));
        let mut bits = due.map(|due| due.1).unwrap_or_default();
        if let Some(flag) = bits.pop_if(|_| self.has_crc) {
            self.script.expect(cycle, 2, vec![flag], frame);
        }
        self.script.expect(cycle, 1, bits, frame);
        self.script.cycles.push(vec![Drive::flag(rst_n), Drive::flag(valid), data]);
        if !rst_n {
            self.due.clear();
        }
    }

    /// Sends a frame, and waits out the interval with `between` on the data.
    pub fn send(&mut self, (number, input, output): &Transfer, between: Drive) {
        self.last_frame = *number;
        self.due.insert(self.script.cycles.len() + self.latency, (*number, output.clone()));
        self.cycle(true, true, Drive::Bits(input.clone()));
        (1..self.interval).for_each(|_| self.cycle(true, false, between.clone()));
    }

    /// Waits until everything is out, and a cycle more.
    pub fn drain(&mut self) {
        while !self.due.is_empty() {
            self.cycle(true, false, Drive::Keep);
        }
        self.cycle(true, false, Drive::Keep);
    }

    /// Sends frames in bursts with gaps, after a reset that cuts some others off in mid-flight.
    pub fn scene(&mut self, transfers: &[Transfer], random: &mut Random) {
        let Some(first) = transfers.first() else { return };
        let bits = first.1.len();
        transfers.iter().take(2).for_each(|doomed| self.send(doomed, Drive::Unknown));
        (0..random.random_range(0..self.latency))
            .for_each(|_| self.cycle(true, false, Drive::Keep));
        // A frame that is offered during the reset must not come out either.
        self.cycle(false, true, Drive::Bits(first.1.clone()));
        for transfer in transfers {
            self.send(transfer, garbage(random, bits));
            if random.random_ratio(1, 5) {
                (0..random.random_range(1..4))
                    .for_each(|_| self.cycle(true, false, garbage(random, bits)));
            }
        }
        self.drain();
    }
}
