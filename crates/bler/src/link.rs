//! One block of frames through encoder, channel and decoder: in lanes, or one frame at a time.

use crate::lanes::LaneDecoder;
use crate::lanes::batch::{self, BatchDecoder, Verdict};
use crate::lanes::isa::{InstructionSet, Isa};
use crate::lanes::row::{LANES, Plane, Row, SIGN, each};
use crate::noise::{BATCH, Sampler};
use crate::uniform::{STEPS, Uniform};
use polar::channel::{self, Awgn, Random};
use polar::{Arithmetic, Code, Decoder, Retries};

/// The frames that share a stream of random numbers: a bit of each byte of a row.
pub const BLOCK: u64 = batch::BLOCK as u64;

/// What went wrong in a block.
#[derive(Debug, Clone, Copy, Default)]
pub struct Errors {
    pub frames: u64,
    pub undetected: u64,
    pub bits: u64,
    /// How often frames were decoded again.
    pub repeats: u64,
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
        let mut message = vec![0; self.code.k()];
        let mut llrs = vec![0.0; self.code.e()];
        let scale = self.arithmetic.map_or(1.0, Arithmetic::scale);
        let mut errors = Errors::default();
        for _ in 0..frames {
            channel::random_bits(&mut random, &mut message);
            self.channel.transmit(&self.code.send(&message), scale, &mut random, &mut llrs);
            if let Some(arithmetic) = self.arithmetic {
                arithmetic.quantise(&mut llrs);
            }
            let decoded = self.decoder.decode(&llrs);
            let wrong: u32 = decoded.iter().zip(&message).map(|(a, b)| u32::from(a ^ b)).sum();
            errors.add_frame(wrong.into(), wrong > 0 && self.decoder.crc_ok() == Some(false));
            errors.repeats += self.decoder.passes() as u64 - 1;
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
    /// With retries: their decoder, and the LLRs of each pass.
    again: Option<(BatchDecoder, Vec<Row>)>,
}

impl<'a> LaneLink<'a> {
    pub fn new(
        code: &'a Code,
        arithmetic: &Arithmetic,
        retries: Option<&Retries>,
        sampler: &'a Sampler,
        set: InstructionSet,
    ) -> Self {
        let [message, sent] = [code.k(), code.n()].map(|bits| vec![Plane::default(); bits]);
        let again = retries.and_then(|_| BatchDecoder::new(code, arithmetic, retries));
        let again = again.map(|decoder| (decoder, vec![[0; LANES]; 8 * code.e()]));
        LaneLink {
            code,
            sampler,
            set,
            decoder: LaneDecoder::new(code, arithmetic),
            message,
            sent,
            again,
        }
    }

    /// Counts the frames whose CRC failed, once they have had their retries. Each comes with the
    /// wrong bits of its first try.
    fn retry(&mut self, failed: &[(usize, u64)], errors: &mut Errors) {
        let Some((decoder, received)) = &mut self.again else {
            return failed.iter().for_each(|&(_, wrong)| errors.add_frame(wrong, true));
        };
        let e = self.code.e();
        let k = self.code.k();
        let of = |&(frame, _): &(usize, u64)| {
            received[frame / LANES * e..][..e].iter().map(move |row| row[frame % LANES] as i8)
        };
        let llrs = Vec::from_iter(failed.iter().flat_map(of));
        let mut bits = vec![0; failed.len() * k];
        let mut verdicts = vec![Verdict::default(); failed.len()];
        decoder.try_again(&llrs, &mut bits, &mut verdicts);
        for ((&(frame, first), bits), verdict) in failed.iter().zip(bits.chunks(k)).zip(verdicts) {
            let sent =
                self.message.iter().map(|plane| plane.0[frame % LANES] >> (frame / LANES) & 1);
            let wrong = sent.zip(bits).filter(|(sent, bit)| sent != *bit).count() as u64;
            errors.add_frame(if verdict.ok { wrong } else { first }, !verdict.ok);
            errors.repeats += u64::from(verdict.passes) - 1;
        }
    }

    #[inline(always)]
    fn block(&mut self, isa: Isa, frames: usize, mut random: Random) -> Errors {
        let mut uniform = Uniform::new(&mut random);
        let mut noise = [[0; LANES]; BATCH];
        for planes in self.message.chunks_mut(STEPS) {
            for (plane, numbers) in planes.iter_mut().zip(uniform.next(isa)) {
                plane.0 = pulp::cast(*numbers);
            }
        }
        self.code.encode_mother(&self.message, &mut self.sent);
        for pass in 0..frames.div_ceil(LANES) {
            let mask = 1 << pass;
            let sent = &self.sent;
            let sampler = self.sampler;
            let mut used = BATCH;
            let mut kept = self.again.as_mut().map(|(_, rows)| &mut rows[pass * self.code.e()..]);
            let decided = self.decoder.codewords(
                isa,
                #[inline(always)]
                |index, position, row| {
                    if used == BATCH {
                        sampler.draw_with(isa, &mut uniform, &mut random, &mut noise);
                        used = 0;
                    }
                    let bits = &sent[position].0;
                    let llrs = &noise[used % BATCH];
                    used += 1;
                    *row = each(
                        |i| if bits[i] & mask == 0 { llrs[i] } else { llrs[i].wrapping_neg() },
                    );
                    if let Some(kept) = &mut kept {
                        kept[index] = *row;
                    }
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
        let mut failed = Vec::new();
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
                for ((frame, &bits), flags) in (pass * LANES..frames).zip(&wrong).zip(flagged.0) {
                    if flags >> pass & 1 == 1 {
                        failed.push((frame, bits.into()));
                    } else {
                        errors.add_frame(bits.into(), false);
                    }
                }
            }
        }
        self.retry(&failed, &mut errors);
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
