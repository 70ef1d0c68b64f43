//! The broadcast block, and how it becomes PBCH's payload: TS 38.212, sections 7.1.1 and 7.1.2.
//!
//! The block is the MIB's 24 bits, the four lowest bits of the frame number from the highest of
//! them, the half-frame bit, and three more.

use crate::{Result, require};

/// The bits of a broadcast block.
const BITS: usize = 32;

/// Table 7.1.1-1 of TS 38.212.
const PATTERN: [u8; BITS] = [
    16, 23, 18, 17, 8, 30, 10, 6, 24, 7, 0, 5, 3, 2, 1, 4, 9, 11, 12, 13, 14, 15, 19, 20, 21, 22,
    25, 26, 27, 28, 29, 31,
];
/// The half-frame bit. With L_max = 64, the three bits after it are the top of the beam's index.
const HALF_FRAME: usize = 28;

/// The first bits of the Gold sequence of TS 38.211, 5.2.1, for a seed.
fn gold(seed: u32, length: usize) -> Vec<u8> {
    /// The bits that are thrown away.
    const SKIPPED: usize = 1600;
    let shifted = |state: u32, taps: u32| state >> 1 | ((state & taps).count_ones() & 1) << 30;
    let next = |&(x1, x2): &(u32, u32)| Some((shifted(x1, 0b1001), shifted(x2, 0b1111)));
    let states = std::iter::successors(Some((1, seed)), next);
    states.skip(SKIPPED).take(length).map(|(x1, x2)| ((x1 ^ x2) & 1) as u8).collect()
}

/// A cell, as far as its broadcast block depends on it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    identity: u16,
    l_max: u8,
}

impl Cell {
    /// How many identities there are.
    pub const IDENTITIES: usize = 1008;
    /// The two bits of the block that choose a part of the scrambling sequence, the higher first.
    /// As a number they are its phase, which the standard calls v.
    pub const PHASE_BITS: [usize; 2] = [25, 26];

    /// The cell with this physical identity, which has up to `l_max` beams.
    pub fn new(identity: usize, l_max: usize) -> Result<Cell> {
        require!(
            identity < Cell::IDENTITIES,
            "a cell's identity of {identity} is not allowed: use 0 to {}",
            Cell::IDENTITIES - 1
        );
        require!(matches!(l_max, 4 | 8 | 64), "an L_max of {l_max} is not allowed: use 4, 8 or 64");
        Ok(Cell { identity: identity as u16, l_max: l_max as u8 })
    }

    /// Its physical identity.
    pub fn identity(self) -> usize {
        self.identity.into()
    }

    /// The most beams that it may have. 4 and 8 give the same payloads.
    pub fn l_max(self) -> usize {
        self.l_max.into()
    }

    /// For each place of the payload, the bit of the block that lies there.
    pub fn order() -> [usize; BITS] {
        // The frame number's ten bits come first, then the block's last four, and then the rest.
        let by_turn = (1..=6).chain(24..BITS).chain([0]).chain(7..24);
        let mut order = [0; BITS];
        by_turn.zip(PATTERN).for_each(|(index, place)| order[usize::from(place)] = index);
        order
    }

    fn scrambles(self, index: usize) -> bool {
        let is_beam = self.l_max == 64 && index > HALF_FRAME;
        !(Cell::PHASE_BITS.contains(&index) || index == HALF_FRAME || is_beam)
    }

    /// What is added to each bit of a block that has this phase.
    pub fn key(self, phase: usize) -> [u8; BITS] {
        let scrambled = Vec::from_iter(Cell::order().into_iter().filter(|&at| self.scrambles(at)));
        let sequence = gold(self.identity.into(), (phase + 1) * scrambled.len());
        let mut key = [0; BITS];
        for (&index, &bit) in scrambled.iter().zip(&sequence[phase * scrambled.len()..]) {
            key[index] = bit;
        }
        key
    }

    /// Scrambles a block in place, or descrambles it.
    fn scramble(self, block: &mut [u8]) {
        let [high, low] = Cell::PHASE_BITS.map(|index| usize::from(block[index]));
        block.iter_mut().zip(self.key(2 * high + low)).for_each(|(bit, key)| *bit ^= key);
    }

    /// PBCH's payload for a block.
    pub(crate) fn payload(self, block: &[u8]) -> [u8; BITS] {
        let mut scrambled = block.to_vec();
        self.scramble(&mut scrambled);
        Cell::order().map(|index| scrambled[index])
    }

    /// The block that PBCH's payload stands for.
    #[doc(hidden)]
    pub fn block(self, payload: &[u8]) -> [u8; BITS] {
        let mut block = [0; BITS];
        Cell::order().iter().zip(payload).for_each(|(&index, &bit)| block[index] = bit);
        self.scramble(&mut block);
        block
    }
}
