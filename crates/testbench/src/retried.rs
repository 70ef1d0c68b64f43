//! Scripts for an unrolled decoder with retries. The model says how many passes each frame takes,
//! and from that follows every cycle: which frame is taken, and which comes out.

use crate::unrolled::garbage;
use crate::{Device, Drive, Frame, Port, Script, Value};
use polar::channel::Random;
use rand::RngExt;
use std::collections::BTreeMap;

#[allow(deprecated)]
pub use crate::compat::retried_decoder as decoder;

/// A frame's tag is its number.
const TAG_BITS: usize = design::internal::UnrollOptions::TAG_BITS;

/// Adds to a decoder's ports those that it has with retries.
#[doc(hidden)]
pub fn with_tags(mut device: Device) -> Device {
    device.inputs.push(Port::new("in_tag", TAG_BITS));
    device.outputs.extend([Port::data("out_tag", TAG_BITS), Port::new("in_ready", 1)]);
    device
}

fn tag(frame: &Frame) -> Value {
    (0..TAG_BITS).map(|bit| (frame.number >> bit & 1) as u8).collect()
}

/// A frame, and how often the model decodes it.
pub type Passing = (Frame, usize);

/// Writes a script cycle by cycle, and keeps track of what is inside.
pub struct Loop {
    /// The script so far.
    pub script: Script,
    latency: usize,
    channel_bits: u32,
    /// By the cycle in which a pass ends: its frame, with the passes that remain after it.
    inside: BTreeMap<usize, Passing>,
    last_frame: usize,
}

impl Loop {
    /// Starts with one cycle of reset.
    pub fn new(latency: usize, channel_bits: u32) -> Loop {
        let mut script = Script::default();
        script.cycles.push(vec![
            Drive::flag(false),
            Drive::flag(false),
            Drive::Unknown,
            Drive::Unknown,
        ]);
        Loop { script, latency, channel_bits, inside: BTreeMap::new(), last_frame: 0 }
    }

    /// Runs a cycle in which a frame is offered, or else `idle` is on the LLRs. Says whether one
    /// could be taken.
    fn cycle(&mut self, rst_n: bool, offer: Option<&Passing>, idle: Drive) -> bool {
        let cycle = self.script.cycles.len();
        let ending = self.inside.remove(&cycle);
        let number = ending.as_ref().map_or(self.last_frame, |own| own.0.number);
        let again = ending.clone().filter(|own| own.1 > 0);
        let done = ending.filter(|own| own.1 == 0);
        self.script.expect(cycle, 0, vec![u8::from(done.is_some())], number);
        self.script.expect(cycle, 4, vec![u8::from(again.is_none())], number);
        if let Some((frame, _)) = done {
            let values =
                [frame.decoded.clone(), vec![u8::from(frame.crc_ok == Some(true))], tag(&frame)];
            (1..)
                .zip(values)
                .for_each(|(port, value)| self.script.expect(cycle, port, value, number));
        }
        let [llrs, tag] = offer.map_or([idle, Drive::Keep], |(frame, _)| {
            [codegen::pack_llrs(&frame.llrs, self.channel_bits), tag(frame)].map(Drive::Bits)
        });
        self.script.cycles.push(vec![Drive::flag(rst_n), Drive::flag(offer.is_some()), llrs, tag]);
        let is_ready = again.is_none();
        if let Some((frame, passes)) = again.or(offer.cloned()) {
            self.last_frame = self.last_frame.max(frame.number);
            self.inside.insert(cycle + self.latency, (frame, passes - 1));
        }
        if !rst_n {
            self.inside.clear();
        }
        is_ready
    }

    /// Offers a frame until it is taken.
    pub fn send(&mut self, frame: &Passing) {
        while !self.cycle(true, Some(frame), Drive::Keep) {}
    }

    /// Waits until everything is out, and a cycle more.
    pub fn drain(&mut self) {
        while !self.inside.is_empty() {
            self.cycle(true, None, Drive::Keep);
        }
        self.cycle(true, None, Drive::Keep);
    }

    /// Sends frames under full load and then with gaps, after a reset that cuts some others off in
    /// mid-flight.
    pub fn scene(&mut self, frames: &[Passing], random: &mut Random) {
        let Some(first) = frames.first() else { return };
        frames.iter().take(self.latency).for_each(|doomed| self.send(doomed));
        for _ in 0..random.random_range(0..2 * self.latency) {
            self.cycle(true, None, Drive::Keep);
        }
        self.cycle(false, Some(first), Drive::Keep);
        for (index, frame) in frames.iter().enumerate() {
            self.send(frame);
            while 2 * index > frames.len() && random.random_ratio(1, 4) {
                self.cycle(
                    true,
                    None,
                    garbage(random, frame.0.llrs.len() * self.channel_bits as usize),
                );
            }
        }
        self.drain();
    }
}
