//! Encodes batches of messages, on one thread or on several.

use crate::threads::{self, Batch};
use crate::{Code, Result};
use bler::internal::{BLOCK, BatchEncoder};
use polar::{internal::Numbers, require};

/// The lanes take as long for a single message as for 512, so fewer than this go one by one.
const FEWEST_FOR_LANES: usize = 16;
/// So many bits sent are worth a thread.
const SHARE: usize = 1 << 20;

/// An encoder for one code, with its working memory.
pub struct Encoder<'a> {
    code: &'a polar::Code,
    /// How many messages a thread is given at a time.
    share: usize,
    /// For each thread its lanes, if those serve.
    workers: Vec<Option<BatchEncoder<'a>>>,
}

impl Code {
    /// Encodes messages of K bits into frames of E, one after the other and a byte a bit.
    pub fn encode(&self, messages: &[u8]) -> Result<Vec<u8>> {
        require!(messages.iter().max() < Some(&2), "a message byte is neither 0 nor 1");
        let frames = messages.len() / self.k();
        let mut sent = vec![0; frames * self.e()];
        let mut encoder = self.encoder_for(Batch { frames, ..Batch::ON_ONE_THREAD })?;
        encoder.encode_into(Numbers::U8(messages), &mut sent)?;
        Ok(sent)
    }

    /// An encoder that shares such a batch among threads.
    #[doc(hidden)]
    pub fn encoder_for(&self, batch: Batch) -> Result<Encoder<'_>> {
        let code = self.parts();
        let share = (SHARE / code.e()).next_multiple_of(BLOCK);
        let lanes = |_| (batch.frames >= FEWEST_FOR_LANES).then(|| BatchEncoder::new(code))?;
        Ok(Encoder { code, share, workers: (0..batch.threads(share)?).map(lanes).collect() })
    }
}

/// Encodes messages one by one, and says whether they held only 0 and 1.
fn encode_alone(code: &polar::Code, messages: Numbers, sent: &mut [u8]) -> bool {
    for (message, sent) in messages.chunks(code.k()).zip(sent.chunks_mut(code.e())) {
        let message = message.reals();
        if message.iter().any(|&bit| bit != 0.0 && bit != 1.0) {
            return false;
        }
        sent.copy_from_slice(&code.send(&Vec::from_iter(message.iter().map(|&bit| bit as u8))));
    }
    true
}

impl Encoder<'_> {
    /// Why its frames may not be what the user means, if so. The text starts with `warning: `.
    pub fn warning(&self) -> Option<String> {
        let text = "warning: --rnti any is for a decoder; these frames are encoded for RNTI 0";
        self.code.takes_any_rnti().then(|| text.into())
    }

    /// The fewest messages that keep all its threads busy.
    pub fn appetite(&self) -> usize {
        self.share * self.workers.len()
    }

    /// Encodes messages of any type. `sent` has room for just their frames.
    pub fn encode_into(&mut self, messages: Numbers, sent: &mut [u8]) -> Result<()> {
        let Encoder { code, share, .. } = *self;
        let k = code.k();
        let count = messages.count();
        require!(count.is_multiple_of(k), "{count} bits are no whole number of messages of {k}");
        let jobs = messages.chunks(share * k).zip(sent.chunks_mut(share * code.e()));
        threads::share_out(&mut self.workers, jobs, |lanes, (messages, sent)| {
            let are_bits = match lanes {
                Some(lanes) if messages.count() >= FEWEST_FOR_LANES * k => {
                    lanes.encode(messages, sent)
                }
                _ => encode_alone(code, messages, sent),
            };
            require!(are_bits, "the messages must hold only 0 and 1");
            Ok(())
        })
    }
}
