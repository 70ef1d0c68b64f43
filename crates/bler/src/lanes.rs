//! The bit-exact decoder on 64 frames at once.
//!
//! A row holds one LLR of each frame as a byte: the sign in bit 7, over the magnitude. A decided
//! bit is bit 7 alone. The loops are plain, and are compiled once for each instruction set that
//! `pulp` can choose at run time; that is why everything here is inlined, and nothing recurses.

use crate::lane_nodes::decide;
use polar::{Arithmetic, Code, Format, Kind, Mode, Shape, Tree};

/// How many frames go side by side.
pub const LANES: usize = 64;
/// One value of each frame.
pub type Row = [u8; LANES];

pub(crate) const SIGN: u8 = 0x80;

/// A row whose lanes are `value(lane)`.
#[inline(always)]
pub(crate) fn each<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; LANES] {
    let mut row = [T::default(); LANES];
    for (lane, out) in row.iter_mut().enumerate() {
        *out = value(lane);
    }
    row
}

#[derive(Debug, Clone, Copy)]
enum Op {
    F(Format),
    G(Format),
    Midpoint,
    Decide(Kind),
    Combine,
}

/// An operation, and the subtree that it feeds or finishes.
#[derive(Debug, Clone, Copy)]
struct Step {
    op: Op,
    offset: usize,
    size: usize,
}

fn flatten(tree: &Tree, arithmetic: &Arithmetic, steps: &mut Vec<Step>) {
    let step = |op: Op, tree: &Tree| Step { op, offset: tree.offset, size: tree.size };
    match &tree.shape {
        Shape::Leaf(kind) => {
            steps.extend(arithmetic.format(tree).midpoint.then(|| step(Op::Midpoint, tree)));
            steps.push(step(Op::Decide(*kind), tree));
        }
        Shape::Branch(halves) => {
            for (child, op) in halves.iter().zip([Op::F, Op::G]) {
                if !child.is_frozen() {
                    steps.push(step(op(arithmetic.format(child)), child));
                }
                flatten(child, arithmetic, steps);
            }
            steps.push(step(Op::Combine, tree));
        }
    }
}

/// Rows that start on a cache line.
pub(crate) struct Rows {
    bytes: Vec<u8>,
}

impl Rows {
    pub fn new(count: usize) -> Rows {
        Rows { bytes: vec![0; (count + 1) * LANES - 1] }
    }

    #[inline(always)]
    pub fn get(&mut self) -> &mut [Row] {
        let skip = self.bytes.as_ptr().addr().wrapping_neg() % LANES;
        self.bytes[skip..].as_chunks_mut().0
    }
}

/// A decoder for 64 frames, equal lane by lane to [`polar::Decoder::fixed`].
pub struct LaneDecoder {
    code: Code,
    limit: i8,
    steps: Vec<Step>,
    /// The level of size S is rows S..2S.
    llrs: Rows,
    bits: Rows,
}

#[inline(always)]
fn narrow(magnitude: u8, format: Format, limit: u8) -> u8 {
    (magnitude >> (format.shift & 7)).min(limit)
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
fn f(own: &mut [Row], above: &[Row], format: Format) {
    let limit = format.limit() as u8;
    for (out, (a, b)) in butterflies(own, above) {
        *out = narrow((a & !SIGN).min(b & !SIGN), format, limit) | (a ^ b) & SIGN;
    }
}

#[inline(always)]
fn g(own: &mut [Row], above: &[Row], left: &[Row], format: Format) {
    let limit = format.limit() as u8;
    for ((out, (a, b)), left) in butterflies(own, above).zip(left.as_flattened()) {
        let (x, y, clash) = (a & !SIGN, b & !SIGN, (a ^ left ^ b) & SIGN);
        let magnitude =
            if clash == 0 { x + y + u8::from(format.carry) } else { x.max(y) - x.min(y) };
        *out = narrow(magnitude, format, limit) | (b & SIGN ^ if x > y { clash } else { 0 });
    }
}

impl LaneDecoder {
    /// Prepares for one code.
    pub fn new(code: &Code, arithmetic: &Arithmetic) -> LaneDecoder {
        let mut steps = Vec::new();
        flatten(code.tree(), arithmetic, &mut steps);
        let (llrs, bits) = (Rows::new(2 * code.n()), Rows::new(code.n()));
        LaneDecoder { code: code.clone(), limit: arithmetic.limit() as i8, steps, llrs, bits }
    }

    /// Decodes E rows of LLRs in two's complement into K rows of message bits, each 0 or 1.
    pub fn decode(&mut self, received: &[Row]) -> Vec<Row> {
        let code = self.code.clone();
        let bits = pulp::Arch::new().dispatch(
            #[inline(always)]
            || self.codewords(|index, _, row| *row = received[index]).to_vec(),
        );
        let lane = |lane: usize| {
            let mut word: Vec<u8> = bits.iter().map(|row| row[lane] >> 7).collect();
            code.expose_message(&mut word);
            word
        };
        let words: Vec<Vec<u8>> = (0..LANES).map(lane).collect();
        code.info_positions().iter().map(|&position| each(|lane| words[lane][position])).collect()
    }

    /// Decodes into mother codewords. `receive` writes the LLRs of the `index`-th bit sent, which is
    /// at `position`.
    #[inline(always)]
    pub(crate) fn codewords(
        &mut self,
        mut receive: impl FnMut(usize, usize, &mut Row),
    ) -> &mut [Row] {
        let (n, limit, rate_match) = (self.code.n(), self.limit, *self.code.rate_match());
        let (llrs, bits) = (self.llrs.get(), self.bits.get());
        let mother = &mut llrs[n..];
        if rate_match.e() < n {
            mother
                .fill([if rate_match.mode() == Mode::Shortening { limit as u8 } else { 0 }; LANES]);
        }
        for index in 0..rate_match.e().min(n) {
            let position = rate_match.position(index);
            receive(index, position, &mut mother[position]);
        }
        let clamp = |llr: i8| llr.max(-limit).min(limit);
        for index in n..rate_match.e() {
            let (position, mut copy) = (rate_match.position(index), [0; LANES]);
            receive(index, position, &mut copy);
            let row = &mut mother[position];
            *row = each(|i| clamp(row[i] as i8).saturating_add(clamp(copy[i] as i8)) as u8);
        }
        for llr in mother.as_flattened_mut() {
            *llr = (*llr as i8).unsigned_abs().min(limit as u8) | *llr & SIGN;
        }

        for &Step { op, offset, size } in &self.steps {
            let (below, above) = llrs.split_at_mut(2 * size);
            let own = &mut below[size..];
            match op {
                Op::F(format) => f(own, above, format),
                Op::G(format) => g(own, above, &bits[offset - size..offset], format),
                Op::Midpoint => {
                    for llr in own.as_flattened_mut() {
                        *llr = *llr & SIGN | *llr << 1 | 1;
                    }
                }
                Op::Decide(kind) => decide(kind, own, &mut bits[offset..offset + size]),
                Op::Combine => {
                    let (left, right) = bits[offset..offset + size].split_at_mut(size / 2);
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
