//! Draws quantised channel LLRs directly from their exact distribution.
//!
//! A 64-bit uniform number is compared with the cumulative distribution, so every level has its
//! true probability to within 1e-16, however far out in the tail. The number's first 14 bits nearly
//! always settle the level, through a table, and only otherwise is the rest drawn.

use crate::lanes::{LANES, Row};
use polar::channel::{Awgn, Random};
use rand::Rng;

const BITS: u32 = 14;
/// A table entry whose range holds a threshold. No LLR is −128.
const UNSETTLED: u8 = 0x80;

/// The LLRs of one channel when bit 0 is sent.
pub struct Sampler {
    /// A number at or above threshold i has a level above the i-th.
    thresholds: Vec<u64>,
    table: Box<[u8; 1 << BITS]>,
}

impl Sampler {
    /// For symbols that are multiplied by `scale`, rounded, and saturated at ±`limit`.
    pub fn new(channel: Awgn, scale: u32, limit: u32) -> Sampler {
        let running = |sum: &mut f64, chance: &f64| {
            *sum += chance;
            Some((*sum * 2f64.powi(64)) as u64)
        };
        let thresholds =
            channel.levels(scale, limit)[..2 * limit as usize].iter().scan(0.0, running).collect();
        let mut sampler = Sampler { thresholds, table: Box::new([0; 1 << BITS]) };
        for index in 0..1 << BITS {
            let first = (index as u64) << (64 - BITS);
            let [low, high] = [first, first | u64::MAX >> BITS].map(|number| sampler.level(number));
            sampler.table[index] = if low == high { low as u8 } else { UNSETTLED };
        }
        sampler
    }

    /// The LLR that a uniform number stands for.
    pub fn level(&self, number: u64) -> i8 {
        let passed = self.thresholds.partition_point(|&threshold| threshold <= number);
        (passed as isize - self.thresholds.len() as isize / 2) as i8
    }

    /// Draws a row of LLRs, in two's complement.
    #[inline(always)]
    pub fn draw(&self, random: &mut Random, row: &mut Row) {
        let mut words = [0; LANES / 4];
        for (word, llrs) in words.iter_mut().zip(row.as_chunks_mut::<4>().0) {
            *word = random.next_u64();
            for (i, llr) in llrs.iter_mut().enumerate() {
                *llr = self.table[(*word >> (16 * i)) as usize % (1 << BITS)];
            }
        }
        if row.iter().fold(false, |any, &llr| any | (llr == UNSETTLED)) {
            *random = self.settle(&words, random.clone(), row);
        }
    }

    /// Takes the generator by value, which lets the caller keep it in registers.
    #[cold]
    fn settle(&self, words: &[u64; LANES / 4], mut random: Random, row: &mut Row) -> Random {
        for (lane, llr) in row.iter_mut().enumerate().filter(|(_, llr)| **llr == UNSETTLED) {
            let first = words[lane / 4] >> (16 * (lane % 4)) << (64 - BITS);
            *llr = self.level(first | random.next_u64() >> BITS) as u8;
        }
        random
    }
}
