//! The bit-exact decoder on 64 frames at once: the plan's steps, on rows.

pub(crate) mod batch;
mod checks;
pub(crate) mod encoder;
mod forks;
pub(crate) mod intake;
pub(crate) mod isa;
mod list;
mod nodes;
mod parity;
mod pes;
pub(crate) mod row;
mod turn;

use isa::{InstructionSet, Isa};
use polar::{Arithmetic, Code, Copies, Op, Plan, Recovery};
use row::{LANES, Row, Rows, SIGN, each};
use {list::LaneList, nodes::decide, pes as pe};

/// A decoder for 64 frames, equal lane by lane to [`polar::Decoder::fixed`].
pub struct LaneDecoder {
    code: Code,
    limit: i8,
    plan: Plan,
    /// For each step, what its levels make of each magnitude.
    tables: Vec<Vec<[u8; 16]>>,
    list: Option<LaneList>,
    /// The level of size S is rows S..2S.
    llrs: Rows,
    bits: Rows,
}

/// An LLR in two's complement, as a sign over a magnitude that saturates.
#[inline(always)]
fn with_magnitude(llr: u8, limit: i8) -> u8 {
    (llr as i8).unsigned_abs().min(limit as u8) | llr & SIGN
}

/// Writes the mother code's LLRs. `receive` writes those of a bit sent, in two's complement.
#[inline(always)]
fn recover(
    recovery: &Recovery,
    limit: i8,
    mother: &mut [Row],
    mut receive: impl FnMut(usize, usize, &mut Row),
) {
    let clamp = |llr: u8| (llr as i8).max(-limit).min(limit);
    let shift = recovery.shift();
    let is_identity = recovery.is_identity();
    let is_summed = recovery.copies() == Copies::Summed;
    let to_magnitude = |llr: u8| with_magnitude(llr, limit);
    if is_identity {
        for (position, row) in mother.iter_mut().enumerate() {
            receive(position, position, row);
            *row = each(|i| to_magnitude(row[i]));
        }
        return;
    }
    for (position, row) in mother.iter_mut().enumerate() {
        let mut sources = recovery.sources(position);
        let mut copy = [0; LANES];
        match sources.next() {
            Some(index) => receive(index, position, row),
            None => *row = [recovery.unsent(limit) as u8; LANES],
        }
        if is_summed {
            let mut sum = each(|i| i32::from(clamp(row[i])));
            for index in sources {
                receive(index, position, &mut copy);
                sum = each(|i| sum[i] + i32::from(clamp(copy[i])));
            }
            let magnitude = |sum: i32| ((sum.abs() + (1 << shift >> 1)) >> shift).min(limit.into());
            *row = each(|i| if sum[i] < 0 { -magnitude(sum[i]) } else { magnitude(sum[i]) } as u8);
        } else {
            for index in sources {
                receive(index, position, &mut copy);
                *row = each(|i| clamp(row[i]).saturating_add(clamp(copy[i])) as u8);
            }
        }
        *row = each(|i| to_magnitude(row[i]));
    }
}

impl LaneDecoder {
    /// Prepares for one code.
    ///
    /// # Panics
    /// For a code with a 5G NR chain, and for the list engine's arithmetic.
    pub fn new(code: &Code, arithmetic: &Arithmetic) -> LaneDecoder {
        assert!(code.chain().is_none(), "a 5G NR chain needs a BatchDecoder");
        LaneDecoder::for_blocks(code, arithmetic)
    }

    /// Prepares for the blocks of any code.
    fn for_blocks(code: &Code, arithmetic: &Arithmetic) -> LaneDecoder {
        assert!(!arithmetic.is_serial(), "only the golden decoder has the list engine's forks");
        let plan = Plan::new(code, Some(arithmetic));
        let limit = arithmetic.limit() as i8;
        let tables = plan.steps().iter().map(pe::table).collect();
        let list = arithmetic.list().map(|list| LaneList::new(code, &plan, list));
        let llrs = Rows::new(2 * code.n());
        let bits = Rows::new(code.n());
        LaneDecoder { code: code.clone(), limit, plan, tables, list, llrs, bits }
    }

    /// Decodes E rows of LLRs in two's complement into K rows of message bits, each 0 or 1.
    pub fn decode(&mut self, received: &[Row]) -> Vec<Row> {
        let code = self.code.clone();
        let bits = InstructionSet::best().run(
            #[inline(always)]
            |isa| self.codewords(isa, |index, _, row| *row = received[index]).to_vec(),
        );
        let lane = |lane: usize| {
            let mut word: Vec<u8> = bits.iter().map(|row| row[lane] >> 7).collect();
            code.expose_message(&mut word);
            word
        };
        let words: Vec<Vec<u8>> = (0..LANES).map(lane).collect();
        code.message_positions()
            .iter()
            .map(|&position| each(|lane| words[lane][position]))
            .collect()
    }

    /// The lanes of the last frames in which a path before the winner is a DCI for some RNTI, each
    /// as a decided bit.
    fn rivals(&self) -> Row {
        self.list.as_ref().map_or([0; LANES], |list| list.rivals)
    }

    /// Decodes into mother codewords. `receive` writes the LLRs of the `index`-th bit sent, which
    /// is at `position`.
    #[inline(always)]
    pub(crate) fn codewords(
        &mut self,
        isa: Isa,
        receive: impl FnMut(usize, usize, &mut Row),
    ) -> &mut [Row] {
        recover(self.plan.recovery(), self.limit, &mut self.llrs.get()[self.code.n()..], receive);
        self.run_steps(isa)
    }

    /// Whether [`LaneDecoder::take_whole_frames`] serves for its code.
    fn takes_whole_frames(&self) -> bool {
        self.plan.recovery().is_identity() && self.code.n() >= LANES
    }

    /// Makes the mother code's LLRs of up to 64 frames that lie one after the other, and are sent
    /// as they are.
    #[inline(always)]
    fn take_whole_frames(&mut self, isa: Isa, llrs: &[u8]) {
        let n = self.code.n();
        let limit = self.limit;
        let mother = &mut self.llrs.get()[n..];
        turn::into_rows(isa, (llrs, n), |llr| with_magnitude(llr, limit), mother);
    }

    /// Makes the mother code's LLRs of the rows of a block. `places` says where each rate-matched
    /// bit is among them.
    #[inline(always)]
    fn take_rows(&mut self, received: &[Row], places: &[usize]) {
        recover(
            self.plan.recovery(),
            self.limit,
            &mut self.llrs.get()[self.code.n()..],
            #[inline(always)]
            |index, _, row| *row = received[places[index]],
        );
    }

    /// Decodes the mother code's LLRs into codewords.
    #[inline(always)]
    fn run_steps(&mut self, isa: Isa) -> &mut [Row] {
        let llrs = self.llrs.get();
        let bits = self.bits.get();
        if let Some(list) = &mut self.list {
            list.decode(isa, &self.code, &self.plan, &llrs[self.code.n()..], bits);
            return bits;
        }
        let mut sums = (!self.code.parity_positions().is_empty()).then_some([0; LANES]);
        for (step, table) in self.plan.steps().iter().zip(&self.tables) {
            let offset = step.offset;
            let size = step.size;
            let (own, above) = llrs[size..].split_at_mut(size);
            match step.op {
                Op::F => pe::f(step, own, above),
                Op::G => {
                    pe::round_to(isa, table, &mut above[..2 * size]);
                    pe::g(step, own, above, &bits[offset - size..offset]);
                }
                Op::Leaf(_) if let Some(sums) = sums.as_ref().filter(|_| step.is_parity) => {
                    bits[offset] = parity::check(sums, step);
                }
                Op::Leaf(kind) => {
                    pe::round_to(isa, table, own);
                    if step.format.midpoint {
                        own.as_flattened_mut()
                            .iter_mut()
                            .for_each(|llr| *llr = *llr & SIGN | *llr << 1 | 1);
                    }
                    decide(kind, own, &mut bits[step.positions()]);
                    if let Some(sums) = &mut sums {
                        parity::add(sums, step, &bits[step.positions()]);
                    }
                }
                Op::Combine => pe::combine(&mut bits[step.positions()]),
            }
        }
        bits
    }
}
