//! One block of frames through encoder, channel and decoder: in lanes, or one frame at a time.

use crate::lanes::LaneDecoder;
use crate::lanes::isa::{InstructionSet, Isa};
use crate::lanes::row::{LANES, Plane, SIGN, each};
use crate::noise::{BATCH, Sampler};
use crate::uniform::{STEPS, Uniform};
use polar::channel::{self, Awgn, Random};
use polar::{Arithmetic, Code, Decoder};

/// The frames that share a stream of random numbers: a bit of each byte of a row.
pub const BLOCK: u64 = 8 * LANES as u64;

/// What went wrong in a block.
#[derive(Debug, Clone, Copy, Default)]
pub struct Errors {
    pub frames: u64,
    pub undetected: u64,
    pub bits: u64,
    /// The sum over frames of the square of their wrong bits.
    pub squares: f64,
}

impl Errors {
    fn add_frame(&mut self, wrong_bits: u64, flagged: bool) {
        self.undetected += u64::from(wrong_bits > 0 && !flagged);
        self.frames += u64::from(wrong_bits > 0);
        self.bits += wrong_bits;
        self.squares += (wrong_bits * wrong_bits) as f64;
    }
}

/// A thread's working memory.
pub trait Link: Send {
    /// Simulates up to [`BLOCK`] frames.
    fn run(&mut self, frames: usize, random: Random) -> Errors;
}

pub struct ScalarLink<'a> {
    pub code: &'a Code,
    pub arithmetic: Option<&'a Arithmetic>,
    pub channel: Awgn,
    pub decoder: Decoder,
}

impl Link for ScalarLink<'_> {
    fn run(&mut self, frames: usize, mut random: Random) -> Errors {
        let (mut message, mut llrs) = (vec![0; self.code.k()], vec![0.0; self.code.e()]);
        let (scale, mut errors) =
            (self.arithmetic.map_or(1.0, Arithmetic::scale), Errors::default());
        for _ in 0..frames {
            channel::random_bits(&mut random, &mut message);
            self.channel.transmit(&self.code.send(&message), scale, &mut random, &mut llrs);
            if let Some(arithmetic) = self.arithmetic {
                arithmetic.quantise(&mut llrs);
            }
            let decoded = self.decoder.decode(&llrs);
            let wrong: u32 = decoded.iter().zip(&message).map(|(a, b)| u32::from(a ^ b)).sum();
            errors.add_frame(wrong.into(), wrong > 0 && self.decoder.crc_ok() == Some(false));
        }
        errors
    }
}

pub struct LaneLink<'a> {
    code: &'a Code,
    sampler: &'a Sampler,
    set: InstructionSet,
    decoder: LaneDecoder,
    /// Bit p of byte i belongs to lane i of pass p.
    message: Vec<Plane>,
    sent: Vec<Plane>,
}

impl<'a> LaneLink<'a> {
    pub fn new(
        code: &'a Code,
        arithmetic: &Arithmetic,
        sampler: &'a Sampler,
        set: InstructionSet,
    ) -> Self {
        let [message, sent] = [code.k(), code.n()].map(|bits| vec![Plane::default(); bits]);
        LaneLink { code, sampler, set, decoder: LaneDecoder::new(code, arithmetic), message, sent }
    }

    #[inline(always)]
    fn block(&mut self, isa: Isa, frames: usize, mut random: Random) -> Errors {
        let (mut uniform, mut noise) = (Uniform::new(&mut random), [[0; LANES]; BATCH]);
        for planes in self.message.chunks_mut(STEPS) {
            for (plane, numbers) in planes.iter_mut().zip(uniform.next(isa)) {
                plane.0 = pulp::cast(*numbers);
            }
        }
        self.code.encode_mother(&self.message, &mut self.sent);
        for pass in 0..frames.div_ceil(LANES) {
            let (mask, sent, sampler) = (1 << pass, &self.sent, self.sampler);
            let mut used = BATCH;
            let decided = self.decoder.codewords(
                isa,
                #[inline(always)]
                |_, position, row| {
                    if used == BATCH {
                        sampler.draw_with(isa, &mut uniform, &mut random, &mut noise);
                        used = 0;
                    }
                    let (bits, llrs) = (&sent[position].0, &noise[used % BATCH]);
                    used += 1;
                    *row = each(
                        |i| if bits[i] & mask == 0 { llrs[i] } else { llrs[i].wrapping_neg() },
                    );
                },
            );
            // This pass's bit of `sent` becomes the error pattern.
            for (plane, row) in self.sent.iter_mut().zip(decided) {
                plane.0 = each(|i| plane.0[i] ^ if row[i] & SIGN == 0 { 0 } else { mask });
            }
        }
        // The code is linear, so the message of the error pattern is the message's error.
        let any = Plane::any(&self.sent);
        let mut errors = Errors::default();
        if any.0 != [0; LANES] {
            self.code.expose_message(&mut self.sent);
            let flagged = Plane::any(&self.code.crc_remainder(&self.sent));
            for pass in 0..frames.div_ceil(LANES) {
                let mut wrong = [0u16; LANES];
                if any.0.iter().fold(0, |all, byte| all | byte) >> pass & 1 == 1 {
                    for &position in self.code.message_positions() {
                        wrong = each(|i| {
                            wrong[i] + u16::from(self.sent[position].0[i] & 1 << pass != 0)
                        });
                    }
                }
                for (&bits, flags) in wrong.iter().zip(flagged.0).take(frames - pass * LANES) {
                    errors.add_frame(bits.into(), flags >> pass & 1 == 1);
                }
            }
        }
        errors
    }
}

impl Link for LaneLink<'_> {
    fn run(&mut self, frames: usize, random: Random) -> Errors {
        self.set.run(
            #[inline(always)]
            |isa| self.block(isa, frames, random),
        )
    }
}
