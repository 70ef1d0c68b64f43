//! A list's leaves on rows: the candidates of a [`Fork`], and the choice of the cheapest.
//!
//! A value and its place in the order of ties share one key, so a chain of minima sorts both.

use super::nodes::reversed;
use crate::lanes::row::{LANES, Row, SIGN, each};
use polar::{Fork, List, graft::LOCATOR, internal::bits_below};

/// A wider number for each frame.
pub type Wide = [u32; LANES];

/// Puts `keys` among the least so far, which are in order.
#[inline(always)]
fn insert(least: &mut [Wide], mut keys: Wide) {
    for slot in least {
        for (own, key) in slot.iter_mut().zip(&mut keys) {
            (*own, *key) = ((*own).min(*key), (*own).max(*key));
        }
    }
}

/// Takes the candidates of one path.
struct Offers<'a> {
    /// The keys of the cheapest of all paths: a metric, above so many `bits` for path and
    /// candidate.
    least: &'a mut [Wide],
    bits: u32,
    /// The low bits of its first candidate's key.
    first: u32,
    metric: &'a Wide,
    dead: u32,
}

impl Offers<'_> {
    #[inline(always)]
    fn add(&mut self, candidate: usize, costs: Wide) {
        let Offers { bits, first, metric, dead, .. } = *self;
        let total = |i: usize| if metric[i] < dead { metric[i] + costs[i] } else { u32::MAX };
        insert(self.least, each(|i| total(i) << bits | (first + candidate as u32)));
    }
}

/// What deciding on a bit costs; `bit` is 0 or [`SIGN`].
#[inline(always)]
fn cost(llr: &Row, bit: u8) -> Row {
    each(|i| if llr[i] & SIGN == bit { 0 } else { llr[i] & !SIGN })
}

/// What is kept of a path, to make the words of those of its candidates that survive.
#[derive(Default)]
pub struct Notes {
    /// For flips: each weakest bit's magnitude, above its position with 16 bits reversed.
    weakest: Vec<Wide>,
    /// For flips: the groups of odd parity.
    odd: Vec<Row>,
    /// For a graft: the cost of each value of each four bits, and each class's cheapest word.
    parts: Vec<Row>,
    winners: Vec<Row>,
}

#[inline(always)]
fn repeats(llrs: &[Row], groups: usize, words: &[u32], offers: &mut Offers) {
    let mut sums = [[[0; LANES]; 2]; 4];
    for (at, llr) in llrs.iter().enumerate() {
        for (sum, bit) in sums[at & (groups - 1)].iter_mut().zip([0, SIGN]) {
            let own = cost(llr, bit);
            *sum = each(|i| sum[i] + u32::from(own[i]));
        }
    }
    for (index, word) in words.iter().enumerate() {
        let mut total = [0; LANES];
        for (group, sums) in sums[..groups].iter().enumerate() {
            let sum = &sums[(word >> group & 1) as usize];
            total = each(|i| total[i] + sum[i]);
        }
        offers.add(index, total);
    }
}

impl Notes {
    #[inline(always)]
    fn find_weakest(&mut self, llrs: &[Row], groups: usize, ranks: usize, checked: bool) {
        self.weakest = vec![[u32::MAX; LANES]; groups * ranks];
        self.odd = vec![[0; LANES]; groups];
        for (at, llr) in llrs.iter().enumerate() {
            let group = at & (groups - 1);
            let place = u32::from((at as u16).reverse_bits());
            let keys = each(|i| u32::from(llr[i] & !SIGN) << 16 | place);
            insert(&mut self.weakest[group * ranks..][..ranks], keys);
            let odd = &mut self.odd[group];
            let mask = if checked { SIGN } else { 0 };
            *odd = each(|i| odd[i] ^ llr[i] & mask);
        }
    }

    #[inline(always)]
    fn flip_costs(&self, pattern: u32, most: u32) -> Wide {
        let groups = self.odd.len();
        let mut total = [0; LANES];
        for (group, keys) in self.weakest.chunks(self.weakest.len() / groups).enumerate() {
            let odd = &self.odd[group];
            let even = if pattern >> group & 1 == 1 { SIGN } else { 0 };
            total = each(|i| total[i] + if odd[i] == even { 0 } else { keys[0][i] >> 16 });
            for (rank, keys) in keys.iter().enumerate().skip(1) {
                if pattern >> (rank * groups + group) & 1 == 1 {
                    total = each(|i| total[i] + (keys[i] >> 16));
                }
            }
        }
        each(|i| total[i].min(most))
    }

    #[inline(always)]
    fn classes(
        &mut self,
        llrs: &[Row],
        words: &[u16],
        inverts: bool,
        most: u8,
        offers: &mut Offers,
    ) {
        self.parts = vec![[0; LANES]; 64];
        for (llr, locator) in llrs.iter().zip(LOCATOR) {
            let costs = [cost(llr, 0), cost(llr, SIGN)];
            for (value, sum) in self.parts[locator / 4 * 16..][..16].iter_mut().enumerate() {
                let own = &costs[value >> (locator % 4) & 1];
                *sum = each(|i| sum[i].saturating_add(own[i]).min(most));
            }
        }
        let members = words.len() / Fork::CLASSES;
        let other = if inverts { 15 } else { 0 };
        self.winners.clear();
        for class in 0..Fork::CLASSES {
            let mut least = [most; LANES];
            let mut winner = [class as u8; LANES];
            for member in 0..members {
                let index = class + Fork::CLASSES * reversed(member, members);
                let mut sum = [0u8; LANES];
                for (block, parts) in self.parts.chunks(16).enumerate() {
                    let value = usize::from(words[index] >> (4 * block) & 15);
                    let own = &parts[value];
                    let inverted = &parts[value ^ other];
                    sum = each(|i| sum[i].saturating_add(own[i].min(inverted[i])));
                }
                winner = each(|i| if sum[i] < least[i] { index as u8 } else { winner[i] });
                least = each(|i| least[i].min(sum[i]));
            }
            self.winners.push(winner);
            offers.add(class, each(|i| least[i].into()));
        }
    }

    /// The word of a candidate in one lane: a bit for each group, or for each locator.
    #[inline(always)]
    fn word(&self, fork: &Fork, candidate: usize, lane: usize) -> u16 {
        match *fork {
            Fork::Repeats { ref words, .. } => words[candidate] as u16,
            Fork::Flips { .. } => 0,
            Fork::Graft { ref words, inverts } => {
                let mut word = words[usize::from(self.winners[candidate][lane])];
                for (block, parts) in self.parts.chunks(16).enumerate().filter(|_| inverts) {
                    let value = usize::from(word >> (4 * block) & 15);
                    word ^= u16::from(parts[value ^ 15][lane] < parts[value][lane])
                        * (15 << (4 * block));
                }
                word
            }
        }
    }
}

/// One of the paths after a leaf.
pub struct Survivor {
    pub metric: Wide,
    pub parent: Row,
    candidate: Row,
}

/// The survivors of paths that have these metrics, and these LLRs one after the other.
#[inline(always)]
pub fn survivors(
    fork: &Fork,
    list: List,
    metrics: &[Wide],
    llrs: &[Row],
    notes: &mut [Notes],
) -> Vec<Survivor> {
    let count = fork.candidates();
    let dead = list.dead();
    let low = bits_below(count);
    let bits = low + list.paths.ilog2();
    let mut least = vec![[u32::MAX; LANES]; list.paths.min(metrics.len() * count)];
    for (path, llrs) in llrs.chunks(llrs.len() / metrics.len()).enumerate() {
        let metric = &metrics[path];
        let notes = &mut notes[path];
        let offers =
            &mut Offers { least: &mut least, bits, first: (path << low) as u32, metric, dead };
        match *fork {
            Fork::Repeats { groups, ref words } => repeats(llrs, groups, words, offers),
            Fork::Flips { groups, ranks, checked, ref patterns } => {
                notes.find_weakest(llrs, groups, ranks, checked);
                for (index, &pattern) in patterns.iter().enumerate() {
                    offers.add(index, notes.flip_costs(pattern, dead));
                }
            }
            Fork::Graft { ref words, inverts } => {
                notes.classes(llrs, words, inverts, dead as u8, offers)
            }
        }
    }
    let mut survivors = Vec::with_capacity(least.len());
    for keys in &least {
        survivors.push(Survivor {
            metric: each(|i| (keys[i] >> bits) - (least[0][i] >> bits)),
            parent: each(|i| ((keys[i] & ((1 << bits) - 1)) >> low) as u8),
            candidate: each(|i| (keys[i] & ((1 << low) - 1)) as u8),
        });
    }
    survivors
}

impl Survivor {
    /// Writes its word. For flips, `x` comes with its parent's LLRs.
    #[inline(always)]
    pub fn word(&self, fork: &Fork, notes: &[Notes], x: &mut [Row]) {
        let of = |lane: usize| {
            (&notes[usize::from(self.parent[lane])], usize::from(self.candidate[lane]))
        };
        let Fork::Flips { groups, ranks, ref patterns, .. } = *fork else {
            let words: [u16; LANES] = each(|lane| {
                let (notes, candidate) = of(lane);
                notes.word(fork, candidate, lane)
            });
            for (at, row) in x.iter_mut().enumerate() {
                let bit = if let Fork::Repeats { groups, .. } = fork {
                    at & (groups - 1)
                } else {
                    LOCATOR[at]
                };
                *row = each(|i| if words[i] & 1 << bit == 0 { 0 } else { SIGN });
            }
            return;
        };
        x.as_flattened_mut().iter_mut().for_each(|llr| *llr &= SIGN);
        #[allow(clippy::needless_range_loop, reason = "each lane flips other rows")]
        for lane in 0..LANES {
            let (notes, candidate) = of(lane);
            let odd = notes.odd.iter().rfold(0, |odd, row| odd << 1 | u32::from(row[lane] >> 7));
            let mut flips = patterns[candidate] ^ odd;
            while flips != 0 {
                let bit = flips.trailing_zeros() as usize;
                let key = notes.weakest
                    [(bit & (groups - 1)) * ranks + (bit >> groups.trailing_zeros())][lane];
                x[usize::from((key as u16).reverse_bits())][lane] ^= SIGN;
                flips &= flips - 1;
            }
        }
    }
}
