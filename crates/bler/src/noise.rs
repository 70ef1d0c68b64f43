//! Draws quantised channel LLRs directly from their exact distribution.
//!
//! A 64-bit uniform number is compared with the cumulative distribution, so every level has its
//! true probability to within 1e-16, however far out in the tail. The number's first 15 bits nearly
//! always settle the level, and only otherwise is the rest drawn.

use crate::lanes::Row;
use crate::uniform::Uniform;
use polar::channel::{Awgn, Random};
use rand::Rng;

/// The rows drawn at a time, so that their searches overlap.
pub const BATCH: usize = 4;
const BITS: u32 = 15;
/// Stands for first bits that a threshold shares. No LLR is −128.
const UNSETTLED: u8 = 0x80;

/// The LLRs of one channel when bit 0 is sent.
pub struct Sampler {
    /// A number at or above threshold i has a level above the i-th.
    thresholds: Vec<u64>,
    /// The level for each value of the first bits.
    table: Box<[u8; 1 << BITS]>,
    /// The thresholds' first bits, if they fit two vector registers.
    #[cfg(target_arch = "x86_64")]
    registers: Option<(pulp::x86::V4, [u16; 64])>,
}

impl Sampler {
    /// For symbols that are multiplied by `scale`, rounded, and saturated at ±`limit`.
    pub fn new(channel: Awgn, scale: u32, limit: u32) -> Sampler {
        let running = |sum: &mut f64, chance: &f64| {
            *sum += chance;
            Some((*sum * 2f64.powi(64)) as u64)
        };
        let thresholds: Vec<u64> =
            channel.levels(scale, limit)[..2 * limit as usize].iter().scan(0.0, running).collect();
        let firsts: Vec<u16> =
            thresholds.iter().map(|threshold| (threshold >> (64 - BITS)) as u16).collect();
        let entry = |index: usize| match firsts.binary_search(&(index as u16)) {
            Ok(_) => UNSETTLED,
            Err(passed) => (passed as u8).wrapping_sub(limit as u8),
        };
        Sampler {
            thresholds,
            table: Box::new(std::array::from_fn(entry)),
            #[cfg(target_arch = "x86_64")]
            registers: pulp::x86::V4::try_new().filter(|_| firsts.len() < 64).map(|simd| {
                (simd, std::array::from_fn(|i| firsts.get(i).copied().unwrap_or(u16::MAX)))
            }),
        }
    }

    /// The LLR that a uniform number stands for.
    pub fn level(&self, number: u64) -> i8 {
        let passed = self.thresholds.partition_point(|&threshold| threshold <= number);
        (passed as isize - self.thresholds.len() as isize / 2) as i8
    }

    /// The table's entries. With AVX-512 a binary search in registers finds the same, far faster.
    #[inline(always)]
    fn look_up(&self, firsts: &[[u16; 32]; 2 * BATCH]) -> [[u8; 32]; 2 * BATCH] {
        let mut levels = [[0; 32]; 2 * BATCH];
        #[cfg(target_arch = "x86_64")]
        if let Some((pulp::x86::V4 { avx512f: f, avx512bw: bw, .. }, thresholds)) = self.registers {
            let ([low, high], firsts): ([_; 2], [_; 2 * BATCH]) =
                (pulp::cast(thresholds), pulp::cast(*firsts));
            let mut passed = [f._mm512_setzero_si512(); 2 * BATCH];
            for step in [32, 16, 8, 4, 2, 1] {
                if step == 32 && self.thresholds.len() < 32 {
                    continue;
                }
                for (passed, &first) in passed.iter_mut().zip(&firsts) {
                    let probe = bw._mm512_add_epi16(*passed, f._mm512_set1_epi16(step - 1));
                    let above = bw._mm512_cmplt_epu16_mask(
                        bw._mm512_permutex2var_epi16(low, probe, high),
                        first,
                    );
                    *passed = bw._mm512_mask_add_epi16(
                        *passed,
                        above,
                        *passed,
                        f._mm512_set1_epi16(step),
                    );
                }
            }
            let zero = f._mm512_set1_epi16(self.thresholds.len() as i16 / 2);
            for i in 0..2 * BATCH {
                let shared = bw._mm512_cmpeq_epu16_mask(
                    bw._mm512_permutex2var_epi16(low, passed[i], high),
                    firsts[i],
                );
                let level = bw._mm512_mask_mov_epi16(
                    bw._mm512_sub_epi16(passed[i], zero),
                    shared,
                    f._mm512_set1_epi16(UNSETTLED.into()),
                );
                levels[i] = pulp::cast(bw._mm512_cvtepi16_epi8(level));
            }
            return levels;
        }
        for (level, &first) in levels.as_flattened_mut().iter_mut().zip(firsts.as_flattened()) {
            *level = self.table[usize::from(first) % (1 << BITS)];
        }
        levels
    }

    /// Draws rows of LLRs, in two's complement: first bits from `uniform`, the rest from `random`.
    #[inline(always)]
    pub fn draw(&self, uniform: &mut Uniform, random: &mut Random) -> [Row; BATCH] {
        const FOUR_FIRSTS: u64 = ((1 << BITS) - 1) * 0x0001_0001_0001_0001;
        let mut words = [[0; 8]; 2 * BATCH];
        for words in &mut words {
            *words = uniform.next();
        }
        words.as_flattened_mut().iter_mut().for_each(|word| *word &= FOUR_FIRSTS);
        let firsts = pulp::cast(words);
        let mut rows: [Row; BATCH] = pulp::cast(self.look_up(&firsts));
        for (row, firsts) in rows.iter_mut().zip(firsts.as_chunks::<2>().0) {
            if row.iter().fold(false, |any, &llr| any | (llr == UNSETTLED)) {
                self.settle(firsts.as_flattened(), random, row);
            }
        }
        rows
    }

    #[cold]
    fn settle(&self, firsts: &[u16], random: &mut Random, row: &mut Row) {
        let mut from = 0;
        while let Some(skipped) = memchr::memchr(UNSETTLED, &row[from..]) {
            let lane = from + skipped;
            row[lane] = self
                .level(u64::from(firsts[lane]) << (64 - BITS) | random.next_u64() >> BITS)
                as u8;
            from = lane + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_look_up_equals_the_table_and_the_exact_level() {
        for (sigma, scale, limit) in [(0.42, 13, 15), (0.05, 3, 3), (2.0, 9, 31), (0.5, 60, 127)] {
            let sampler = Sampler::new(Awgn { sigma }, scale, limit);
            for start in (0..1u16 << BITS).step_by(256) {
                let firsts: [u16; 256] = std::array::from_fn(|i| start + i as u16);
                let levels: [u8; 256] = pulp::cast(sampler.look_up(&pulp::cast(firsts)));
                assert_eq!(levels, sampler.table[usize::from(start)..][..256]);
                for (first, level) in
                    (u64::from(start)..).zip(levels).filter(|pair| pair.1 != UNSETTLED)
                {
                    let ends = [0, u64::MAX >> BITS]
                        .map(|rest| sampler.level(first << (64 - BITS) | rest));
                    assert_eq!(ends, [level as i8; 2]);
                }
            }
        }
    }
}
