//! Random frames through the model of a core.

use anyhow::Result;
use design::Engine;
use polar::channel::{self, Awgn, Random};
use polar::{Arithmetic, Code, Decoder, serial};
use rayon::prelude::*;

/// Our RNTI.
pub const OURS: u16 = 0x4601;

/// What a core says of a frame.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub passes: bool,
    /// The answer is the message that was sent.
    pub is_right: bool,
    pub metric: u8,
    pub has_rival: bool,
    pub is_too_weak: bool,
}

/// The model of a core, for one size.
#[derive(Clone)]
pub struct Core {
    pub code: Code,
    pub arithmetic: Arithmetic,
    decoder: Decoder,
}

impl Core {
    pub fn new(code: &Code, paths: usize) -> Result<Core> {
        let code = serial::split(code);
        let arithmetic = Engine::nr(paths, None).arithmetic(&code, None)?;
        Ok(Core { decoder: Decoder::fixed(&code, &arithmetic), code, arithmetic })
    }

    /// The same core, which finds each frame's scale.
    pub fn with_own_scale(&self) -> Core {
        let mut core = self.clone();
        core.decoder.find_own_scale();
        core
    }

    /// The best fixed scale.
    pub fn scale(&self) -> f32 {
        self.arithmetic.scale()
    }

    /// The deviation of the noise at an Eb/N0.
    pub fn sigma(&self, ebn0_db: f64) -> f64 {
        Awgn::new(ebn0_db, self.code.rate()).sigma
    }

    /// Decodes so many frames. `make` gives each one's message and LLRs, from the same random
    /// numbers in every call.
    pub fn decode(
        &self,
        frames: u64,
        make: impl Fn(&mut Random) -> (Vec<u8>, Vec<f32>) + Sync,
    ) -> Vec<Outcome> {
        let each = |decoder: &mut Decoder, number| {
            let (message, llrs) = make(&mut channel::random(1, number));
            Outcome {
                is_right: decoder.decode(&llrs) == message,
                passes: decoder.crc_ok() == Some(true),
                metric: decoder.metric().expect("a core has a metric"),
                has_rival: decoder.rival() == Some(true),
                is_too_weak: decoder.was_too_weak(),
            }
        };
        (0..frames).into_par_iter().map_init(|| self.decoder.clone(), each).collect()
    }

    /// Decodes so many of its own messages.
    pub fn messages(&self, frames: u64, ebn0_db: f64, scale: f32) -> Vec<Outcome> {
        self.decode(frames, |random| frame(&self.code, self.sigma(ebn0_db), scale, random))
    }

    /// Decodes so many frames of noise with this RMS.
    pub fn noise(&self, frames: u64, rms: f32) -> Vec<Outcome> {
        self.decode(frames, |random| {
            let mut llrs = vec![0.0; self.code.e()];
            channel::whole_noise(rms, random, &mut llrs);
            (Vec::new(), as_bytes(&llrs))
        })
    }

    /// The lowest Eb/N0, in steps, at which at most this share of so many frames is wrong.
    pub fn ebn0_for(&self, bler: f64, frames: u64, step_db: f64) -> f64 {
        let mut db = polar::operating_point(&self.code) - 3.5;
        while share(&self.messages(frames, db, self.scale()), |own| !own.is_right) > bler {
            db += step_db;
        }
        db
    }
}

fn as_bytes(llrs: &[f32]) -> Vec<f32> {
    llrs.iter().map(|llr| llr.round().clamp(-127.0, 127.0)).collect()
}

/// A random message, and its LLRs as bytes.
pub fn frame(code: &Code, sigma: f64, scale: f32, random: &mut Random) -> (Vec<u8>, Vec<f32>) {
    let mut message = vec![0; code.k()];
    let mut llrs = vec![0.0; code.e()];
    channel::random_bits(random, &mut message);
    Awgn { sigma }.transmit(&code.send(&message), scale, random, &mut llrs);
    (message, as_bytes(&llrs))
}

/// How many outcomes something holds for.
pub fn count(outcomes: &[Outcome], holds: impl Fn(&Outcome) -> bool) -> usize {
    outcomes.iter().filter(|own| holds(own)).count()
}

/// The share of the outcomes that something holds for.
pub fn share(outcomes: &[Outcome], holds: impl Fn(&Outcome) -> bool) -> f64 {
    count(outcomes, holds) as f64 / outcomes.len() as f64
}
