//! One thread's decoder: in SIMD lanes where those serve, and else the golden one.

use crate::choose::Fixed;
use crate::level_watch::LevelWatch;
use crate::rounder::{Rounder, check_numbers};
use crate::{Answer, Code, Precision, Result};
use bler::internal::BLOCK;
use bler::{BatchDecoder, LANES, Verdict};
use polar::internal::Numbers;

/// The lanes take as long for a single frame as for 64, so fewer than this go through the golden
/// decoder.
const FEWEST_FOR_LANES: usize = 4;
/// With one path, so many LLRs are worth a thread: in lanes, and on the golden decoder.
const SHARE_IN_LANES: usize = 1 << 19;
const SHARE_ALONE: usize = 1 << 14;

pub(crate) struct Worker {
    precision: Precision,
    e: usize,
    k: usize,
    paths: usize,
    has_retries: bool,
    rounder: Rounder,
    golden: polar::Decoder,
    lanes: Option<BatchDecoder>,
}

/// Decodes one frame on the golden decoder.
fn decode_alone(
    golden: &mut polar::Decoder,
    llrs: impl Iterator<Item = f32>,
    bits: &mut [u8],
) -> Answer {
    bits.copy_from_slice(golden.decode(&Vec::from_iter(llrs)));
    Answer {
        ok: golden.crc_ok() != Some(false),
        passes: golden.passes() as u16,
        rnti: golden.rnti(),
        metric: golden.metric(),
        rival: golden.rival(),
        flips: golden.flips().map(|count| count as u16),
    }
}

impl Worker {
    pub fn new(own: &Code, precision: Precision) -> Result<Worker> {
        let code = own.parts();
        let is_float = precision == Precision::Float;
        let fixed = (!is_float || own.retries() > 0).then(|| own.fixed()).transpose()?;
        let mut golden = match fixed {
            Some(Fixed { arithmetic, .. }) if !is_float => polar::Decoder::fixed(code, arithmetic),
            _ => polar::Decoder::float_list(code, own.list())?,
        };
        if let Some(Fixed { arithmetic, retries: Some(retries) }) = fixed {
            golden = golden.with_retries(retries, arithmetic);
        }
        let finds_scale = precision == Precision::OwnScale && golden.find_own_scale();
        let mut lanes = None;
        match (fixed.filter(|_| !is_float), &own.chosen.monitor) {
            (None, _) => {}
            // The lanes do not count flips.
            (Some(_), Some(monitor)) => golden = golden.with_monitor(Some(monitor)),
            (Some(Fixed { arithmetic, retries }), None) => {
                lanes = BatchDecoder::new(code, arithmetic, retries.as_ref());
            }
        }
        Ok(Worker {
            precision,
            e: own.e(),
            k: own.k(),
            paths: own.list(),
            has_retries: own.retries() > 0,
            rounder: Rounder::new(own, precision, finds_scale)?,
            golden,
            lanes,
        })
    }

    /// How many frames it should be given at a time.
    pub fn share(&self) -> usize {
        let work = self.e * self.paths;
        match self.lanes {
            Some(_) if self.paths == 1 => (SHARE_IN_LANES / work).max(1).next_multiple_of(BLOCK),
            Some(_) => (SHARE_IN_LANES / work).max(1).next_multiple_of(LANES),
            None => (SHARE_ALONE / work).max(1),
        }
    }

    /// What it has seen of the LLRs so far.
    pub fn watch(&self) -> LevelWatch {
        self.rounder.watch
    }

    pub fn decode(&mut self, llrs: Numbers, bits: &mut [u8], answers: &mut [Answer]) -> Result<()> {
        if self.precision == Precision::Float {
            return self.decode_floats(llrs, bits, answers);
        }
        let Some(lanes) = self.lanes.as_mut().filter(|_| answers.len() >= FEWEST_FOR_LANES) else {
            let frames = self.rounder.whole(llrs)?.chunks(self.e).zip(bits.chunks_mut(self.k));
            let mut too_weak = 0;
            for ((frame, bits), answer) in frames.zip(answers) {
                *answer = decode_alone(&mut self.golden, frame.iter().map(|&llr| llr.into()), bits);
                too_weak += usize::from(self.golden.was_too_weak());
            }
            self.rounder.watch.add_too_weak(too_weak);
            return Ok(());
        };
        let mut verdicts = vec![Verdict::default(); answers.len()];
        if self.has_retries {
            lanes.decode(self.rounder.whole(llrs)?, bits, &mut verdicts);
        } else {
            let blocks = llrs.chunks(BLOCK * self.e).zip(bits.chunks_mut(BLOCK * self.k));
            for ((llrs, bits), verdicts) in blocks.zip(verdicts.chunks_mut(BLOCK)) {
                for (pass, llrs) in llrs.chunks(LANES * self.e).enumerate() {
                    lanes.pass(pass, self.rounder.whole(llrs)?);
                }
                lanes.answer(bits, verdicts);
            }
        }
        for (answer, Verdict { ok, passes, rnti, rival, .. }) in answers.iter_mut().zip(verdicts) {
            *answer = Answer { ok, passes, rnti, rival, metric: None, flips: None };
        }
        Ok(())
    }

    fn decode_floats(
        &mut self,
        llrs: Numbers,
        bits: &mut [u8],
        answers: &mut [Answer],
    ) -> Result<()> {
        let frames = llrs.chunks(self.e).zip(bits.chunks_mut(self.k));
        for ((frame, bits), answer) in frames.zip(answers) {
            let frame = frame.reals();
            check_numbers(&frame)?;
            *answer = decode_alone(&mut self.golden, frame.iter().map(|&llr| llr as f32), bits);
        }
        Ok(())
    }
}
