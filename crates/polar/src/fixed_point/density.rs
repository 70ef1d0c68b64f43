//! The distribution of one fixed-point LLR, and what f, g and the nodes make of it.

use crate::{Decoding, Format};

/// Where so few events are expected, the first term of a series does.
const SMALL: f64 = 1e-5;

/// The chance that any of so many events happens, each with this chance.
fn any_of(count: f64, chance: f64) -> f64 {
    -libm::expm1(count * libm::log1p(-chance.min(1.0)))
}

/// The chance that two or more do.
fn two_of(count: f64, chance: f64) -> f64 {
    if count * chance < SMALL {
        return count * (count - 1.0) / 2.0 * chance * chance;
    }
    any_of(count, chance) - count * chance * libm::pow(1.0 - chance.min(1.0), count - 1.0)
}

/// The chance of each magnitude, with the right sign and with the wrong one.
#[derive(Debug, Clone)]
pub(crate) struct Density {
    pub right: Vec<f64>,
    pub wrong: Vec<f64>,
}

impl Density {
    pub fn zeros(magnitudes: usize) -> Density {
        Density { right: vec![0.0; magnitudes], wrong: vec![0.0; magnitudes] }
    }

    /// From the chances of −limit..=limit. With random messages a zero is right half the time.
    pub fn from_levels(levels: &[f64]) -> Density {
        let limit = levels.len() / 2;
        let mut right = levels[limit..].to_vec();
        let mut wrong: Vec<f64> = levels[..=limit].iter().rev().copied().collect();
        right[0] /= 2.0;
        wrong[0] /= 2.0;
        Density { right, wrong }
    }

    pub fn error(&self) -> f64 {
        self.wrong.iter().sum()
    }

    /// Whether it is always zero, as the LLR of a punctured bit is.
    pub fn is_erased(&self) -> bool {
        self.right[0] + self.wrong[0] > 1.0 - 1e-9
    }

    /// After each magnitude is replaced, by a function that never falls.
    pub fn map(&self, value: impl Fn(usize) -> usize) -> Density {
        let mut out = Density::zeros(value(self.right.len() - 1) + 1);
        for (magnitude, (right, wrong)) in self.right.iter().zip(&self.wrong).enumerate() {
            let to = value(magnitude);
            out.right[to] += right;
            out.wrong[to] += wrong;
        }
        out
    }

    pub fn narrow(&self, format: Format) -> Density {
        self.map(|magnitude| format.narrow(magnitude))
    }

    pub fn f(a: &Density, b: &Density) -> Density {
        let size = a.right.len().max(b.right.len());
        let at = |d: &Density, m: usize| d.right.get(m).map_or([0.0; 2], |&r| [r, d.wrong[m]]);
        let mut out = Density::zeros(size);
        let mut a_above = [0.0; 2];
        let mut b_from = [0.0; 2];
        for m in (0..size).rev() {
            let a = at(a, m);
            let b = at(b, m);
            b_from = [b_from[0] + b[0], b_from[1] + b[1]];
            out.right[m] =
                a[0] * b_from[0] + a[1] * b_from[1] + b[0] * a_above[0] + b[1] * a_above[1];
            out.wrong[m] =
                a[0] * b_from[1] + a[1] * b_from[0] + b[0] * a_above[1] + b[1] * a_above[0];
            a_above = [a_above[0] + a[0], a_above[1] + a[1]];
        }
        out
    }

    pub fn g(a: &Density, b: &Density, carry: bool) -> Density {
        fn add<'a>(sums: &mut [f64], chance: f64, terms: impl Iterator<Item = &'a f64>) {
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += chance * term);
        }
        let size = a.right.len();
        let carry = usize::from(carry);
        let mut out = Density::zeros(size + b.right.len() - 1 + carry);
        let Density { right, wrong } = &mut out;
        let mut with = |b: &[f64], same: &[f64], other: &[f64], is_right: bool| {
            let (own, opposite) =
                if is_right { (&mut *right, &mut *wrong) } else { (&mut *wrong, &mut *right) };
            for (m, &chance) in b.iter().enumerate().filter(|entry| *entry.1 > 0.0) {
                add(&mut own[m + carry..], chance, same.iter());
                // Where the signs clash, b keeps its own unless a is larger.
                let (smaller, larger) = other.split_at(size.min(m + 1));
                add(&mut own[m + 1 - smaller.len()..], chance, smaller.iter().rev());
                add(opposite.get_mut(1..).unwrap_or_default(), chance, larger.iter());
            }
        };
        with(&b.right, &a.right, &a.wrong, true);
        with(&b.wrong, &a.wrong, &a.right, false);
        out
    }

    /// The chance that Wagner's rule fails on `size` such LLRs: it is right if no sign is wrong,
    /// or if just one is and wins the search for the weakest.
    ///
    /// The ways to fail are added up. Taking the ways to succeed from 1 would lose a small rate in
    /// rounding.
    pub fn parity_check_error(&self, size: usize) -> f64 {
        let others = size as f64 - 1.0;
        let all_right: f64 = self.right.iter().sum();
        if all_right <= 0.0 {
            return 1.0;
        }
        let mut weaker = 0.0;
        let mut one_wrong = 0.0;
        for (&right, &wrong) in self.right.iter().zip(&self.wrong) {
            // Given that all other signs are right: one of them is weaker, or one wins a tie.
            let loses = any_of(others, weaker / all_right);
            let tied = (right / (all_right - weaker).max(right).max(1e-300)).min(1.0);
            let loses_tie = if others * tied < SMALL {
                others * tied / 2.0
            } else {
                1.0 - any_of(size as f64, tied) / (size as f64 * tied)
            };
            one_wrong += wrong * (loses + (1.0 - loses) * loses_tie);
            weaker += right;
        }
        two_of(size as f64, self.error()) + size as f64 * libm::pow(all_right, others) * one_wrong
    }

    /// The chance that one of three wrong bits is the weakest of 16.
    fn rescued(&self) -> f64 {
        let above = |chances: &[f64], m: usize| {
            chances[m..].iter().sum::<f64>() / chances.iter().sum::<f64>().max(1e-300)
        };
        let at = |m: usize| {
            let weakest_here =
                libm::pow(above(&self.wrong, m), 3.0) - libm::pow(above(&self.wrong, m + 1), 3.0);
            let others = (above(&self.right, m) + above(&self.right, m + 1)) / 2.0;
            weakest_here * libm::pow(others, 13.0)
        };
        (0..self.wrong.len()).map(at).sum()
    }

    /// The chance that a grafted node fails on such LLRs. Its sums are narrowed to `exact`.
    pub fn grafted_error(&self, decoding: Decoding, exact: Format) -> f64 {
        let mut sum = self.clone();
        let mut terms = 1;
        let wrong = |count: usize| {
            for _ in terms..count {
                sum = Density::g(&sum, self, false).narrow(exact);
            }
            terms = count;
            sum.error()
        };
        decoding.failure(wrong, if decoding == Decoding::TwoErrors { self.rescued() } else { 0.0 })
    }
}
