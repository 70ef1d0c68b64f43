//! The golden decoder: min-sum successive cancellation over the pruned tree, with one path or a
//! list.

use crate::decode::list::ListDecoder;
use crate::decode::list::serial::Rules;
use crate::decode::monitor::Monitor;
use crate::decode::parity::ParitySums;
use crate::decode::recovery::Intake;
use crate::decode::retries::Try;
use crate::nr::fit::{self, Strength};
use crate::{
    Arithmetic, Code, Kind, List, Op, Plan, Result, Retries, code::encoder::butterfly, decide,
    decode::pe,
};

/// Floating-point LLRs saturate here, so that no sum overflows.
const FLOAT_LIMIT: f32 = 1e30;

/// What one pass of a frame through the hardware comes to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pass {
    /// Its message.
    pub message: Vec<u8>,
    /// With a monitor, its count.
    pub flips: Option<usize>,
}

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
    /// Its retries, with their step as a share of a noiseless symbol.
    retries: Option<(Retries, f32)>,
    /// How often the last frame was decoded.
    passes: usize,
    /// What each of those came to, if it has retries or a monitor.
    history: Vec<Pass>,
    monitor: Option<Monitor>,
    /// The monitor's count in the latest try.
    flips: Option<usize>,
    /// For a 5G NR core that measures its frames: whether it finds their scale.
    measures: Option<bool>,
    /// The worst misfit of the last frame's blocks.
    misfit: u8,
    /// What was measured of its last block.
    strength: Strength,
    /// Whether one of its blocks was too weak for the scale that was found.
    is_too_weak: bool,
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
            retries: None,
            passes: 0,
            history: Vec::new(),
            monitor: None,
            flips: None,
            measures: arithmetic
                .filter(|own| own.serial == Some(Rules::Format3))
                .and(code.chain())
                .map(|_| false),
            misfit: 0,
            strength: Strength::default(),
            is_too_weak: false,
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

    /// Has the decoder try a frame again while its CRC fails. The retries are those of
    /// `arithmetic`; in floating point, they move an LLR by the same share of a symbol.
    pub fn with_retries(self, retries: &Retries, arithmetic: &Arithmetic) -> Decoder {
        Decoder {
            retries: Some((retries.clone(), retries.step() as f32 / arithmetic.scale())),
            ..self
        }
    }

    /// Has a 5G NR core's decoder take LLRs of eight bits, and find each block's scale, as with
    /// control bit 3. Returns false for any other, which stays as it is.
    pub fn find_own_scale(&mut self) -> bool {
        self.measures = self.measures.and(Some(true));
        self.measures.is_some()
    }

    /// A 5G NR core's metric for the last frame: the share of the magnitudes that oppose its word,
    /// in 256ths. Of two blocks the worse counts, and a PBCH or DCI that fails has 255.
    pub fn metric(&self) -> Option<u8> {
        self.measures.map(|_| if self.stops_early && !self.holds { u8::MAX } else { self.misfit })
    }

    /// Whether the last frame was too weak for a 5G NR core that finds its scale. That core only
    /// ever halves, so it decodes such a frame with fewer levels than it could.
    pub fn was_too_weak(&self) -> bool {
        self.is_too_weak
    }

    /// Decodes one block as a 5G NR core does, and gives the metric that each path would have as
    /// its answer. A path that is too far behind to pass is left out.
    pub(crate) fn metrics_of_paths(&mut self, block: &[f32]) -> Vec<u8> {
        self.message.clear();
        self.decode_block(block);
        let costs = self.list.iter().flat_map(ListDecoder::plausible_costs);
        costs.map(|cost| self.strength.misfit(cost as u32)).collect()
    }

    /// For a DCI, the RNTI that the last frame was for; 0 if it failed.
    pub fn rnti(&self) -> Option<u16> {
        let size = self.code.chain()?.size();
        (size.channel() == crate::nr::Channel::Dci).then(|| {
            if self.holds { size.rnti() ^ self.code.crc_difference(&self.bits) as u16 } else { 0 }
        })
    }

    /// For a DCI, whether the last frame passed although a better path is a message for another
    /// RNTI. Then the frame was most likely that message.
    pub fn rival(&self) -> Option<bool> {
        let has_rival = self.list.as_ref().is_some_and(ListDecoder::has_rival);
        self.rnti().map(|_| self.holds && has_rival)
    }

    /// How often hardware decodes the last frame. One that fails every retry goes through once
    /// more, as it came, for its first try's bits.
    pub fn passes(&self) -> usize {
        self.passes
    }

    /// Has the decoder count the signs that it overrules, if it is given a monitor.
    #[doc(hidden)]
    pub fn with_monitor(self, monitor: Option<&Monitor>) -> Decoder {
        Decoder { monitor: monitor.cloned(), ..self }
    }

    /// With retries or a monitor, each pass of the last frame. Hardware gives out the last of them,
    /// unless it is told to give up.
    #[doc(hidden)]
    pub fn history(&self) -> &[Pass] {
        &self.history
    }

    /// With a monitor, what hardware gives on `out_flips` for the last frame.
    #[doc(hidden)]
    pub fn flips(&self) -> Option<usize> {
        self.history.last()?.flips
    }

    fn record_pass(&mut self) {
        self.history.push(Pass { message: self.payload().to_vec(), flips: self.flips });
    }

    /// The message of the latest try, without any padding.
    fn payload(&self) -> &[u8] {
        let padding = self.code.chain().map_or(0, |chain| chain.size().padding()[0]);
        &self.message[padding..][..self.code.k()]
    }

    fn try_again(&mut self, received: &[f32], retries: &Retries, share: f32) {
        let limit = self.limit;
        let is_float = self.limit == FLOAT_LIMIT;
        let received = Vec::from_iter(received.iter().map(|llr| llr.clamp(-limit, limit)));
        let step =
            share * received.iter().map(|llr| llr.abs()).sum::<f32>() / received.len() as f32;
        let moved = |(&llr, bit): (&f32, bool)| match (is_float, bit) {
            (true, true) => llr + step,
            (true, false) => llr - step,
            (false, _) => retries.moved(llr as i8, bit, limit as i8).into(),
        };
        let first = self.message.clone();
        let mut decode = |&Try { retry, .. }: &Try| {
            let pattern = retries.pattern(retry, received.len());
            let llrs = Vec::from_iter(received.iter().zip(pattern).map(moved));
            let holds = self.try_once(&llrs);
            self.record_pass();
            holds.then(|| self.message.clone())
        };
        let outcome = retries.run(1, 1, |tries| tries.iter().map(&mut decode).collect()).remove(0);
        if outcome.message.is_none() {
            self.history.push(self.history[0].clone());
        }
        self.message = outcome.message.unwrap_or(first);
        self.passes = outcome.passes;
    }

    fn run_steps(&mut self) {
        let mut sums = (!self.code.parity_positions().is_empty()).then(ParitySums::default);
        for step in self.plan.steps() {
            let (own, above) = self.llrs[step.size..].split_at_mut(step.size);
            match step.op {
                Op::F => pe::f(step, above, own),
                Op::G => {
                    let left = &self.bits[step.offset - step.size..];
                    if let Some(monitor) = &self.monitor
                        && 2 * step.size == self.code.n()
                    {
                        self.flips = Some(monitor.count(above, left));
                    }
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
        self.passes = 1;
        self.history.clear();
        let holds = self.try_once(received);
        if self.retries.is_some() || self.monitor.is_some() {
            self.record_pass();
        }
        if !holds && let Some((retries, share)) = self.retries.take() {
            self.try_again(received, &retries, share);
            self.retries = Some((retries, share));
        }
        self.payload()
    }

    /// Decodes every block of a frame, and says whether all checks hold.
    fn try_once(&mut self, received: &[f32]) -> bool {
        self.message.clear();
        let Some(size) = self.code.chain().map(|chain| chain.size()) else {
            self.holds = self.decode_block(received);
            return self.holds;
        };
        self.holds = true;
        self.misfit = 0;
        self.is_too_weak = false;
        for block in received.chunks_exact(size.block_e()) {
            // The word of zeros passes most CRCs, but silence is no message.
            self.holds &= self.decode_block(block) && block.iter().any(|&llr| llr != 0.0);
            self.is_too_weak |= self.measures == Some(true) && self.strength.is_too_weak(size);
        }
        if self.stops_early && !self.holds {
            self.message.fill(0);
        } else if let Some(cell) = size.cell() {
            self.message = cell.block(&self.message).into();
        }
        self.holds
    }

    /// Makes the mother code's LLRs, and measures them if it is a decoder that does.
    fn recover(&mut self, received: &[f32]) -> Option<Strength> {
        let intake = match self.code.chain().filter(|_| self.measures == Some(true)) {
            Some(chain) => {
                let range = fit::BYTE_LIMIT;
                Intake { range, halvings: fit::halvings(chain.size(), fit::heard(received, range)) }
            }
            None => Intake::up_to(self.limit),
        };
        let recovery = self.plan.recovery();
        recovery.run_with(received, intake, self.limit, &mut self.llrs[self.code.n()..]);
        self.measures.map(|_| recovery.strength(received, intake))
    }

    /// Appends a block's bits to the message, and says whether its CRC holds.
    fn decode_block(&mut self, received: &[f32]) -> bool {
        let n = self.code.n();
        self.strength = self.recover(received).unwrap_or_default();
        if let Some(list) = &mut self.list {
            let metric = list.decode(&self.code, &self.plan, &self.llrs[n..], &mut self.bits);
            let count = |monitor: &Monitor| monitor.count(&self.llrs[n..], list.first_left());
            self.flips = self.monitor.as_ref().map(count);
            self.misfit = self.misfit.max(self.strength.misfit(metric as u32));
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
