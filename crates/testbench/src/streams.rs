//! Devices whose timing no script predicts. Their streams are fed by handshake, and only the beats
//! that come out are checked.

use crate::{Device, Drive, Port, Script, Value};
use polar::channel::Random;
use rand::RngExt;

/// Ports that move together. A beat is their bits, those of the first port lowest.
#[derive(Debug, Clone)]
pub struct Stream {
    /// The port that offers a beat.
    pub valid: &'static str,
    /// The port that takes it; without one, every beat is taken.
    pub ready: Option<&'static str>,
    /// The port that ends a packet; without one, every beat does.
    pub last: Option<&'static str>,
    /// The ports of a beat.
    pub ports: Vec<Port>,
}

impl Stream {
    /// A stream whose beats are packets of their own.
    pub fn plain(
        valid: &'static str,
        ready: Option<&'static str>,
        ports: &[(&'static str, usize)],
    ) -> Stream {
        let ports = ports.iter().map(|&(name, bits)| Port::new(name, bits)).collect();
        Stream { valid, ready, last: None, ports }
    }

    /// AXI4-Stream into a device, of so many bytes.
    pub fn s_axis(bytes: usize) -> Stream {
        let ports = [("s_axis_tdata", 8 * bytes), ("s_axis_tlast", 1)];
        Stream::plain("s_axis_tvalid", Some("s_axis_tready"), &ports)
    }

    /// AXI4-Stream out of a device, of so many bytes and with so many bits of `tuser`.
    pub fn m_axis(bytes: usize, user: usize) -> Stream {
        let ports = [("m_axis_tdata", 8 * bytes), ("m_axis_tlast", 1), ("m_axis_tuser", user)];
        Stream {
            last: Some("m_axis_tlast"),
            ..Stream::plain("m_axis_tvalid", Some("m_axis_tready"), &ports)
        }
    }

    pub(crate) fn bits(&self) -> usize {
        self.ports.iter().map(|port| port.bits).sum()
    }

    /// Its ports, as the inside of a concatenation.
    pub(crate) fn joined(&self) -> String {
        Vec::from_iter(self.ports.iter().rev().map(|port| port.name)).join(", ")
    }

    /// Each port's part of a beat.
    fn split<'a>(&'a self, mut beat: &'a [u8]) -> impl Iterator<Item = (&'static str, &'a [u8])> {
        self.ports
            .iter()
            .map(move |port| (port.name, beat.split_off(..port.bits).unwrap_or_default()))
    }
}

/// A device with streams in, and one out.
#[derive(Debug, Clone)]
pub struct Streamed {
    /// Its ports.
    pub device: Device,
    pub(crate) reset: &'static str,
    pub(crate) sources: Vec<Stream>,
    pub(crate) sink: Stream,
}

impl Streamed {
    /// A module that has these streams, and this reset, which is active low.
    pub fn new(
        module: String,
        reset: &'static str,
        sources: Vec<Stream>,
        sink: Stream,
    ) -> Streamed {
        let forward =
            |stream: &Stream| [vec![Port::new(stream.valid, 1)], stream.ports.clone()].concat();
        let back = |stream: &Stream| stream.ready.map(|name| Port::new(name, 1));
        let inputs = [Port::new(reset, 1)].into_iter().chain(sources.iter().flat_map(forward));
        let inputs = inputs.chain(back(&sink)).collect();
        let outputs = forward(&sink).into_iter().chain(sources.iter().flat_map(back)).collect();
        Streamed {
            device: Device { module, parameters: String::new(), inputs, outputs },
            reset,
            sources,
            sink,
        }
    }
}

/// A beat into a device.
#[derive(Debug, Clone)]
pub struct Beat {
    /// It waits until so many packets have come out.
    pub after: u16,
    /// The cycles that it waits after that.
    pub gap: u16,
    /// Its bits.
    pub bits: Value,
}

/// What goes into a device between two resets, and what must come out.
#[derive(Debug, Clone, Default)]
pub struct Traffic {
    /// The beats of each stream in.
    pub sources: [Vec<Beat>; 2],
    /// For each packet out, its frame's number and its beats.
    pub expected: Vec<(usize, Vec<Value>)>,
    /// In how many of 16 cycles the sink stalls.
    pub stalls: u8,
    /// If not 0, the traffic first runs for so many cycles, and a reset cuts it off.
    pub cut: usize,
}

impl Traffic {
    /// Appends beats to a stream, without gaps.
    pub fn send(&mut self, source: usize, beats: impl IntoIterator<Item = Value>) {
        self.sources[source].extend(beats.into_iter().map(|bits| Beat { after: 0, gap: 0, bits }));
    }

    /// Gives some of these streams gaps, the sink perhaps stalls, and the whole perhaps a reset.
    pub fn disturb(&mut self, sources: std::ops::Range<usize>, random: &mut Random) {
        for beats in &mut self.sources[sources] {
            let share = random.random_range(0..3);
            let longest = 2 + 20_000 / (beats.len() + 10).pow(2);
            for beat in beats {
                beat.gap += u16::from(random.random_ratio(share, 4))
                    * random.random_range(1..=longest) as u16;
            }
        }
        self.stalls = [0, 4, 13][random.random_range(0..3)];
        self.cut = usize::from(random.random_ratio(1, 2)) * random.random_range(1..4000);
    }
}

/// What happened after the last reset.
#[derive(Debug, Clone, Default)]
pub struct Log {
    /// For each stream in, the cycles in which its beats were taken.
    pub(crate) taken: [Vec<usize>; 2],
    /// The beats out, with their cycles.
    pub received: Vec<(usize, Value)>,
}

impl Log {
    /// The cycle in which each expected packet ended; or the first frame that is wrong, and how.
    pub fn check(
        &self,
        streamed: &Streamed,
        traffic: &Traffic,
    ) -> Result<Vec<usize>, (usize, String)> {
        let mut received = self.received.iter();
        let mut ends = Vec::new();
        let mut last = 0;
        for (frame, beats) in &traffic.expected {
            let mut end = 0;
            for (index, wanted) in beats.iter().enumerate() {
                let (cycle, found) =
                    received.next().ok_or((*frame, format!("beat {index} never came")))?;
                let mut ports = streamed.sink.split(found).zip(streamed.sink.split(wanted));
                if let Some(((port, found), (_, wanted))) = ports.find(|(a, b)| a != b) {
                    let bit = found.iter().zip(wanted).take_while(|(a, b)| a == b).count();
                    let found = ['0', '1', 'x'][usize::from(found[bit])];
                    let wanted = wanted[bit];
                    return Err((
                        *frame,
                        format!("{port}[{bit}] is {found} in cycle {cycle}, but must be {wanted}"),
                    ));
                }
                end = *cycle;
            }
            ends.push(end);
            last = *frame;
        }
        received.next().map_or(Ok(ends), |(cycle, _)| {
            Err((last, format!("a beat too many came in cycle {cycle}")))
        })
    }

    /// This run as a script, for traffic without stalls, barriers or a cut.
    pub fn script(&self, streamed: &Streamed, traffic: &Traffic) -> Script {
        let device = &streamed.device;
        let mut script = Script::default();
        let cycles = self.received.last().map_or(0, |beat| beat.0 + 1);
        script.cycles = vec![vec![Drive::Keep; device.inputs.len()]; cycles + 1];
        let place = |ports: &[Port], name: &str| ports.iter().position(|port| port.name == name);
        let mut drive = |cycle: usize, name: &str, bits: &[u8]| {
            place(&device.inputs, name)
                .into_iter()
                .for_each(|port| script.cycles[cycle][port] = Drive::Bits(bits.into()));
        };
        drive(1, streamed.reset, &[1]);
        drive(1, streamed.sink.ready.unwrap_or_default(), &[1]);
        for ((stream, beats), taken) in
            streamed.sources.iter().zip(&traffic.sources).zip(&self.taken)
        {
            let mut free = 1;
            for (beat, &cycle) in beats.iter().zip(taken) {
                let offered = free + usize::from(beat.gap);
                stream.split(&beat.bits).for_each(|(name, bits)| drive(offered, name, bits));
                drive(offered, stream.valid, &[1]);
                free = cycle + 1;
                drive(free, stream.valid, &[0]);
            }
        }
        script.cycles[0] =
            Vec::from_iter(device.inputs.iter().map(|port| Drive::Bits(vec![0; port.bits])));
        let wanted = traffic
            .expected
            .iter()
            .flat_map(|(frame, beats)| beats.iter().map(|beat| (*frame, beat)));
        for ((frame, beat), (cycle, _)) in wanted.zip(&self.received) {
            script.expect(*cycle, 0, vec![1], frame);
            for (port, (_, bits)) in (1..).zip(streamed.sink.split(beat)) {
                script.expect(*cycle, port, bits.into(), frame);
            }
        }
        script
    }
}
