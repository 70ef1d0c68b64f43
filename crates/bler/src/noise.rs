//! Draws quantised channel LLRs directly from their exact distribution, by Walker's alias method.
//!
//! There is a bin for each level, and all are equally likely. A level keeps a share of its own bin,
//! and the rest belongs to one other level, the alias. Sixteen random bits pick the bin, and start
//! a fraction that is compared with the share. They nearly always settle it, and only otherwise is
//! the fraction completed to 64 bits. So every level has its true probability, however rare it is.

use crate::lanes::isa::{InstructionSet, Isa};
use crate::lanes::row::{Row, each};
use crate::uniform::{STEPS, Uniform};
use polar::channel::{Awgn, Random};
use rand::Rng;

/// The rows drawn at a time.
pub const BATCH: usize = STEPS / 2;
/// Stands for a fraction that starts as the share does. No LLR is −128.
const UNSETTLED: u8 = 0x80;

/// Sixteen bits for each lane, the low bytes first: a bin's number, with the start of a fraction
/// above it.
type Words = [Row; 2];

#[derive(Clone, Copy)]
struct Bin {
    /// In units of 2^−64.
    share: u64,
    alias: u8,
}

/// Fills as many bins as there are chances, each from at most two levels.
fn share_out(chances: &[f64]) -> Vec<Bin> {
    let mut left: Vec<f64> = chances.iter().map(|chance| chance * chances.len() as f64).collect();
    let mut bins: Vec<Bin> =
        (0..left.len()).map(|own| Bin { share: 0, alias: own as u8 }).collect();
    let (mut poor, mut rich): (Vec<_>, Vec<_>) = (0..left.len()).partition(|&i| left[i] < 1.0);
    while let (Some(own), Some(alias)) = (poor.pop(), rich.pop()) {
        bins[own] = Bin { share: (left[own] * 2f64.powi(64)) as u64, alias: alias as u8 };
        left[alias] -= 1.0 - left[own];
        if left[alias] < 1.0 { &mut poor } else { &mut rich }.push(alias);
    }
    bins
}

/// The LLRs of one channel when bit 0 is sent.
pub struct Sampler {
    limit: u8,
    /// A power of two of them, from level −`limit` up.
    bins: Vec<Bin>,
    /// Each bin's alias with the start of its share above it, the low bytes first.
    table: [Vec<[u8; 16]>; 2],
}

impl Sampler {
    /// For symbols that are multiplied by `scale`, rounded, and saturated at ±`limit`.
    pub fn scaled(channel: Awgn, scale: f64, limit: u32) -> Sampler {
        let mut chances = channel.levels_at(scale, limit);
        chances.resize(chances.len().next_power_of_two().max(32), 0.0);
        let bins = share_out(&chances);
        let mask = chances.len() - 1;
        let entry = |bin: Bin| (bin.share >> 48) as u16 & !(mask as u16) | u16::from(bin.alias);
        let bytes = |byte: usize| {
            let parts = bins.as_chunks::<16>().0.iter();
            parts.map(|part| part.map(|bin| entry(bin).to_le_bytes()[byte])).collect()
        };
        Sampler { limit: limit as u8, table: [bytes(0), bytes(1)], bins }
    }

    /// The levels, as far as the words settle them. `parts` is the length of a table.
    #[inline(always)]
    fn look_up(&self, isa: Isa, parts: usize, [low, high]: &Words) -> Row {
        let mask = (16 * parts - 1) as u8;
        let own = each(|i| low[i] & mask);
        let entry_low = isa.look_up(&self.table[0][..parts], &own);
        let entry_high = isa.look_up(&self.table[1][..parts], &own);
        each(|i| {
            let all = |condition: bool| u8::from(condition).wrapping_neg();
            let tie = all(high[i] == entry_high[i]);
            let below = all(high[i] < entry_high[i]);
            let keeps = below | tie & all(low[i] < entry_low[i]);
            let open = tie & all((low[i] ^ entry_low[i]) & !mask == 0);
            let level = (own[i] & keeps | entry_low[i] & mask & !keeps).wrapping_sub(self.limit);
            level & !open | UNSETTLED & open
        })
    }

    /// The level for a word whose fraction goes on as `rest` begins.
    fn level(&self, word: u16, rest: u64) -> u8 {
        let own = usize::from(word) % self.bins.len();
        let fraction = u64::from(word - own as u16) << 48 | rest >> (16 - self.bins.len().ilog2());
        let Bin { share, alias } = self.bins[own];
        if fraction < share { own as u8 } else { alias }.wrapping_sub(self.limit)
    }

    /// Draws LLRs in two's complement: the words from `uniform`, and any more bits from `random`.
    pub fn draw(&self, uniform: &mut Uniform, random: &mut Random, rows: &mut [Row; BATCH]) {
        InstructionSet::best().run(
            #[inline(always)]
            |isa| self.draw_with(isa, uniform, random, rows),
        );
    }

    #[inline(always)]
    pub(crate) fn draw_with(
        &self,
        isa: Isa,
        uniform: &mut Uniform,
        random: &mut Random,
        rows: &mut [Row; BATCH],
    ) {
        for (row, numbers) in rows.iter_mut().zip(uniform.next(isa).as_chunks::<2>().0) {
            // Up to 5 bits, the loop over a table's parts is unrolled.
            *row = match self.table[0].len() {
                2 => self.look_up(isa, 2, &pulp::cast(*numbers)),
                parts => self.look_up(isa, parts, &pulp::cast(*numbers)),
            };
            if row.iter().fold(false, |any, &llr| any | (llr == UNSETTLED)) {
                self.settle(numbers, random, row);
            }
        }
    }

    #[cold]
    fn settle(&self, numbers: &[[u64; 8]; 2], random: &mut Random, row: &mut Row) {
        let [low, high]: Words = pulp::cast(*numbers);
        for lane in memchr::memchr_iter(UNSETTLED, &{ *row }) {
            row[lane] = self.level(u16::from_le_bytes([low[lane], high[lane]]), random.next_u64());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::LANES;

    const CHANNELS: [(f64, u32, u32); 5] =
        [(0.42, 13, 15), (0.25, 10, 15), (0.05, 3, 3), (2.0, 9, 31), (0.5, 60, 127)];

    #[test]
    fn a_settled_level_is_the_same_however_the_fraction_goes_on() {
        for (sigma, scale, limit) in CHANNELS {
            let sampler = Sampler::scaled(Awgn { sigma }, scale.into(), limit);
            let mut unsettled = 0;
            for start in (0..=u16::MAX).step_by(LANES) {
                let words = each(|i| start + i as u16);
                let bytes = [0, 1].map(|byte| words.map(|word| word.to_le_bytes()[byte]));
                let levels = InstructionSet::best()
                    .run(|isa| sampler.look_up(isa, sampler.table[0].len(), &bytes));
                for (word, level) in words.into_iter().zip(levels) {
                    unsettled += usize::from(level == UNSETTLED);
                    let ends = [0, u64::MAX].map(|rest| sampler.level(word, rest));
                    assert!(level == UNSETTLED || ends == [level; 2], "{word:#x}");
                }
            }
            assert_eq!(unsettled, sampler.bins.len());
        }
    }

    /// The share of all `rest` that gives a word the level that it starts with.
    fn share_of_first(sampler: &Sampler, word: u16) -> f64 {
        let same = |rest: u64| sampler.level(word, rest) == sampler.level(word, 0);
        let last =
            (0..64).rev().fold(0, |rest, bit| rest | u64::from(same(rest | 1 << bit)) << bit);
        (last as f64 + 1.0) / 2f64.powi(64)
    }

    #[test]
    fn every_level_has_its_chance_far_below_1e_minus_7() {
        for (sigma, scale, limit) in CHANNELS {
            let sampler = Sampler::scaled(Awgn { sigma }, scale.into(), limit);
            let mut seen = [0.0; 256];
            for word in 0..=u16::MAX {
                let share = share_of_first(&sampler, word);
                for (rest, share) in [(0, share), (u64::MAX, 1.0 - share)] {
                    seen[usize::from(sampler.level(word, rest).wrapping_add(limit as u8))] += share;
                }
            }
            let mut below = 0.0;
            for (level, seen) in (-(limit as i32)..limit as i32).zip(seen) {
                below += seen / 65536.0;
                let edge = (f64::from(level) + 0.5) / f64::from(scale);
                let chance = polar::channel::tail((1.0 - edge) / sigma);
                assert!((below - chance).abs() < 1e-9 * chance + 1e-19, "{below:e} for {chance:e}");
            }
            assert!(seen[2 * limit as usize + 1..].iter().all(|&seen| seen == 0.0));
        }
    }
}
