//! The golden decoder: min-sum successive cancellation over the pruned tree, with one path or a list.

use crate::decode::list::ListDecoder;
use crate::decode::parity::ParitySums;
use crate::{
    Arithmetic, Code, Kind, List, Op, Plan, Result, code::encoder::butterfly, decide, decode::pe,
};

/// Floating-point LLRs saturate here, so that no sum overflows.
const FLOAT_LIMIT: f32 = 1e30;

/// A decoder for one code, with its working memory.
#[derive(Debug, Clone)]
pub struct Decoder {
    code: Code,
    plan: Plan,
    limit: f32,
    decide: fn(Kind, &[f32], &mut [u8]),
    list: Option<ListDecoder>,
    /// The LLRs into a subtree of size S are entries S..2S.
    llrs: Vec<f32>,
    bits: Vec<u8>,
    message: Vec<u8>,
    /// Whether the last frame passed its checks.
    holds: bool,
    /// Whether a frame that fails comes out as zeros, since its decoder may have stopped early.
    stops_early: bool,
}

impl Decoder {
    fn new(code: &Code, arithmetic: Option<&Arithmetic>, paths: usize) -> Decoder {
        let plan = Plan::for_paths(code, arithmetic, paths);
        Decoder {
            code: code.clone(),
            list: ListDecoder::new(code, &plan, arithmetic, paths),
            plan,
            limit: arithmetic.map_or(FLOAT_LIMIT, |a| a.limit() as f32),
            decide: decide::decide,
            llrs: vec![0.0; 2 * code.n()],
            bits: vec![0; code.n()],
            message: Vec::with_capacity(code.k()),
            holds: true,
            stops_early: arithmetic.is_some_and(Arithmetic::is_serial)
                && code.chain().is_some_and(|chain| chain.size().is_downlink()),
        }
    }

    /// A floating-point decoder.
    pub fn float(code: &Code) -> Decoder {
        Decoder::new(code, None, 1)
    }

    /// A floating-point decoder with a list of so many paths.
    pub fn float_list(code: &Code, paths: usize) -> Result<Decoder> {
        List::check_paths(paths)?;
        Ok(Decoder::new(code, None, paths))
    }

    /// The decoder that the hardware equals bit for bit. Its LLRs must be whole numbers.
    pub fn fixed(code: &Code, arithmetic: &Arithmetic) -> Decoder {
        Decoder::new(code, Some(arithmetic), arithmetic.paths())
    }

    fn run_steps(&mut self) {
        let mut sums = (!self.code.parity_positions().is_empty()).then(ParitySums::default);
        for step in self.plan.steps() {
            let (own, above) = self.llrs[step.size..].split_at_mut(step.size);
            match step.op {
                Op::F => pe::f(step, above, own),
                Op::G => {
                    let left = &self.bits[step.offset - step.size..];
                    pe::g(step, &mut above[..2 * step.size], left, own);
                }
                Op::Leaf(kind) => {
                    pe::round(step, own);
                    let word = &mut self.bits[step.positions()];
                    match sums {
                        Some(sums) if step.is_parity => word[0] = sums.check(step),
                        _ => (self.decide)(kind, own, word),
                    }
                    sums = sums.map(|sums| sums.after(step, word));
                }
                Op::Combine => butterfly(&mut self.bits[step.positions()]),
            }
        }
    }

    /// Leaves out the uniqueness circuit: see [`decide::decide_multi_hot`].
    pub fn without_uniqueness(mut self) -> Decoder {
        self.decide = decide::decide_multi_hot;
        self
    }

    /// Decodes the E LLRs received into K message bits. LLRs out of range saturate.
    ///
    /// # Panics
    /// Unless there are E LLRs.
    pub fn decode(&mut self, received: &[f32]) -> &[u8] {
        assert_eq!(received.len(), self.code.e(), "a frame has E LLRs");
        self.message.clear();
        let Some(size) = self.code.chain().map(|chain| chain.size()) else {
            self.holds = self.decode_block(received);
            return &self.message;
        };
        self.holds = true;
        for block in received.chunks_exact(size.block_e()) {
            // The word of zeros passes most CRCs, but silence is no message.
            self.holds &= self.decode_block(block) && block.iter().any(|&llr| llr != 0.0);
        }
        if self.stops_early && !self.holds {
            self.message.fill(0);
        }
        &self.message[size.padding()[0]..][..size.a()]
    }

    /// Appends a block's bits to the message, and says whether its CRC holds.
    fn decode_block(&mut self, received: &[f32]) -> bool {
        let n = self.code.n();
        self.plan.recovery().run(received, self.limit, &mut self.llrs[n..]);
        if let Some(list) = &mut self.list {
            list.decode(&self.code, &self.plan, &self.llrs[n..], &mut self.bits);
        } else {
            self.run_steps();
            self.code.expose_message(&mut self.bits);
        }
        if self.code.crc().is_none() {
            for leaf in self.code.leaves() {
                self.message.extend_from_slice(&self.bits[leaf.info_positions()]);
            }
            return true;
        }
        let carriers = &self.code.carriers()[..self.code.block_bits()];
        self.message.extend(carriers.iter().map(|&position| self.bits[position]));
        self.code.crc_holds(&self.bits)
    }

    /// Whether the CRC of the last frame holds; `None` if the code has none. In 5G NR that is every
    /// block's, and a block whose LLRs are all zero fails.
    pub fn crc_ok(&self) -> Option<bool> {
        self.code.crc().map(|_| self.holds)
    }
}
