//! Scripts for an unrolled decoder with retries. The model says how many passes each frame takes,
//! and from that follows every cycle: which frame is taken, and which comes out.

use crate::frames::Delivery;
use crate::unrolled::garbage;
use crate::{Device, Drive, Frame, Port, Script, Value};
use anyhow::Result;
use design::internal::DesignRecord;
use polar::channel::{self, Random};
use rand::RngExt;
use std::collections::BTreeMap;
use std::path::Path;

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

/// The parameter of a core that can be told to give up.
const GIVE_UP_ENABLE: &str = "GIVE_UP_ENABLE";

/// Whether the core in a directory has that parameter. Those of the first release with retries lack
/// it. No key of the manifest tells, since that release would refuse to read one.
pub(crate) fn can_give_up(design: &DesignRecord, directory: &Path) -> Result<bool> {
    let is_core = |file: &&String| file.ends_with(&format!("/{}.v", design.top));
    let core = design.files.iter().find(is_core).filter(|_| design.retries.is_some());
    let text = core.map(|file| formats::read_text(&directory.join(file))).transpose()?;
    Ok(text.is_some_and(|text| text.contains(GIVE_UP_ENABLE)))
}

/// Adds the port `give_up` to those of a decoder with retries, and turns it on.
pub(crate) fn with_give_up(mut device: Device) -> Device {
    device.parameters = format!("#(.{GIVE_UP_ENABLE}(1))");
    device.inputs.push(Port::new("give_up", 1));
    device
}

/// Drives the port `give_up`, in short bursts.
struct Impatience {
    /// Whether it may ever be high.
    is_used: bool,
    /// Decides on the bursts. Without it the port stays low.
    random: Option<Random>,
    /// Whether the port was high in the cycle before.
    was_high: bool,
}

impl Impatience {
    /// What the port does in the next cycle.
    fn drive(&mut self) -> Drive {
        let odds = if self.was_high { 2 } else { 6 };
        self.was_high = self.random.as_mut().is_some_and(|random| random.random_ratio(1, odds));
        Drive::flag(self.was_high)
    }
}

fn tag(frame: &Frame) -> Value {
    codegen::beats::bits_of(frame.number as u64, TAG_BITS)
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
    impatience: Option<Impatience>,
    pub(crate) deliveries: Vec<Delivery>,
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
        Loop {
            script,
            latency,
            channel_bits,
            inside: BTreeMap::new(),
            last_frame: 0,
            impatience: None,
            deliveries: Vec::new(),
        }
    }

    /// Has a new script drive `give_up` too, for a device [with that port](with_give_up). Unless it
    /// `is_used`, it stays low. The script expects no bits of a frame that is given up on.
    pub(crate) fn impatient(mut self, is_used: bool) -> Loop {
        self.script.cycles[0].push(Drive::flag(false));
        Loop { impatience: Some(Impatience { is_used, random: None, was_high: false }), ..self }
    }

    /// Runs a cycle in which a frame is offered, or else `idle` is on the LLRs. Says whether one
    /// could be taken.
    fn cycle(&mut self, rst_n: bool, offer: Option<&Passing>, idle: Drive) -> bool {
        let cycle = self.script.cycles.len();
        let ending = self.inside.remove(&cycle);
        let gives_up = self.impatience.as_ref().is_some_and(|own| own.was_high);
        let number = ending.as_ref().map_or(self.last_frame, |own| own.0.number);
        let again = ending.clone().filter(|own| own.1 > 0 && !gives_up);
        let done = ending.filter(|_| again.is_none());
        self.script.expect(cycle, 0, vec![u8::from(done.is_some())], number);
        self.script.expect(cycle, 4, vec![u8::from(again.is_none())], number);
        if let Some((frame, spared)) = done {
            self.deliveries.push(Delivery { cycle, number, spared });
            let bits = if spared == 0 { frame.decoded.clone() } else { Vec::new() };
            let holds = spared == 0 && frame.crc_ok == Some(true);
            let values = [bits, vec![u8::from(holds)], tag(&frame)];
            (1..)
                .zip(values)
                .for_each(|(port, value)| self.script.expect(cycle, port, value, number));
        }
        let [llrs, tag] = offer.map_or([idle, Drive::Keep], |(frame, _)| {
            [codegen::pack_llrs(&frame.llrs, self.channel_bits), tag(frame)].map(Drive::Bits)
        });
        let mut drives = vec![Drive::flag(rst_n), Drive::flag(offer.is_some()), llrs, tag];
        drives.extend(self.impatience.as_mut().map(Impatience::drive));
        self.script.cycles.push(drives);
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
    /// mid-flight. Any port `give_up` is used for the second quarter of them.
    pub fn scene(&mut self, frames: &[Passing], random: &mut Random) {
        let Some(first) = frames.first() else { return };
        frames.iter().take(self.latency).for_each(|doomed| self.send(doomed));
        for _ in 0..random.random_range(0..2 * self.latency) {
            self.cycle(true, None, Drive::Keep);
        }
        self.cycle(false, Some(first), Drive::Keep);
        for (index, frame) in frames.iter().enumerate() {
            if let Some(own) = self.impatience.as_mut().filter(|own| own.is_used) {
                let is_due = 4 * index / frames.len() == 1;
                own.random = is_due.then(|| channel::random(random.random(), 0));
            }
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
