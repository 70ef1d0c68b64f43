//! Turns 64 frames that lie one after the other into rows, and back.

use super::isa::Isa;
use super::row::{LANES, Row, Rows, Square, each};
use std::borrow::BorrowMut;

/// Writes the rows of up to 64 lanes that have `width` bytes each, after `map` has changed those.
/// `rows` has room for whole squares. What lies past a lane's end lands in rows and lanes that
/// nothing should read.
#[inline(always)]
pub fn into_rows(
    isa: Isa,
    (lanes, width): (&[u8], usize),
    map: impl Fn(u8) -> u8,
    rows: &mut [impl BorrowMut<Row>],
) {
    let mut square = Square::default();
    for (index, rows) in rows.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
        for (lane, own) in square.0.iter_mut().enumerate() {
            let rest = lanes.get(lane * width + index * LANES..).unwrap_or_default();
            match rest.first_chunk::<LANES>() {
                Some(bytes) => *own = each(|i| map(bytes[i])),
                None => own.iter_mut().zip(rest).for_each(|(own, &byte)| *own = map(byte)),
            }
        }
        isa.transpose(
            &square,
            #[inline(always)]
            |at, column| *rows[at].borrow_mut() = column,
        );
    }
}

/// Room for 64 lanes, one after the other.
pub struct Lanes {
    width: usize,
    /// Each lane's bytes, in pieces of 64.
    pieces: Rows,
}

impl Lanes {
    /// For lanes of so many bytes.
    pub fn new(width: usize) -> Lanes {
        Lanes { width, pieces: Rows::new(width.next_multiple_of(LANES)) }
    }

    /// Fills the lanes. `row` gives each row by its index.
    #[inline(always)]
    pub fn fill(&mut self, isa: Isa, row: impl Fn(usize) -> Row) {
        let count = self.width.div_ceil(LANES);
        let pieces = self.pieces.get();
        let mut square = Square::default();
        for piece in 0..count {
            for (own, index) in square.0.iter_mut().zip(piece * LANES..self.width) {
                *own = row(index);
            }
            isa.transpose(
                &square,
                #[inline(always)]
                |lane, bytes| pieces[lane * count + piece] = bytes,
            );
        }
    }

    /// Writes one bit of each byte of a lane, as a byte a bit.
    #[inline(always)]
    pub fn unpack(&self, lane: usize, bit: usize, frame: &mut [u8]) {
        let mask = 1 << bit;
        let bits_of = |piece: &Row| -> Row { each(|i| (piece[i] & mask).min(1)) };
        let pieces = &self.pieces.view()[lane * self.width.div_ceil(LANES)..];
        let (whole, rest) = frame.as_chunks_mut::<LANES>();
        for (own, piece) in whole.iter_mut().zip(pieces) {
            *own = bits_of(piece);
        }
        if !rest.is_empty() {
            rest.copy_from_slice(&bits_of(&pieces[whole.len()])[..rest.len()]);
        }
    }
}
