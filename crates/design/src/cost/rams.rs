//! The RAMs of the cores on the list engine, as their Verilog declares them. Those of a few words
//! are left out.

use super::lut::memory::Memory;
use crate::{CFG_DATA_BITS, Engine, Profile, Target};

/// The bits of a word, and the words.
type Shape = [usize; 2];

/// All RAMs of a core.
pub(super) struct Rams {
    /// Those that may become block RAM.
    large: Vec<Shape>,
    /// The bits of the others.
    other_bits: usize,
    /// Tables that may become block RAM too, but are logic in an ASIC.
    roms: &'static [Shape],
}

impl Rams {
    /// The tiles that they take of an FPGA's block RAM.
    pub fn tiles(&self, target: Target) -> f64 {
        let tiles = |&[bits, words]: &Shape| Memory::inferred_tiles(target, bits, words);
        self.large.iter().chain(self.roms).map(tiles).sum()
    }

    /// All their bits.
    pub fn bits(&self) -> usize {
        self.other_bits + self.large.iter().map(|[bits, words]| bits * words).sum::<usize>()
    }
}

impl Engine {
    /// The trace of two frames, with each path's bit and ancestor, and a note for each position.
    fn trace(&self, note_bits: usize) -> Shape {
        let links = self.paths * (1 + self.paths.ilog2() as usize);
        [note_bits + links, 2 * self.core.n_max]
    }

    /// The queue of what the leaves have decided. A record has 22 bits for the leaf and the frame.
    /// Each path adds 15 for its word and its metric, and its ancestor.
    fn records(&self, words: usize) -> Shape {
        [22 + self.paths * (15 + self.paths.ilog2().max(1) as usize), words]
    }

    /// The bits of a worker's two frames of channel LLRs, and of each path's partial sums.
    fn channel_and_sum_bits(&self) -> usize {
        let n = self.core.n_max;
        2 * n * self.core.channel_bits as usize + self.paths * n / 2
    }

    /// The bits of the internal LLRs, if all paths work at once. A quarter of the lanes have twice
    /// the words, for the short levels.
    fn llr_bits(&self) -> usize {
        self.paths * self.core.n_max * self.core.internal_bits as usize * 5 / 4
    }

    /// Those of a recursive decoder: the program's leaves, its two tables of shares and of flags,
    /// and the trace.
    pub(super) fn rams(&self) -> Rams {
        let n = self.core.n_max;
        let words = [CFG_DATA_BITS, n];
        let [record_bits, records] = self.records(32);
        Rams {
            large: vec![words, words, words, [1, n], [1, n], self.trace(1)],
            other_bits: self.channel_and_sum_bits() + self.llr_bits() + record_bits * records,
            roms: &[],
        }
    }

    /// Those of a 5G NR core.
    pub(super) fn nr_rams(&self, profile: Profile) -> Rams {
        const MESSAGES: Shape = [1, 4096];
        const TAGS: Shape = [135, 16];
        const SUMS_OF_COPIES: [Shape; 4] = [[13, 512]; 4];
        const LEAVES: Shape = [CFG_DATA_BITS, 512];
        const RELIABILITY_ORDER: Shape = [15, 2048];
        const INPUT_INTERLEAVER: Shape = [32, 512];
        /// Those of a frozen set.
        const MARK_BITS: usize = 2048;

        let workers = profile.frames_at_once(self.paths);
        let mut of_worker = vec![LEAVES, self.records(if workers > 1 { 512 } else { 32 })];
        let mut other_bits = self.channel_and_sum_bits() + MARK_BITS;
        if self.paths == 1 {
            other_bits += self.llr_bits();
        } else {
            let lanes = self.core.lanes;
            let bus = lanes * self.core.internal_bits as usize;
            of_worker.extend([[bus, self.paths * self.core.n_max / lanes]; 2]);
        }
        let shared = [MESSAGES, TAGS, self.trace(8)];
        Rams {
            large: [&shared[..], &SUMS_OF_COPIES, &of_worker.repeat(workers)].concat(),
            other_bits: workers * other_bits,
            roms: &[RELIABILITY_ORDER, INPUT_INTERLEAVER],
        }
    }
}
