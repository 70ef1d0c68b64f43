//! From a size to its code: the frozen set, the parity-check bits and both interleavers.

use super::{INPUT_PATTERN, SEQUENCE, Size};
use crate::construct::usable;
use crate::{Bits, Code, NodeLimits, Result, Tree};

/// A parity-check bit is the sum of the earlier bits a multiple of this away, but for other checks.
pub const PARITY_PERIOD: usize = 5;

/// What 5G NR puts around a block's polar code.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Chain {
    size: Size,
    parity: Vec<usize>,
    order: Vec<usize>,
}

/// Rows of T, T − 1, … cells are written, and the columns read.
fn triangle(e: usize) -> Vec<usize> {
    let side = (1..).find(|side| side * (side + 1) / 2 >= e).unwrap_or(e);
    let cell = |row: usize, column: usize| row * (2 * side + 1 - row) / 2 + column;
    let column = |column: usize| (0..side - column).map(move |row| cell(row, column));
    (0..side).flat_map(column).filter(|&index| index < e).collect()
}

impl Chain {
    /// The size that it is for.
    pub fn size(&self) -> Size {
        self.size
    }

    /// For each bit that a block sends, which of its rate-matched bits that is.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// The positions of the parity-check bits, ascending.
    pub fn parity_positions(&self) -> &[usize] {
        &self.parity
    }

    /// Fills in the parity-check bits of a u in which they are 0.
    pub(crate) fn add_parity<T: Bits>(&self, u: &mut [T]) {
        for &check in self.parity.iter().rev() {
            for earlier in (check % PARITY_PERIOD..check).step_by(PARITY_PERIOD) {
                let bit = u[earlier];
                u[check] ^= bit;
            }
        }
    }
}

impl Size {
    /// The code, with the whole chain.
    pub fn code(self) -> Result<Code> {
        let n = self.n();
        let k = self.block_k();
        let e = self.block_e();
        let rate_match = super::rate_match(n, k, e)?;
        let usable = usable(&rate_match);
        let best = SEQUENCE.iter().rev().map(|&at| usize::from(at));
        let best = best.filter(|&at| at < n && usable[at]).take(k + self.parity_bits());
        let mut info: Vec<usize> = best.collect();
        let mut parity = info[k..].to_vec();
        if !parity.is_empty() && e - k + 3 > 192 {
            parity[0] = *info[..k].iter().min_by_key(|at| at.count_ones()).expect("K is not 0");
        }
        parity.sort_unstable();
        info.sort_unstable();

        let mask = Vec::from_iter((0..n).map(|at| info.binary_search(&at).is_ok()));
        let tree = Tree::prune_apart(&mask, &NodeLimits::WIDE, &parity);
        info.retain(|at| !parity.contains(at));
        let mut carriers = info.clone();
        let mut order = Vec::from_iter(0..e);
        if self.is_downlink() {
            let unused = INPUT_PATTERN.len() - k;
            let bits = INPUT_PATTERN.iter().filter_map(|&at| usize::from(at).checked_sub(unused));
            bits.zip(info).for_each(|(bit, position)| carriers[bit] = position);
        } else {
            order = triangle(e);
        }
        let code = Code::new(tree, rate_match, false)?.with_crc(Some(self.crc()))?;
        Ok(code.with_chain(Chain { size: self, parity, order }, carriers))
    }
}
