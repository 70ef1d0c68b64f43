//! Decodes frames that lie one after the other in memory, by turning them into lanes and back.

use super::LaneDecoder;
use super::isa::{InstructionSet, Isa};
use super::row::{LANES, Plane, Row, Rows, SIGN, each};
use polar::internal::{Retried, Try};
use polar::{Arithmetic, Code, Retries};

/// The frames whose words share the bytes of a plane.
pub(crate) const BLOCK: usize = 8 * LANES;

/// What became of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether its CRC holds, or it has none.
    pub ok: bool,
    /// How often it was decoded: see [`polar::Decoder::passes`].
    pub passes: u16,
}

/// The bit-exact decoder for many frames, equal frame by frame to [`polar::Decoder::fixed`].
pub struct BatchDecoder {
    code: Code,
    lanes: LaneDecoder,
    /// With each retry's pattern.
    retries: Option<(Retries, Vec<Vec<bool>>)>,
    received: Rows,
    /// Bit p of byte i belongs to frame `64 * p + i`.
    words: Vec<Plane>,
    /// The message bits of those, lane after lane.
    turned: Vec<u8>,
}

impl BatchDecoder {
    /// `None` for a 5G NR chain and for the list engine's arithmetic, which only the golden decoder
    /// has.
    pub fn new(code: &Code, arithmetic: &Arithmetic, retries: Option<&Retries>) -> Option<Self> {
        let patterns = |own: &Retries| {
            (0..own.count()).map(|retry| own.pattern(retry, code.e()).collect()).collect()
        };
        (code.chain().is_none() && !arithmetic.is_serial()).then(|| BatchDecoder {
            code: code.clone(),
            lanes: LaneDecoder::new(code, arithmetic),
            retries: retries.map(|own| (own.clone(), patterns(own))),
            received: Rows::new(code.e().next_multiple_of(LANES)),
            words: vec![Plane::default(); code.n()],
            turned: vec![0; LANES * code.k().next_multiple_of(LANES)],
        })
    }

    /// Decodes frames of E LLRs into frames of K bits, a byte each. LLRs out of range saturate.
    ///
    /// # Panics
    /// Unless `llrs` and `bits` hold a frame for each of `verdicts`.
    pub fn decode(&mut self, llrs: &[i8], bits: &mut [u8], verdicts: &mut [Verdict]) {
        let e = self.code.e();
        let k = self.code.k();
        assert_eq!(
            [llrs.len(), bits.len()],
            [e, k].map(|own| own * verdicts.len()),
            "whole frames"
        );
        let blocks = llrs.chunks(BLOCK * e).zip(bits.chunks_mut(BLOCK * k));
        for ((llrs, bits), verdicts) in blocks.zip(verdicts.chunks_mut(BLOCK)) {
            self.try_once(llrs, bits, verdicts);
        }
        self.try_again(llrs, bits, verdicts);
    }

    /// Runs the retries of the frames that have failed.
    pub(crate) fn try_again(&mut self, llrs: &[i8], bits: &mut [u8], verdicts: &mut [Verdict]) {
        let Some((retries, patterns)) = self.retries.take() else { return };
        let e = self.code.e();
        let k = self.code.k();
        let limit = self.lanes.limit;
        let failed = Vec::from_iter((0..verdicts.len()).filter(|&frame| !verdicts[frame].ok));
        let outcomes =
            retries.run(failed.len(), LANES, |tries| {
                let mut messages = Vec::with_capacity(tries.len());
                for block in tries.chunks(BLOCK) {
                    let mut moved = Vec::with_capacity(block.len() * e);
                    for &Try { frame, retry } in block {
                        let pairs = llrs[failed[frame] * e..][..e].iter().zip(&patterns[retry]);
                        moved.extend(pairs.map(|(&llr, &bit)| {
                            retries.moved(llr.max(-limit).min(limit), bit, limit)
                        }));
                    }
                    messages.extend(self.messages_that_hold(&moved));
                }
                messages
            });
        for (frame, Retried { message, passes }) in failed.into_iter().zip(outcomes) {
            verdicts[frame] = Verdict { ok: message.is_some(), passes: passes as u16 };
            if let Some(message) = message {
                bits[frame * k..][..k].copy_from_slice(&message);
            }
        }
        self.retries = Some((retries, patterns));
    }

    /// Decodes up to a block of frames, and gives the message of each whose CRC holds.
    fn messages_that_hold(&mut self, llrs: &[i8]) -> Vec<Option<Vec<u8>>> {
        let count = llrs.len() / self.code.e();
        let mut bits = vec![0; count * self.code.k()];
        let mut verdicts = vec![Verdict::default(); count];
        self.try_once(llrs, &mut bits, &mut verdicts);
        let frames = bits.chunks(self.code.k()).zip(verdicts);
        frames.map(|(message, verdict)| verdict.ok.then(|| message.to_vec())).collect()
    }

    /// Decodes up to a block of frames.
    fn try_once(&mut self, llrs: &[i8], bits: &mut [u8], verdicts: &mut [Verdict]) {
        InstructionSet::best().run(
            #[inline(always)]
            |isa| {
                for (pass, llrs) in llrs.chunks(LANES * self.code.e()).enumerate() {
                    self.pass(isa, pass, pulp::bytemuck::cast_slice(llrs));
                }
                self.code.expose_message(&mut self.words);
                let wrong = Plane::any(&self.code.crc_faults(&self.words, Plane::ONES)).0;
                for (frame, verdict) in verdicts.iter_mut().enumerate() {
                    *verdict =
                        Verdict { ok: wrong[frame % LANES] >> (frame / LANES) & 1 == 0, passes: 1 };
                }
                self.write_messages(isa, bits);
            },
        )
    }

    /// Decodes up to 64 frames into one bit of the words.
    #[inline(always)]
    fn pass(&mut self, isa: Isa, pass: usize, llrs: &[u8]) {
        let e = self.code.e();
        let received = self.received.get();
        for (square, rows) in received.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
            isa.transpose(
                #[inline(always)]
                |lane| {
                    // What lies past a frame's end lands in rows and lanes that nothing reads.
                    let rest = llrs.get(lane * e + square * LANES..).unwrap_or_default();
                    rest.first_chunk()
                        .copied()
                        .unwrap_or_else(|| each(|i| rest.get(i).copied().unwrap_or(0)))
                },
                #[inline(always)]
                |at, lane, bytes| rows[at][lane..lane + 16].copy_from_slice(bytes),
            );
        }
        let decided = self.lanes.codewords(
            isa,
            #[inline(always)]
            |index, _, row| *row = received[index],
        );
        let mask = 1 << pass;
        let kept = (1 << pass) - 1;
        for (plane, row) in self.words.iter_mut().zip(decided) {
            plane.0 = each(|i| plane.0[i] & kept | if row[i] & SIGN == 0 { 0 } else { mask });
        }
    }

    #[inline(always)]
    fn write_messages(&mut self, isa: Isa, bits: &mut [u8]) {
        let stride = self.turned.len() / LANES;
        let words = &self.words;
        let turned = &mut self.turned;
        for (square, positions) in self.code.message_positions().chunks(LANES).enumerate() {
            isa.transpose(
                #[inline(always)]
                |at| -> Row { words[positions.get(at).copied().unwrap_or(0)].0 },
                #[inline(always)]
                |lane, at, bytes| {
                    turned[lane * stride + square * LANES + at..][..16].copy_from_slice(bytes)
                },
            );
        }
        for (frame, message) in bits.chunks_mut(self.code.k()).enumerate() {
            let mask = 1 << (frame / LANES);
            for (bit, byte) in message.iter_mut().zip(&turned[frame % LANES * stride..]) {
                *bit = u8::from(byte & mask != 0);
            }
        }
    }
}
