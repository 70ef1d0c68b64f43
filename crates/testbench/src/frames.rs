//! The frames that a decoder is tested with. Each follows from the seed and its number alone.

use polar::channel::{self, Awgn, Random};
use polar::internal::{Monitor, Pass};
use polar::{Arithmetic, Code, Decoder, Retries};
use rand::RngExt;
use std::collections::BTreeMap;

/// A frame at a decoder's input, with the model's answer.
#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    /// Its number.
    pub number: usize,
    /// What kind of frame it is.
    pub kind: String,
    /// The E LLRs. They may include the most negative value.
    pub llrs: Vec<f32>,
    /// What the model decodes.
    pub decoded: Vec<u8>,
    /// Whether its CRC holds, if it has one.
    pub crc_ok: Option<bool>,
    /// Whether that is not the message; `None` if the LLRs come from no message.
    pub failed: Option<bool>,
}

/// By a frame's number, each of its passes through the model.
pub(crate) type Histories = BTreeMap<usize, Vec<Pass>>;

/// When a frame comes out of an unrolled decoder.
pub(crate) struct Delivery {
    pub cycle: usize,
    pub number: usize,
    /// The passes that it was spared, since the core gave up on it.
    pub spared: usize,
}

impl Delivery {
    /// The pass whose results come out.
    pub fn pass<'a>(&self, histories: &'a Histories) -> &'a Pass {
        let history = &histories[&self.number];
        &history[history.len() - 1 - self.spared]
    }
}

/// Makes the frames for one code.
pub struct Frames<'a> {
    code: &'a Code,
    arithmetic: &'a Arithmetic,
    decoder: Decoder,
    seed: u64,
    operating_point: f64,
    /// Whether all frames are plain noisy ones, at `operating_point`.
    plain: bool,
}

impl<'a> Frames<'a> {
    /// Noisy frames at `ebn0_db`; without it, a mix of noise levels and corner cases.
    pub fn new(
        code: &'a Code,
        arithmetic: &'a Arithmetic,
        seed: u64,
        ebn0_db: Option<f64>,
    ) -> Self {
        let operating_point = ebn0_db.unwrap_or_else(|| polar::operating_point(code));
        let decoder = Decoder::fixed(code, arithmetic);
        Frames { code, arithmetic, decoder, seed, operating_point, plain: ebn0_db.is_some() }
    }

    /// Gives the model these retries, if there are any.
    pub fn with_retries(mut self, retries: Option<&Retries>) -> Self {
        if let Some(retries) = retries {
            self.decoder = self.decoder.with_retries(retries, self.arithmetic);
        }
        self
    }

    /// How often the model decoded the last frame.
    pub fn passes(&self) -> usize {
        self.decoder.passes()
    }

    /// Gives the model this monitor, if there is one.
    pub(crate) fn with_monitor(self, monitor: Option<&Monitor>) -> Self {
        Frames { decoder: self.decoder.with_monitor(monitor), ..self }
    }

    /// With retries or a monitor, each pass of the last frame through the model.
    pub(crate) fn history(&self) -> &[Pass] {
        self.decoder.history()
    }

    fn start(&self, number: usize) -> (Vec<u8>, Random) {
        let mut message = vec![0; self.code.k()];
        let mut random = channel::random(self.seed, number as u64);
        channel::random_bits(&mut random, &mut message);
        (message, random)
    }

    /// The message of a frame.
    pub fn message(&self, number: usize) -> Vec<u8> {
        self.start(number).0
    }

    /// A frame, encoded by the model.
    pub fn frame(&mut self, number: usize) -> Frame {
        self.received(number, &self.code.send(&self.message(number)))
    }

    /// A frame, given the bits that an encoder sent for its message.
    pub fn received(&mut self, number: usize, sent: &[u8]) -> Frame {
        let (message, mut random) = self.start(number);
        let limit = self.arithmetic.limit() as i32;
        let mut llrs = vec![0.0; sent.len()];
        let mut fill = |kind: &str, value: &mut dyn FnMut() -> i32| {
            llrs.fill_with(|| value() as f32);
            Some(kind.to_string())
        };
        let corner = match if self.plain { 0 } else { number % 32 } {
            2 | 18 => fill("uniform noise", &mut || random.random_range(-limit - 1..=limit)),
            4 | 20 => fill("tiny LLRs, full of ties", &mut || random.random_range(-2..=2)),
            6 | 22 => {
                let magnitude = random.random_range(1..=limit);
                fill("equal magnitudes", &mut || {
                    if random.random() { magnitude } else { -magnitude }
                })
            }
            8 => fill("every LLR the most negative", &mut || -limit - 1),
            10 => fill("every LLR zero", &mut || 0),
            12 => fill("every LLR the limit", &mut || limit),
            _ => None,
        };
        let noisy = corner.is_none();
        let kind = corner.unwrap_or_else(|| {
            let (offset, gain) = match number % 7 {
                _ if self.plain => (0.0, 1.0),
                6 => (-1.0, 3.0),
                other => ([0.0, -1.0, 1.5, -2.0, -0.5, -4.0][other], 1.0),
            };
            let ebn0_db = self.operating_point + offset;
            let scale = gain * self.arithmetic.scale();
            Awgn::new(ebn0_db, self.code.rate()).transmit(sent, scale, &mut random, &mut llrs);
            self.arithmetic.quantise(&mut llrs);
            format!("noise at {ebn0_db:.2} dB{}", if gain > 1.0 { ", overdriven" } else { "" })
        });
        let decoded = self.decoder.decode(&llrs).to_vec();
        Frame {
            number,
            kind,
            llrs,
            failed: noisy.then(|| decoded != message),
            decoded,
            crc_ok: self.decoder.crc_ok(),
        }
    }
}
