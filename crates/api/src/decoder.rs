//! Decodes batches of frames, on one thread or on several.

use crate::level_watch::LevelWatch;
use crate::threads::{self, Batch};
use crate::worker::Worker;
use crate::{Code, Result};
use formats::internal::Spread;
use polar::{internal::Numbers, require};

/// How LLRs are taken.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Precision {
    /// They are whole numbers, and are decoded bit for bit as the hardware does.
    Exact,
    /// They are multiplied by this and rounded, and then decoded as the hardware does.
    Scaled(f64),
    /// They are brought to a scale that is found for each frame, and then decoded as the hardware
    /// does. With a 5G NR core's design, whole numbers of eight bits go exactly as with
    /// control bit 3.
    OwnScale,
    /// They are decoded in floating point.
    Float,
}

/// What became of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Whether its CRC holds, or it has none.
    pub ok: bool,
    /// How often it was decoded, which is once without retries.
    pub passes: u16,
    /// For a DCI, the RNTI that it is for; 0 if it failed.
    pub rnti: Option<u16>,
    /// From a 5G NR core, how ill its word fits: 256 times the share of the magnitudes that oppose
    /// it.
    pub metric: Option<u8>,
    /// For a DCI, whether it passed although a better path is a message for another RNTI.
    pub rival: Option<bool>,
    /// From a design with `--monitor`, its `out_flips`: about how many signs were overruled.
    pub flips: Option<u16>,
}

impl Answer {
    /// That of a frame that has not been decoded yet.
    #[doc(hidden)]
    pub const NONE: Answer =
        Answer { ok: false, passes: 0, rnti: None, metric: None, rival: None, flips: None };
}

/// Decoded frames.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Decoded {
    /// K bits for each, a byte a bit.
    pub bits: Vec<u8>,
    /// What became of each.
    pub frames: Vec<Answer>,
    /// How many had most of their LLRs rounded to 0, which tells of too low a scale.
    pub faint: usize,
}

/// A decoder for one code, with its working memory.
pub struct Decoder {
    precision: Precision,
    e: usize,
    k: usize,
    /// One for each thread.
    workers: Vec<Worker>,
    spread: Spread,
}

impl Code {
    /// A decoder that takes LLRs in this way. A positive LLR means 0.
    pub fn decoder(&self, precision: Precision) -> Result<Decoder> {
        self.decoder_for(precision, Batch::ON_ONE_THREAD)
    }

    /// A decoder that shares such a batch among threads.
    #[doc(hidden)]
    pub fn decoder_for(&self, precision: Precision, batch: Batch) -> Result<Decoder> {
        if let Precision::Scaled(scale) = precision {
            require!(
                scale.is_finite() && scale > 0.0,
                "a scale of {scale} is not allowed: use a positive number"
            );
        }
        let mut workers = vec![Worker::new(self, precision)?];
        for _ in 1..batch.threads(workers[0].share())? {
            workers.push(Worker::new(self, precision)?);
        }
        Ok(Decoder { precision, e: self.e(), k: self.k(), workers, spread: Spread::default() })
    }
}

impl Decoder {
    fn watch(&self) -> LevelWatch {
        let others = self.workers[1..].iter().map(Worker::watch);
        others.fold(self.workers[0].watch(), LevelWatch::with_counts_of)
    }

    /// Why the LLRs so far do not suit the design, if they do not. The text starts with
    /// `warning: `.
    pub fn warning(&self) -> Option<String> {
        self.watch().warning()
    }

    /// Why the numbers so far seem to be no LLRs at all, such as hard bits, if they do.
    pub fn suspicion(&self) -> Option<String> {
        self.spread.suspicion(self.precision == Precision::Exact)
    }

    /// Decodes frames of E LLRs that lie one after the other. Those out of range saturate.
    pub fn decode(&mut self, llrs: &[f64]) -> Result<Decoded> {
        self.decoded(Numbers::F64(llrs))
    }

    /// Decodes frames of E LLRs that are a byte each, which is the fastest way.
    pub fn decode_i8(&mut self, llrs: &[i8]) -> Result<Decoded> {
        self.decoded(Numbers::I8(llrs))
    }

    fn decoded(&mut self, llrs: Numbers) -> Result<Decoded> {
        let count = llrs.count() / self.e;
        let mut bits = vec![0; count * self.k];
        let mut frames = vec![Answer::NONE; count];
        let faint_before = self.watch().faint_frames();
        self.decode_into(llrs, &mut bits, &mut frames)?;
        Ok(Decoded { bits, frames, faint: self.watch().faint_frames() - faint_before })
    }

    /// The fewest frames that keep all its threads busy.
    #[doc(hidden)]
    pub fn appetite(&self) -> usize {
        self.workers[0].share() * self.workers.len()
    }

    /// Decodes frames of any type. `bits` and `answers` have room for just those frames.
    #[doc(hidden)]
    pub fn decode_into(
        &mut self,
        llrs: Numbers,
        bits: &mut [u8],
        answers: &mut [Answer],
    ) -> Result<()> {
        let Decoder { e, k, .. } = *self;
        let count = llrs.count();
        require!(count.is_multiple_of(e), "{count} LLRs are no whole number of frames of {e}");
        let share = self.workers[0].share();
        let jobs = llrs.chunks(share * e).zip(bits.chunks_mut(share * k));
        let jobs = jobs.zip(answers.chunks_mut(share));
        threads::share_out(&mut self.workers, jobs, |worker, ((llrs, bits), answers)| {
            worker.decode(llrs, bits, answers)
        })?;
        self.spread.add_all(llrs);
        Ok(())
    }
}
