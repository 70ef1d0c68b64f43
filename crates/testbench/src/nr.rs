//! Traffic for a 5G NR core: frames of random sizes, some of them faulty.

use crate::streams::{Stream, Streamed, Traffic};
use crate::{Frame, Frames, Port, Value};
use anyhow::Result;
use codegen::beats;
use design::{NrRecord, internal::DesignRecord};
use polar::Decoder;
use polar::channel::{self, Random};
use polar::nr::{Cell, Channel, Size};
use rand::RngExt;
use std::borrow::Cow;

#[allow(deprecated)]
pub use crate::compat::nr_devices as devices;

/// The model for a control word's frames.
fn model(design: &DesignRecord, control: u64) -> Result<Decoder> {
    let (code, finds_scale) = design.asked_by(control)?;
    let mut decoder = Decoder::fixed(&code, &design.arithmetic(&code, Some(1))?);
    if finds_scale {
        decoder.find_own_scale();
    }
    Ok(decoder)
}

/// The streams of the decoder and of the encoder.
#[doc(hidden)]
pub fn decoder_and_encoder(design: &DesignRecord, record: &NrRecord) -> [Streamed; 2] {
    let control = Stream::plain(
        "s_axis_ctrl_tvalid",
        Some("s_axis_ctrl_tready"),
        &[("s_axis_ctrl_tdata", 64)],
    );
    [("", design.axis_llrs), ("_encoder", record.axis_out_bytes)].map(|(suffix, bytes)| {
        let sources = vec![control.clone(), Stream::s_axis(bytes)];
        let mut sink = Stream::m_axis(record.axis_out_bytes, 2);
        if suffix.is_empty() {
            sink.ports.extend(design.has_status().then(|| Port::new("m_axis_status", 32)));
            sink.ports
                .extend(design.has_rival_and_broadcast().then(|| Port::new("m_axis_rival", 1)));
        }
        Streamed::new(format!("{}{suffix}", design.top), "aresetn", sources, sink)
    })
}

/// A number in a range: at one of its ends now and then, else evenly spread in its logarithm.
fn spread(random: &mut Random, low: usize, high: usize) -> usize {
    match random.random_range(0..12) {
        0 => low,
        1 => high,
        _ => (random.random_range((low as f64).ln()..=(high as f64).ln()).exp().round() as usize)
            .clamp(low, high),
    }
}

/// A legal size. Many lie at a bound where a rule changes.
pub fn random_size(random: &mut Random) -> Size {
    loop {
        let (channel, a) = match random.random_range(0..20) {
            0 => return Size::PBCH,
            1..8 => (Channel::Dci, random.random_range(1..=140)),
            8..11 => (Channel::Uci, random.random_range(12..=20)),
            11 => (Channel::Uci, [359, 360, 361, 1012, 1013][random.random_range(0..5)]),
            _ => (Channel::Uci, spread(random, 12, 1706)),
        };
        let e = match random.random_range(0..10) {
            0 => spread(random, a + 9, 2 * Size::MOST_SENT + 1),
            1 => {
                a + [9, 11, 22, 24, 195, 196][random.random_range(0..6)] + random.random_range(0..2)
            }
            2 => {
                ([8, 9, 12, 17][random.random_range(0..4)] << random.random_range(2..8))
                    + random.random_range(0..3)
                    - 1
            }
            _ => spread(random, a + 9, 6 * a + 300),
        };
        if let Ok(size) = Size::new(channel, a, e, random.random()) {
            return size;
        }
    }
}

/// A legal size for a design. If it takes broadcast blocks, most of its PBCH frames are such.
pub(crate) fn random_size_for(design: &DesignRecord, random: &mut Random) -> Size {
    let size = random_size(random);
    if size != Size::PBCH || !design.has_rival_and_broadcast() || random.random_ratio(1, 4) {
        return size;
    }
    let l_max = [8, 64][random.random_range(0..2)];
    let cell = Cell::new(random.random_range(0..Cell::IDENTITIES), l_max);
    Size::broadcast(cell.expect("the cell is legal"))
}

/// A word that is illegal for a design, most often a near miss.
fn illegal_word(design: &DesignRecord, random: &mut Random) -> u64 {
    if design.has_rival_and_broadcast() && random.random_ratio(1, 12) {
        let identity = random.random_range(Cell::IDENTITIES..1024) as u64;
        return Size::PBCH.control() | Size::BROADCAST | identity << 48;
    }
    loop {
        let word = random_size(random).control();
        let field = 16 * random.random_range(1..3);
        let word = match random.random_range(0..6) {
            0 => random.random(),
            1 => word ^ random.random_range(1..4),
            2 => word & !(0xffff << field),
            3 => word ^ 1 << (field + random.random_range(8..16)),
            _ => word.wrapping_add_signed([-1, 1][random.random_range(0..2)] << field),
        };
        if Size::from_control(word & !Size::BROADCAST).is_err() {
            return word;
        }
    }
}

/// A packet with this many beats, made of another's.
pub(crate) fn resized(beats: &[Value], count: usize) -> Vec<Value> {
    let beat = |(index, beat): (usize, &Value)| {
        [&beat[..beat.len() - 1], &[u8::from(index + 1 == count)]].concat()
    };
    beats.iter().cycle().take(count).enumerate().map(beat).collect()
}

/// Another number of beats than this one.
pub(crate) fn wrong_count(right: usize, random: &mut Random) -> usize {
    let counts = [1, right / 2, right - 1, right + 1, right + random.random_range(2..20)];
    Some(counts[random.random_range(0..5)])
        .filter(|&count| count != 0 && count != right)
        .unwrap_or(right + 1)
}

/// Frames that go both to the decoder and to the encoder.
pub struct Scene<'a> {
    design: Cow<'a, DesignRecord>,
    out_bits: usize,
    /// The decoder's, and the encoder's.
    pub traffic: [Traffic; 2],
}

impl<'a> Scene<'a> {
    /// A scene without frames.
    #[doc(hidden)]
    pub fn of(design: &'a DesignRecord, record: &NrRecord) -> Scene<'a> {
        Scene::with(Cow::Borrowed(design), record)
    }

    pub(crate) fn with(design: Cow<'a, DesignRecord>, record: &NrRecord) -> Scene<'a> {
        Scene { design, out_bits: 8 * record.axis_out_bytes, traffic: Default::default() }
    }

    /// The packets into both cores.
    fn packets(&self, llrs: &[f32], payload: &[u8]) -> [Vec<Value>; 2] {
        [beats::of_llrs(llrs, self.design.axis_llrs), beats::of_bits(payload, self.out_bits, &[])]
    }

    /// The decoder's `tuser`, and its status and its rival if it has them.
    fn flags(&self, user: [u8; 2], control: u64, metric: u8, rnti: u16, rival: bool) -> Value {
        let status = beats::bits_of(
            u64::from(rnti) << 16 | u64::from(metric) << 8 | control >> 8 & 0xff,
            64,
        );
        let mut flags = user.to_vec();
        if self.design.has_status() {
            flags.extend(&status[..32]);
        }
        flags.extend(self.design.has_rival_and_broadcast().then_some(u8::from(rival)));
        flags
    }

    /// Appends a frame: its LLRs must give its answer and the model's status, and `payload` must
    /// give `sent`.
    ///
    /// # Panics
    /// If the word is illegal.
    pub fn push(&mut self, control: u64, frame: &Frame, payload: &[u8], sent: &[u8]) {
        let mut model = model(&self.design, control).expect("the word is legal");
        model.decode(&frame.llrs);
        let metric = model.metric().unwrap_or(0);
        let rnti = model.rnti().unwrap_or(0);
        let rival = model.rival() == Some(true);
        let user = [u8::from(frame.crc_ok == Some(true)), 0];
        let flags = self.flags(user, control, metric, rnti, rival);
        let answers = [(&frame.decoded[..], flags), (sent, vec![0, 0])];
        let packets = self.packets(&frame.llrs, payload);
        for ((traffic, packet), (bits, flags)) in self.traffic.iter_mut().zip(packets).zip(answers)
        {
            traffic.send(0, [beats::bits_of(control, 64)]);
            traffic.send(1, packet);
            traffic.expected.push((frame.number, beats::of_bits(bits, self.out_bits, &flags)));
        }
    }

    /// Appends a frame whose word is illegal, or whose packet has the wrong length.
    fn push_faulty(&mut self, size: Size, frame: &Frame, payload: &[u8], random: &mut Random) {
        let is_illegal = random.random();
        let packets = self.packets(&frame.llrs, payload);
        let control = if is_illegal { illegal_word(&self.design, random) } else { size.control() };
        let flags = [self.flags([0, 1], control, u8::MAX, 0, false), vec![0, 1]];
        for ((traffic, packet), flags) in self.traffic.iter_mut().zip(packets).zip(flags) {
            let is_whole = is_illegal && random.random();
            let count = if is_whole { packet.len() } else { wrong_count(packet.len(), random) };
            traffic.send(0, [beats::bits_of(control, 64)]);
            traffic.send(1, resized(&packet, count));
            traffic.expected.push((frame.number, beats::of_bits(&[0], self.out_bits, &flags)));
        }
    }

    /// The bits of a control word that do not change its size.
    fn free_bits(&self, size: Size) -> u64 {
        const MODES_AND_TAG: u64 = 0xfffc;
        const RNTI: u64 = 0xffff << 48;
        const ABOVE_CELL: u64 = u64::MAX << 59;
        match size.channel() {
            Channel::Dci => MODES_AND_TAG,
            Channel::Pbch if size.cell().is_some() => MODES_AND_TAG | ABOVE_CELL,
            Channel::Pbch if self.design.has_rival_and_broadcast() => {
                MODES_AND_TAG & !Size::BROADCAST | RNTI
            }
            Channel::Pbch | Channel::Uci => MODES_AND_TAG | RNTI,
        }
    }

    /// Appends a frame of a size: a noisy one at `ebn0_db`, or else one of the usual mix, which a
    /// faulty frame may go before.
    pub fn push_random(
        &mut self,
        size: Size,
        seed: u64,
        number: usize,
        ebn0_db: Option<f64>,
    ) -> Result<Frame> {
        let code = self.design.fit(&size.code()?)?;
        let arithmetic = self.design.arithmetic(&code, None)?;
        let mut source = Frames::new(&code, &arithmetic, seed, ebn0_db);
        let mut frame = source.frame(number);
        let payload = source.message(number);
        let mut random = channel::random(seed.rotate_left(16), number as u64);
        let mut control = size.control();
        frame.kind +=
            &format!(", of {} with A = {} and E = {}", size.channel(), size.a(), size.e());
        if ebn0_db.is_none() {
            if random.random_ratio(1, 6) {
                self.push_faulty(size, &frame, &payload, &mut random);
            }
            // The tag and both modes are random, and what a word does not use must not count.
            control |= random.random::<u64>() & self.free_bits(size);
            if control & Size::OWN_SCALE != 0 {
                let gain = random.random_range(-0.5f32..4.0).exp2();
                frame
                    .llrs
                    .iter_mut()
                    .for_each(|llr| *llr = (*llr * gain).round().clamp(-128.0, 127.0));
            }
            let mut model = model(&self.design, control)?;
            frame.decoded = model.decode(&frame.llrs).to_vec();
            frame.crc_ok = model.crc_ok();
            frame.failed = frame.failed.map(|_| frame.decoded != payload);
        }
        self.push(control, &frame, &payload, &code.send(&payload));
        Ok(frame)
    }
}
