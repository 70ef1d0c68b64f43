//! The plan's kernels for a list. No LLR and no word is copied at a fork: each keeps the order of
//! the paths that there were when it was made, and a later path finds its ancestor there.

use super::{Fork, List, candidate::Candidate, exact::Exact, fixed, serial::Serial};
use crate::decode::parity::ParitySums;
use crate::{
    Arithmetic, Code, Kernels, Kind, Leaf, Plan, Step, code::encoder::butterfly, decode::pe,
};

/// A vector for each of the paths that there were after so many forks.
pub struct Paths<T> {
    forks: usize,
    size: usize,
    values: Vec<T>,
}

impl<T> Paths<T> {
    fn of(&self, path: usize) -> &[T] {
        &self.values[path * self.size..][..self.size]
    }
}

#[derive(Debug, Clone)]
enum Leaves {
    Exact(Box<Exact>),
    /// The fork of each leaf that is read.
    Fixed(List, Vec<Fork>),
    Serial(Box<Serial>),
}

/// The golden decoder's list.
#[derive(Debug, Clone)]
pub struct ListDecoder {
    leaves: Leaves,
    metrics: Vec<f32>,
    /// What has been taken off all of them.
    spent: f32,
    /// For each fork so far, the path that each survivor comes of.
    parents: Vec<Vec<usize>>,
    /// Each path's, if the code has parity-check bits.
    sums: Vec<ParitySums>,
    /// Whether the last frame had a path before its winner that is a DCI for some RNTI.
    has_rival: bool,
    /// The first path's left word at the latest g on the tree's left edge. The root's is the last.
    first_left: Vec<u8>,
}

impl ListDecoder {
    /// `None` for one path, unless it is the list engine's.
    pub fn new(
        code: &Code,
        plan: &Plan,
        arithmetic: Option<&Arithmetic>,
        paths: usize,
    ) -> Option<ListDecoder> {
        let leaves = match arithmetic.and_then(Arithmetic::list) {
            _ if let Some(serial) = arithmetic.filter(|own| own.is_serial()) => {
                Leaves::Serial(Serial::new(code, serial).into())
            }
            Some(list) => Leaves::Fixed(list, plan.forks(list.paths)),
            None if paths > 1 => Leaves::Exact(Exact::new(paths).into()),
            None => return None,
        };
        Some(ListDecoder {
            leaves,
            metrics: Vec::new(),
            spent: 0.0,
            parents: Vec::new(),
            sums: Vec::new(),
            has_rival: false,
            first_left: Vec::new(),
        })
    }

    /// Writes the winner's word, with its message exposed, and returns its metric.
    pub fn decode(&mut self, code: &Code, plan: &Plan, llrs: &[f32], word: &mut [u8]) -> f32 {
        self.metrics = vec![0.0];
        self.spent = 0.0;
        self.parents = Vec::new();
        self.sums = Vec::from_iter(code.parity_positions().first().map(|_| ParitySums::default()));
        let words = plan.run(self, Paths { forks: 0, size: llrs.len(), values: llrs.into() });
        let dead = self.bound();
        let mut has_rival = false;
        let mut holds = |path: usize| {
            word.copy_from_slice(self.own(&words, path));
            code.expose_message(word);
            let holds = code.crc_holds(word);
            has_rival |= !holds && code.chain().is_some() && code.crc_holds_for_some_rnti(word);
            holds
        };
        let winner = (0..self.metrics.len()).find(|&path| self.metrics[path] < dead && holds(path));
        if winner.is_none() {
            holds(0);
        }
        self.has_rival = has_rival;
        // A winner that fails is the first path, whose own metric is 0 unless it is dead.
        self.spent + winner.map_or(0.0, |path| self.metrics[path])
    }

    /// The metric from which on a path may not pass.
    fn bound(&self) -> f32 {
        match &self.leaves {
            Leaves::Exact(_) => f32::INFINITY,
            Leaves::Serial(serial) => serial.bound(self.spent),
            Leaves::Fixed(list, _) => list.dead() as f32,
        }
    }

    /// All that each path of the last frame has cost, if it may pass.
    pub fn plausible_costs(&self) -> impl Iterator<Item = f32> {
        let bound = self.bound();
        self.metrics.iter().filter(move |&&own| own < bound).map(|own| self.spent + own)
    }

    /// Whether a path that came before the last winner passes the CRC of a DCI for some RNTI.
    pub fn has_rival(&self) -> bool {
        self.has_rival
    }

    /// The cheapest path's word of the last frame's left half, when that half was done.
    pub fn first_left(&self) -> &[u8] {
        &self.first_left
    }

    /// The vector of a present path's ancestor.
    fn own<'a, T>(&self, paths: &'a Paths<T>, path: usize) -> &'a [T] {
        paths.of(self.parents[paths.forks..].iter().rfold(path, |path, parents| parents[path]))
    }

    /// A vector for each present path.
    fn make<T: Clone + Default>(
        &self,
        size: usize,
        mut write: impl FnMut(usize, &mut [T]),
    ) -> Paths<T> {
        let mut values = vec![T::default(); size * self.metrics.len()];
        values.chunks_mut(size).enumerate().for_each(|(path, own)| write(path, own));
        Paths { forks: self.parents.len(), size, values }
    }
}

impl Kernels for ListDecoder {
    type Llrs = Paths<f32>;
    type Word = Paths<u8>;

    fn f(&mut self, step: &Step, parent: &mut Paths<f32>) -> Paths<f32> {
        self.make(step.size, |path, own| pe::f(step, self.own(parent, path), own))
    }

    fn g(&mut self, step: &Step, parent: &Paths<f32>, left: Option<&Paths<u8>>) -> Paths<f32> {
        let zeros = vec![0; step.size];
        let mut above = vec![0.0; 2 * step.size];
        if step.offset == step.size {
            self.first_left = left.map_or(&zeros[..], |left| self.own(left, 0)).to_vec();
        }
        self.make(step.size, |path, own| {
            above.copy_from_slice(self.own(parent, path));
            pe::g(step, &mut above, left.map_or(&zeros, |left| self.own(left, path)), own);
        })
    }

    fn leaf(&mut self, step: &Step, kind: Kind, mut llrs: Paths<f32>) -> Paths<u8> {
        pe::round(step, &mut llrs.values);
        let kind = if step.is_parity { Kind::Rate0 } else { kind };
        for (llr, sums) in llrs.values.iter_mut().zip(&self.sums) {
            *llr *= if step.is_parity && sums.check(step) == 1 { -1.0 } else { 1.0 };
        }
        let llrs: Vec<&[f32]> = llrs.values.chunks(step.size).collect();
        let forked = match &self.leaves {
            Leaves::Exact(exact) => exact.fork(kind, &self.metrics, &llrs),
            Leaves::Fixed(list, forks) => {
                fixed::fork(&forks[self.parents.len()], *list, &self.metrics, &llrs)
            }
            Leaves::Serial(serial) => {
                let leaf = Leaf { kind, offset: step.offset, size: step.size };
                serial.fork(leaf, step.is_parity, &self.metrics, &llrs)
            }
        };
        let survivors = &forked.survivors;
        self.metrics = survivors.iter().map(|own| own.metric).collect();
        self.spent += match &self.leaves {
            Leaves::Serial(serial) => serial.settle(kind != Kind::Rate0, &mut self.metrics),
            Leaves::Exact(_) | Leaves::Fixed(..) => {
                let least = self.metrics.iter().copied().fold(f32::INFINITY, f32::min);
                self.metrics.iter_mut().for_each(|metric| *metric -= least);
                least
            }
        };
        self.parents.push(survivors.iter().map(|own| own.path).collect());
        let words = self.make(step.size, |path, x| {
            let parent = survivors[path].path;
            forked.form.word(survivors[path], llrs[parent], x);
            if step.is_parity {
                x[0] = self.sums[parent].check(step);
            }
        });
        let after = |(path, own): (usize, &Candidate)| {
            Some(self.sums.get(own.path)?.after(step, words.of(path)))
        };
        self.sums = survivors.iter().enumerate().filter_map(after).collect();
        words
    }

    fn combine(&mut self, step: &Step, halves: [Option<Paths<u8>>; 2]) -> Paths<u8> {
        self.make(step.size, |path, x| {
            for (x, half) in x.chunks_mut(step.size / 2).zip(&halves) {
                half.iter().for_each(|half| x.copy_from_slice(self.own(half, path)));
            }
            butterfly(x);
        })
    }
}
