//! The bit-exact decoder on 64 frames at once: the plan's steps, on rows.

use crate::isa::{InstructionSet, Isa};
use crate::lane_nodes::decide;
use crate::row::{LANES, Row, Rows, SIGN, each};
use polar::{Arithmetic, Code, Copies, Format, Levels, Op, Plan, Recovery};

/// A decoder for 64 frames, equal lane by lane to [`polar::Decoder::fixed`].
pub struct LaneDecoder {
    code: Code,
    limit: i8,
    plan: Plan,
    /// For each step, what its levels make of each magnitude.
    tables: Vec<Vec<[u8; 16]>>,
    /// The level of size S is rows S..2S.
    llrs: Rows,
    bits: Rows,
}

#[inline(always)]
fn narrow<const SHIFTS: bool>(magnitude: u8, format: Format, limit: u8) -> u8 {
    // Bytes have no shift of their own, and few formats need one.
    if SHIFTS { magnitude >> (format.shift & 7) } else { magnitude }.min(limit)
}

/// Each LLR of a level, with the two of the level above that make it.
#[inline(always)]
fn butterflies<'a>(
    own: &'a mut [Row],
    above: &'a [Row],
) -> impl Iterator<Item = (&'a mut u8, (&'a u8, &'a u8))> {
    let (low, high) = above.split_at(own.len());
    own.as_flattened_mut().iter_mut().zip(low.as_flattened().iter().zip(high.as_flattened()))
}

#[inline(always)]
fn f<const SHIFTS: bool>(own: &mut [Row], above: &[Row], format: Format) {
    let limit = format.limit() as u8;
    for (out, (a, b)) in butterflies(own, above) {
        *out = narrow::<SHIFTS>((a & !SIGN).min(b & !SIGN), format, limit) | (a ^ b) & SIGN;
    }
}

#[inline(always)]
fn g<const SHIFTS: bool>(own: &mut [Row], above: &[Row], left: &[Row], format: Format) {
    let limit = format.limit() as u8;
    for ((out, (a, b)), left) in butterflies(own, above).zip(left.as_flattened()) {
        let (x, y, clash) = (a & !SIGN, b & !SIGN, (a ^ left ^ b) & SIGN);
        let magnitude =
            if clash == 0 { x + y + u8::from(format.carry) } else { x.max(y) - x.min(y) };
        *out =
            narrow::<SHIFTS>(magnitude, format, limit) | (b & SIGN ^ if x > y { clash } else { 0 });
    }
}

/// The value of each magnitude, at least as far as the last step.
fn table(levels: &Levels) -> Vec<[u8; 16]> {
    let parts = 0..=usize::from(levels.steps[levels.steps.len() - 1]) / 16;
    parts.map(|part| std::array::from_fn(|low| levels.value(16 * part + low))).collect()
}

#[inline(always)]
fn round_to(isa: Isa, table: &[[u8; 16]], llrs: &mut [Row]) {
    if let [only] = table {
        for row in llrs {
            let values = isa.shuffle(only, &each(|i| (row[i] & !SIGN).min(15)));
            *row = each(|i| row[i] & SIGN | values[i]);
        }
    } else if !table.is_empty() {
        let last = (16 * table.len() - 1) as u8;
        for row in llrs {
            let values = isa.look_up(table, &each(|i| (row[i] & !SIGN).min(last)));
            *row = each(|i| row[i] & SIGN | values[i]);
        }
    }
}

/// Writes the mother code's LLRs. `receive` writes those of a bit sent, in two's complement.
#[inline(always)]
fn recover(
    recovery: &Recovery,
    limit: i8,
    mother: &mut [Row],
    mut receive: impl FnMut(usize, usize, &mut Row),
) {
    let (clamp, shift) = (|llr: u8| (llr as i8).max(-limit).min(limit), recovery.shift());
    let (is_identity, is_summed) = (recovery.is_identity(), recovery.copies() == Copies::Summed);
    let to_magnitude = |llr: u8| (llr as i8).unsigned_abs().min(limit as u8) | llr & SIGN;
    if is_identity {
        for (position, row) in mother.iter_mut().enumerate() {
            receive(position, position, row);
            *row = each(|i| to_magnitude(row[i]));
        }
        return;
    }
    for (position, row) in mother.iter_mut().enumerate() {
        let (mut sources, mut copy) = (recovery.sources(position), [0; LANES]);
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
    pub fn new(code: &Code, arithmetic: &Arithmetic) -> LaneDecoder {
        let (plan, limit) = (Plan::new(code, Some(arithmetic)), arithmetic.limit() as i8);
        let levels = plan.steps().iter().map(|step| step.levels.as_ref());
        let tables = levels.map(|levels| levels.map(table).unwrap_or_default()).collect();
        let (llrs, bits) = (Rows::new(2 * code.n()), Rows::new(code.n()));
        LaneDecoder { code: code.clone(), limit, plan, tables, llrs, bits }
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

    /// Decodes into mother codewords. `receive` writes the LLRs of the `index`-th bit sent, which is
    /// at `position`.
    #[inline(always)]
    pub(crate) fn codewords(
        &mut self,
        isa: Isa,
        receive: impl FnMut(usize, usize, &mut Row),
    ) -> &mut [Row] {
        let (llrs, bits) = (self.llrs.get(), self.bits.get());
        recover(self.plan.recovery(), self.limit, &mut llrs[self.code.n()..], receive);
        for (step, table) in self.plan.steps().iter().zip(&self.tables) {
            let (offset, size) = (step.offset, step.size);
            let (own, above) = llrs[size..].split_at_mut(size);
            match step.op {
                Op::F if step.format.shift > 0 => f::<true>(own, above, step.format),
                Op::F => f::<false>(own, above, step.format),
                Op::G => {
                    round_to(isa, table, &mut above[..2 * size]);
                    let left = &bits[offset - size..offset];
                    match step.format.shift {
                        0 => g::<false>(own, above, left, step.format),
                        _ => g::<true>(own, above, left, step.format),
                    }
                }
                Op::Leaf(kind) => {
                    round_to(isa, table, own);
                    if step.format.midpoint {
                        own.as_flattened_mut()
                            .iter_mut()
                            .for_each(|llr| *llr = *llr & SIGN | *llr << 1 | 1);
                    }
                    decide(kind, own, &mut bits[step.positions()]);
                }
                Op::Combine => {
                    let (left, right) = bits[step.positions()].split_at_mut(size / 2);
                    for (left, right) in
                        left.as_flattened_mut().iter_mut().zip(right.as_flattened())
                    {
                        *left ^= right;
                    }
                }
            }
        }
        bits
    }
}
