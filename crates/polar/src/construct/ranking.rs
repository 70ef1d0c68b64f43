//! Orders of reliability.

use crate::{Result, nr, require};

/// Where the order of the positions comes from.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub enum Ranking {
    /// The Gaussian approximation at the design SNR.
    #[default]
    Ga,
    /// Polarization weight, with β = 2^¼.
    Pw,
    /// 5G NR's sequence.
    Nr,
    /// A permutation of 0..M for some M ≥ N, most reliable first. Entries from N on are skipped.
    Given(Vec<usize>),
}

/// The polarization weight of a position: higher is more reliable, on any channel, by and large.
pub fn polarization_weight(position: usize) -> f64 {
    let set = (0..16).filter(|bit| position >> bit & 1 == 1);
    set.fold(0.0, |sum, bit| sum + libm::exp2(f64::from(bit) / 4.0))
}

/// The positions by falling score; of equal scores, the higher position first.
fn by_score(scores: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..scores.len()).rev().collect();
    order.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
    order
}

impl Ranking {
    /// The positions, most reliable first. `scores` are the construction's own.
    pub(crate) fn order(&self, scores: &[f64]) -> Result<Vec<usize>> {
        let n = scores.len();
        Ok(match self {
            Ranking::Ga => by_score(scores),
            Ranking::Pw => by_score(&(0..n).map(polarization_weight).collect::<Vec<_>>()),
            Ranking::Nr => {
                require!(
                    n <= 1024,
                    "N = {n} is not allowed with the nr ranking, which ends at 1024"
                );
                nr::SEQUENCE.iter().rev().map(|&i| usize::from(i)).filter(|&i| i < n).collect()
            }
            Ranking::Given(order) => {
                let mut sorted = order.clone();
                sorted.sort_unstable();
                require!(
                    order.len() >= n && sorted.into_iter().eq(0..order.len()),
                    "the ranking has {} entries; N = {n} needs each position from 0 to {} once",
                    order.len(),
                    n - 1
                );
                order.iter().copied().filter(|&i| i < n).collect()
            }
        })
    }
}
