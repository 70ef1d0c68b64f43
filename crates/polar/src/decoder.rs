//! The golden decoder: min-sum successive cancellation over the pruned tree, with one path or a list.

use crate::list::ListDecoder;
use crate::{Arithmetic, Code, Kind, List, Op, Plan, Result, decide, encoder::butterfly, pe};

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
}

impl Decoder {
    fn new(code: &Code, arithmetic: Option<&Arithmetic>, paths: usize) -> Decoder {
        let plan = Plan::for_paths(code, arithmetic, paths);
        Decoder {
            code: code.clone(),
            list: ListDecoder::new(&plan, arithmetic, paths),
            plan,
            limit: arithmetic.map_or(FLOAT_LIMIT, |a| a.limit() as f32),
            decide: decide::decide,
            llrs: vec![0.0; 2 * code.n()],
            bits: vec![0; code.n()],
            message: Vec::with_capacity(code.k()),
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
                    (self.decide)(kind, own, &mut self.bits[step.positions()]);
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
        self.plan.recovery().run(received, self.limit, &mut self.llrs[self.code.n()..]);
        if let Some(list) = &mut self.list {
            list.decode(&self.code, &self.plan, &self.llrs[self.code.n()..], &mut self.bits);
        } else {
            self.run_steps();
            self.code.expose_message(&mut self.bits);
        }
        self.message.clear();
        for leaf in self.code.leaves() {
            self.message.extend_from_slice(&self.bits[leaf.info_positions()]);
        }
        &self.message[..self.code.k()]
    }

    /// Whether the CRC of the last frame holds; `None` if the code has none.
    pub fn crc_ok(&self) -> Option<bool> {
        self.code.crc().map(|_| self.code.crc_remainder(&self.bits).iter().all(|&bit| bit == 0))
    }
}
