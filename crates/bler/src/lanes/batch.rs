//! Decodes frames that lie one after the other in memory, by turning them into lanes and back.

use super::LaneDecoder;
use super::checks::Checks;
use super::isa::Isa;
use super::row::{LANES, Plane, Row, Rows, SIGN};
use super::turn::{self, Lanes};
use polar::internal::{Retried, Try};
use polar::nr::Channel;
use polar::{Arithmetic, Code, Retries};

/// The frames whose words share the bytes of a plane.
pub const BLOCK: usize = 8 * LANES;

/// What became of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether its CRC holds, or it has none.
    pub ok: bool,
    /// How often it was decoded: see [`polar::Decoder::passes`].
    pub passes: u16,
    /// For a DCI, the RNTI that it is for; 0 if it failed.
    pub rnti: Option<u16>,
    /// For a DCI, whether it has a [rival](polar::Decoder::rival).
    pub rival: Option<bool>,
}

/// The bit-exact decoder for many frames, equal frame by frame to [`polar::Decoder::fixed`].
pub struct BatchDecoder {
    code: Code,
    isa: Isa,
    lanes: LaneDecoder,
    /// With each retry's pattern.
    retries: Option<(Retries, Vec<Vec<bool>>)>,
    received: Rows,
    /// For each rate-matched bit of a 5G NR block, or of any other frame, where it is received.
    places: Vec<usize>,
    /// The words of each such block. Bit p of byte i belongs to frame `64 * p + i`.
    words: Vec<Plane>,
    /// The frames that have a rival.
    rivals: Plane,
    /// Those that have a 5G NR block of silence.
    silent: Plane,
    /// Where each message bit lies among the words.
    message_positions: Vec<usize>,
    messages: Lanes,
}

/// Where each message bit lies among the words of all blocks.
fn message_positions(code: &Code) -> Vec<usize> {
    let padding = code.chain().map_or(0, |chain| chain.size().padding()[0]);
    let carriers = &code.carriers()[..code.block_bits()];
    let of_block = |block: usize| carriers.iter().map(move |at| block * code.n() + at);
    (0..code.blocks()).flat_map(of_block).skip(padding).take(code.k()).collect()
}

impl BatchDecoder {
    /// `None` for the list engine's arithmetic, which only the golden decoder has.
    pub fn new(code: &Code, arithmetic: &Arithmetic, retries: Option<&Retries>) -> Option<Self> {
        if arithmetic.is_serial() {
            return None;
        }
        let patterns = |own: &Retries| {
            (0..own.count()).map(|retry| own.pattern(retry, code.e()).collect()).collect()
        };
        let lanes = LaneDecoder::for_blocks(code, arithmetic);
        let recovery = lanes.plan.recovery();
        Some(BatchDecoder {
            code: code.clone(),
            isa: Isa::best(),
            retries: retries.map(|own| (own.clone(), patterns(own))),
            received: Rows::new(code.e().next_multiple_of(LANES)),
            places: (0..code.rate_match().e()).map(|index| recovery.place(index)).collect(),
            words: vec![Plane::default(); code.blocks() * code.n()],
            rivals: Plane::default(),
            silent: Plane::default(),
            message_positions: message_positions(code),
            messages: Lanes::new(code.k()),
            lanes,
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
                    for (own, held) in block.iter().zip(self.those_that_hold(&moved)) {
                        // The first try that holds is the one that counts.
                        let kept = &mut verdicts[failed[own.frame]];
                        let (message, verdict) = held.unzip();
                        *kept = verdict.filter(|_| !kept.ok).unwrap_or(*kept);
                        messages.push(message);
                    }
                }
                messages
            });
        for (frame, Retried { message, passes }) in failed.into_iter().zip(outcomes) {
            verdicts[frame].passes = passes as u16;
            if let Some(message) = message {
                bits[frame * k..][..k].copy_from_slice(&message);
            }
        }
        self.retries = Some((retries, patterns));
    }

    /// Decodes up to a block of frames, and gives the message and the verdict of each whose CRC
    /// holds.
    fn those_that_hold(&mut self, llrs: &[i8]) -> Vec<Option<(Vec<u8>, Verdict)>> {
        let count = llrs.len() / self.code.e();
        let mut bits = vec![0; count * self.code.k()];
        let mut verdicts = vec![Verdict::default(); count];
        self.try_once(llrs, &mut bits, &mut verdicts);
        let frames = bits.chunks(self.code.k()).zip(verdicts);
        frames.map(|(message, verdict)| verdict.ok.then(|| (message.to_vec(), verdict))).collect()
    }

    /// Decodes up to a block of frames.
    fn try_once(&mut self, llrs: &[i8], bits: &mut [u8], verdicts: &mut [Verdict]) {
        for (pass, llrs) in llrs.chunks(LANES * self.code.e()).enumerate() {
            self.pass(pass, llrs);
        }
        self.answer(bits, verdicts);
    }

    /// Decodes 64 frames, or the last few, as one of the eight passes of a block. So a caller can
    /// make their LLRs while the processor's cache holds them.
    #[doc(hidden)]
    pub fn pass(&mut self, pass: usize, llrs: &[i8]) {
        let e = self.code.e();
        let bytes = pulp::bytemuck::cast_slice(llrs);
        self.isa.run(
            #[inline(always)]
            |isa| {
                let is_direct = self.lanes.takes_whole_frames();
                let received = self.received.get();
                if is_direct {
                    self.lanes.take_whole_frames(isa, bytes);
                } else {
                    turn::into_rows(isa, (bytes, e), |llr| llr, received);
                }
                let blocks = received.chunks(self.places.len());
                for (received, words) in blocks.zip(self.words.chunks_mut(self.code.n())) {
                    if !is_direct {
                        self.lanes.take_rows(received, &self.places);
                    }
                    for (plane, row) in words.iter_mut().zip(self.lanes.run_steps(isa)) {
                        plane.put(pass, row);
                    }
                }
            },
        );
        if self.code.chain().is_some() {
            self.rivals.put(pass, &self.lanes.rivals());
            self.silent.put(pass, &self.silent_lanes(llrs));
        }
    }

    /// The frames that have a 5G NR block of silence, each as a decided bit. Silence is no message,
    /// though the word of zeros passes most CRCs.
    fn silent_lanes(&self, llrs: &[i8]) -> Row {
        let mut silent = [0; LANES];
        for (own, frame) in silent.iter_mut().zip(llrs.chunks(self.code.e())) {
            let mut blocks = frame.chunks_exact(self.places.len());
            *own = if blocks.any(|block| block.iter().all(|&llr| llr == 0)) { SIGN } else { 0 };
        }
        silent
    }

    /// Gives the messages and the verdicts of a block's passes, before any retries.
    #[doc(hidden)]
    pub fn answer(&mut self, bits: &mut [u8], verdicts: &mut [Verdict]) {
        self.isa.run(
            #[inline(always)]
            |isa| {
                for words in self.words.chunks_mut(self.code.n()) {
                    self.code.expose_message(words);
                }
                self.judge(verdicts);
                self.write_messages(isa, bits);
            },
        )
    }

    /// Gives the verdicts on the words, whose messages are exposed.
    #[inline(always)]
    fn judge(&self, verdicts: &mut [Verdict]) {
        let code = &self.code;
        let size = code.chain().map(|chain| chain.size());
        let own_rnti = size.filter(|size| size.channel() == Channel::Dci).map(|size| size.rnti());
        let checks = Vec::from_iter(self.words.chunks(code.n()).map(|own| Checks::new(code, own)));
        let fail = |failed: Plane, own: &Checks| Plane::any(&[failed, own.wrong]);
        let failed = checks.iter().fold(self.silent, fail);
        for (frame, verdict) in verdicts.iter_mut().enumerate() {
            let ok = !failed.has(frame);
            let rnti = |own: u16| if ok { own ^ checks[0].rnti_difference(frame) } else { 0 };
            let rival = own_rnti.map(|_| ok && self.rivals.has(frame));
            *verdict = Verdict { ok, passes: 1, rnti: own_rnti.map(rnti), rival };
        }
    }

    #[inline(always)]
    fn write_messages(&mut self, isa: Isa, bits: &mut [u8]) {
        self.messages.fill(
            isa,
            #[inline(always)]
            |index| self.words[self.message_positions[index]].0,
        );
        let cell = self.code.cell();
        for (frame, message) in bits.chunks_mut(self.code.k()).enumerate() {
            self.messages.unpack(frame % LANES, frame / LANES, message);
            if let Some(cell) = cell {
                let block = cell.block(message);
                message.copy_from_slice(&block);
            }
        }
    }
}
