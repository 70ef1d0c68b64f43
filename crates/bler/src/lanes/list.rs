//! The plan's kernels for a list, on rows. As in the golden decoder, what was made before a fork
//! stays where it is; here each frame has its own pointers back to it.

use super::checks::Checks;
use super::forks::{self, Notes, Survivor, Wide};
use super::{parity, pes as pe};
use crate::lanes::isa::Isa;
use crate::lanes::row::{LANES, Plane, Row, Rows, SIGN, each};
use polar::{Code, Fork, Kernels, Kind, List, Plan, Step};

/// Rows for each of the paths that there were after some number of forks.
pub struct Paths {
    forks: usize,
    count: usize,
    size: usize,
    rows: Rows,
}

impl Paths {
    #[inline(always)]
    fn all(&self) -> &[Row] {
        &self.rows.view()[..self.count * self.size]
    }
}

/// Writes to each lane the rows of the path that it points at.
#[inline(always)]
fn pick(all: &[Row], pointer: &Row, picked: &mut [Row]) {
    let size = picked.len();
    picked.copy_from_slice(&all[..size]);
    for (path, rows) in all.chunks_exact(size).enumerate().skip(1) {
        let mask: Row = each(|i| if pointer[i] == path as u8 { 255 } else { 0 });
        if mask != [0; LANES] {
            for (own, row) in picked.iter_mut().zip(rows) {
                for ((own, value), mask) in own.iter_mut().zip(row).zip(&mask) {
                    *own ^= (*own ^ value) & mask;
                }
            }
        }
    }
}

/// A list decoder's working memory.
pub struct LaneList {
    list: List,
    forks: Vec<Fork>,
    isa: Isa,
    metrics: Vec<Wide>,
    /// For each fork so far, the path that each survivor comes of.
    parents: Vec<Vec<Row>>,
    /// Each path's, if the code has parity-check bits.
    sums: Vec<Row>,
    /// The lanes in which a path before the last winner is a DCI for some RNTI.
    pub rivals: Row,
    notes: Vec<Notes>,
    /// Rows that are free, by log2 of a path's share.
    spare: Vec<Vec<Rows>>,
    scratch: Rows,
}

impl LaneList {
    pub fn new(code: &Code, plan: &Plan, list: List) -> LaneList {
        LaneList {
            list,
            forks: plan.forks(list.paths),
            isa: Isa::Portable,
            metrics: Vec::new(),
            parents: Vec::new(),
            sums: Vec::new(),
            rivals: [0; LANES],
            notes: (0..list.paths).map(|_| Notes::default()).collect(),
            spare: (0..=code.n().ilog2()).map(|_| Vec::new()).collect(),
            scratch: Rows::new(2 * code.n()),
        }
    }

    /// Room for each present path, with anything in it.
    fn room(&mut self, size: usize) -> Paths {
        let spare = self.spare[size.ilog2() as usize].pop();
        let rows = spare.unwrap_or_else(|| Rows::new(size * self.list.paths));
        Paths { forks: self.parents.len(), count: self.metrics.len(), size, rows }
    }

    /// Keeps a few for each size: a subtree's LLRs, and its word and its sibling's.
    fn free(&mut self, paths: Paths) {
        let spare = &mut self.spare[paths.size.ilog2() as usize];
        spare.extend((spare.len() < 3).then_some(paths.rows));
    }

    /// Writes the rows of a present path's ancestor.
    #[inline(always)]
    fn fetch(parents: &[Vec<Row>], paths: &Paths, path: usize, own: &mut [Row]) {
        let mut pointer = [[path as u8; LANES]];
        if paths.count > 1 {
            for parents in parents[paths.forks..].iter().rev() {
                pick(parents, &pointer[0].clone(), &mut pointer);
            }
        }
        pick(paths.all(), &pointer[0], own);
    }

    /// Writes each lane's winning codeword.
    pub fn decode(
        &mut self,
        isa: Isa,
        code: &Code,
        plan: &Plan,
        llrs: &[Row],
        codeword: &mut [Row],
    ) {
        self.isa = isa;
        self.metrics = vec![[0; LANES]];
        self.parents = Vec::new();
        self.sums = Vec::from_iter(code.parity_positions().first().map(|_| [0; LANES]));
        let mut root = self.room(code.n());
        root.rows.get()[..code.n()].copy_from_slice(llrs);
        let words = plan.run(self, root);
        isa.run(
            #[inline(always)]
            |_| pick(words.all(), &self.winner(code, words.all()), codeword),
        );
        self.free(words);
    }

    /// The first path that lives and whose CRC holds, or else the first. Notes any rivals.
    #[inline(always)]
    fn winner(&mut self, code: &Code, words: &[Row]) -> Row {
        let mut winner = [0; LANES];
        let mut rivals = [0; LANES];
        for (batch, words) in
            words.chunks(8 * code.n()).enumerate().rev().filter(|_| code.crc().is_some())
        {
            // Eight paths share a byte.
            let mut planes = vec![Plane::default(); code.n()];
            for (bit, word) in words.chunks(code.n()).enumerate() {
                for (plane, row) in planes.iter_mut().zip(word) {
                    plane.put(bit, row);
                }
            }
            code.expose_message(&mut planes);
            let Checks { wrong, wrong_for_all, .. } = Checks::new(code, &planes);
            for (bit, metric) in self.metrics[8 * batch..].iter().take(8).enumerate().rev() {
                let passes = |wrong: &Plane, i: usize| {
                    wrong.0[i] & 1 << bit == 0 && metric[i] < self.list.dead()
                };
                let path = (8 * batch + bit) as u8;
                winner = each(|i| if passes(&wrong, i) { path } else { winner[i] });
                rivals = each(|i| if passes(&wrong_for_all, i) { SIGN } else { rivals[i] });
                rivals = each(|i| if passes(&wrong, i) { 0 } else { rivals[i] });
            }
        }
        self.rivals = rivals;
        winner
    }

    /// The parity sums of a survivor that has this word. A parity-check bit gets its word here.
    #[inline(always)]
    fn sums_after(sums: &[Row], step: &Step, survivor: &Survivor, word: &mut [Row]) -> Row {
        let mut own = [[0; LANES]];
        pick(sums, &survivor.parent, &mut own);
        if step.is_parity {
            word[0] = parity::check(&own[0], step);
        } else {
            parity::add(&mut own[0], step, word);
        }
        own[0]
    }
}

impl Kernels for LaneList {
    type Llrs = Paths;
    type Word = Paths;

    fn f(&mut self, step: &Step, parent: &mut Paths) -> Paths {
        let mut child = self.room(step.size);
        self.isa.run(
            #[inline(always)]
            |_| {
                let pairs =
                    child.rows.get().chunks_mut(step.size).zip(parent.all().chunks(parent.size));
                for (own, above) in pairs {
                    pe::f(step, own, above);
                }
            },
        );
        child
    }

    fn g(&mut self, step: &Step, parent: &Paths, left: Option<&Paths>) -> Paths {
        let mut child = self.room(step.size);
        let table = pe::table(step);
        let (above, word) = self.scratch.get()[..3 * step.size].split_at_mut(2 * step.size);
        self.isa.run(
            #[inline(always)]
            |isa| {
                for (path, own) in
                    child.rows.get().chunks_mut(step.size).take(child.count).enumerate()
                {
                    if path == 0 || parent.count > 1 {
                        LaneList::fetch(&self.parents, parent, path, above);
                        pe::round_to(isa, &table, above);
                    }
                    match left {
                        Some(left) => {
                            word.copy_from_slice(&left.all()[path * step.size..][..step.size])
                        }
                        None => word.fill([0; LANES]),
                    }
                    pe::g(step, own, above, word);
                }
            },
        );
        child
    }

    fn leaf(&mut self, step: &Step, _: Kind, mut llrs: Paths) -> Paths {
        let mut word = self.room(step.size);
        let table = pe::table(step);
        let fork = &self.forks[self.parents.len()];
        let survivors = self.isa.run(
            #[inline(always)]
            |isa| {
                let llrs = &mut llrs.rows.get()[..llrs.count * llrs.size];
                pe::round_to(isa, &table, llrs);
                // A parity-check bit costs what a frozen one does whose LLR is turned by the check.
                for (llr, sums) in llrs.iter_mut().zip(&self.sums).filter(|_| step.is_parity) {
                    let check = parity::check(sums, step);
                    *llr = each(|i| llr[i] ^ check[i]);
                }
                let mut sums = Vec::new();
                let survivors =
                    forks::survivors(fork, self.list, &self.metrics, llrs, &mut self.notes);
                for (survivor, x) in survivors.iter().zip(word.rows.get().chunks_mut(step.size)) {
                    if let Fork::Flips { .. } = fork {
                        pick(llrs, &survivor.parent, x);
                    }
                    survivor.word(fork, &self.notes, x);
                    if !self.sums.is_empty() {
                        sums.push(LaneList::sums_after(&self.sums, step, survivor, x));
                    }
                }
                self.sums = sums;
                survivors
            },
        );
        self.metrics = survivors.iter().map(|own| own.metric).collect();
        self.parents.push(survivors.iter().map(|own| own.parent).collect());
        self.free(llrs);
        Paths { forks: self.parents.len(), count: survivors.len(), ..word }
    }

    fn combine(&mut self, step: &Step, halves: [Option<Paths>; 2]) -> Paths {
        let mut word = self.room(step.size);
        self.isa.run(
            #[inline(always)]
            |_| {
                for (path, x) in word.rows.get().chunks_mut(step.size).take(word.count).enumerate()
                {
                    for (x, half) in x.chunks_mut(step.size / 2).zip(&halves) {
                        match half {
                            Some(half) => LaneList::fetch(&self.parents, half, path, x),
                            None => x.fill([0; LANES]),
                        }
                    }
                    pe::combine(x);
                }
            },
        );
        halves.into_iter().flatten().for_each(|half| self.free(half));
        word
    }

    fn done(&mut self, llrs: Paths) {
        self.free(llrs);
    }
}
