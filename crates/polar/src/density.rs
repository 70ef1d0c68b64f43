//! Density evolution of the fixed-point decoder: the exact distribution of every LLR, given that
//! the decisions before it were right.

use crate::channel::Awgn;
use crate::{Arithmetic, Code, Format, Kind, Mode, Shape, Tree, graft};
use std::rc::Rc;

/// The chance of each magnitude, with the right sign and with the wrong one.
#[derive(Debug, Clone)]
struct Density {
    right: Vec<f64>,
    wrong: Vec<f64>,
}

impl Density {
    fn zeros(magnitudes: usize) -> Density {
        Density { right: vec![0.0; magnitudes], wrong: vec![0.0; magnitudes] }
    }

    /// From the chances of −limit..=limit. With random messages a zero is right half the time.
    fn from_levels(levels: &[f64]) -> Density {
        let limit = levels.len() / 2;
        let mut right = levels[limit..].to_vec();
        let mut wrong: Vec<f64> = levels[..=limit].iter().rev().copied().collect();
        right[0] /= 2.0;
        wrong[0] /= 2.0;
        Density { right, wrong }
    }

    fn error(&self) -> f64 {
        self.wrong.iter().sum()
    }

    fn narrow(&self, format: Format) -> Density {
        let mut out = Density::zeros(format.narrow(self.right.len() - 1) + 1);
        for (magnitude, (right, wrong)) in self.right.iter().zip(&self.wrong).enumerate() {
            out.right[format.narrow(magnitude)] += right;
            out.wrong[format.narrow(magnitude)] += wrong;
        }
        out
    }

    fn f(a: &Density, b: &Density) -> Density {
        let size = a.right.len().max(b.right.len());
        let at = |d: &Density, m: usize| d.right.get(m).map_or([0.0; 2], |&r| [r, d.wrong[m]]);
        let mut out = Density::zeros(size);
        let (mut a_above, mut b_from) = ([0.0; 2], [0.0; 2]);
        for m in (0..size).rev() {
            let (a, b) = (at(a, m), at(b, m));
            b_from = [b_from[0] + b[0], b_from[1] + b[1]];
            out.right[m] =
                a[0] * b_from[0] + a[1] * b_from[1] + b[0] * a_above[0] + b[1] * a_above[1];
            out.wrong[m] =
                a[0] * b_from[1] + a[1] * b_from[0] + b[0] * a_above[1] + b[1] * a_above[0];
            a_above = [a_above[0] + a[0], a_above[1] + a[1]];
        }
        out
    }

    fn g(a: &Density, b: &Density, carry: bool) -> Density {
        fn add<'a>(sums: &mut [f64], chance: f64, terms: impl Iterator<Item = &'a f64>) {
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += chance * term);
        }
        let (size, carry) = (a.right.len(), usize::from(carry));
        let mut out = Density::zeros(size + b.right.len() - 1 + carry);
        let Density { right, wrong } = &mut out;
        let mut with = |b: &[f64], same: &[f64], other: &[f64], is_right: bool| {
            let (own, opposite) =
                if is_right { (&mut *right, &mut *wrong) } else { (&mut *wrong, &mut *right) };
            for (m, &chance) in b.iter().enumerate() {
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
    fn parity_check_error(&self, size: usize) -> f64 {
        let (size, all_right) = (size as f64, 1.0 - self.error());
        let power = |chance: f64| libm::pow(chance, size);
        let (mut above, mut repaired) = (0.0, 0.0);
        for (&right, &wrong) in self.right.iter().zip(&self.wrong).rev() {
            repaired += if right > 1e-6 * above {
                wrong / right * (power(above + right) - power(above))
            } else {
                wrong * size * libm::pow(above, size - 1.0)
            };
            above += right;
        }
        (1.0 - power(all_right) - repaired).max(0.0)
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

    fn grafted_error(&self, kind: Kind, exact: Format) -> f64 {
        if !kind.is_soft() {
            return graft::hard_failure(kind, self.error(), self.rescued());
        }
        let pair = Density::g(self, self, false).narrow(exact);
        let (mut sum, mut terms, mut bound) = (pair.clone(), 2, 0.0);
        for &(weight, words) in graft::spectrum(kind) {
            while terms < weight {
                (sum, terms) = (Density::g(&sum, &pair, false).narrow(exact), terms + 2);
            }
            bound += words * sum.error();
        }
        bound
    }
}

/// The densities of the LLRs into a subtree, as runs of neighbours that share one.
#[derive(Debug, Clone)]
pub(crate) struct Densities(Vec<(usize, Rc<Density>)>);

impl Densities {
    /// The LLRs into the root.
    pub fn channel(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> Densities {
        let (format, limit) = (arithmetic.format(code.tree()), arithmetic.limit() as usize);
        let levels = Awgn::new(ebn0_db, code.rate()).levels(arithmetic.input_scale(), limit as u32);
        let once = Density::from_levels(&levels);
        let density = |copies: usize| {
            if copies > 0 {
                return (1..copies)
                    .fold(once.clone(), |sum, _| Density::g(&sum, &once, false).narrow(format));
            }
            let mut levels = vec![0.0; 2 * limit + 1];
            levels[if code.rate_match().mode() == Mode::Shortening { 2 * limit } else { limit }] =
                1.0;
            Density::from_levels(&levels)
        };
        let copies = code.rate_match().copies();
        Densities(
            copies.chunk_by(|a, b| a == b).map(|run| (run.len(), density(run[0]).into())).collect(),
        )
    }

    /// What f, or g, makes of the two halves, before narrowing.
    pub fn child(&self, right: bool, carry: bool) -> Densities {
        let half = self.0.iter().map(|run| run.0).sum::<usize>() / 2;
        // The density at a position, and how many positions from there share it.
        let run_at = |mut position: usize| {
            for (length, density) in &self.0 {
                if position < *length {
                    return (length - position, density);
                }
                position -= length;
            }
            unreachable!("the runs cover both halves")
        };
        let (mut runs, mut done) = (Vec::new(), 0);
        while done < half {
            let ((in_a, a), (in_b, b)) = (run_at(done), run_at(half + done));
            let length = in_a.min(in_b).min(half - done);
            runs.push((
                length,
                Rc::new(if right { Density::g(a, b, carry) } else { Density::f(a, b) }),
            ));
            done += length;
        }
        Densities(runs)
    }

    pub fn narrow(&self, format: Format) -> Densities {
        Densities(self.0.iter().map(|(length, d)| (*length, d.narrow(format).into())).collect())
    }

    /// The error rate of a polar node whose top `info` of `size` bits carry information: exact for
    /// parity checks, else a union bound.
    fn polar_error(&self, size: usize, info: usize, exact: Format) -> f64 {
        if info == size {
            return self.0.iter().map(|(length, density)| *length as f64 * density.error()).sum();
        }
        if let ([(_, density)], frozen @ 1..=3, 8..) = (&self.0[..], size - info, size) {
            // Ties are common at few bits, and the bound counts each many times over.
            let groups = frozen.next_power_of_two();
            let mut error = groups as f64 * density.parity_check_error(size / groups);
            if frozen == 3 {
                let votes =
                    (2..size.ilog2()).fold(self.clone(), |above, _| above.child(false, false));
                error += votes.polar_error(4, 1, exact);
            }
            return error;
        }
        let half = size / 2;
        let shares = [(false, info.saturating_sub(half)), (true, info.min(half))];
        let error =
            |(right, info)| self.child(right, false).narrow(exact).polar_error(half, info, exact);
        shares.into_iter().filter(|share| share.1 > 0).map(error).sum()
    }

    /// The estimated chance that a subtree with these inputs decodes wrongly.
    pub fn error(&self, tree: &Tree, arithmetic: &Arithmetic) -> f64 {
        let own = arithmetic.format(tree);
        // Sums inside a node are exact; one more bit is close enough, and quick.
        let exact = Format::plain((own.bits + 1 + u32::from(own.midpoint)).max(6));
        match &tree.shape {
            Shape::Leaf(kind) if kind.is_grafted() => {
                let share = |(length, d): &(usize, Rc<Density>)| {
                    *length as f64 * d.grafted_error(*kind, exact)
                };
                self.0.iter().map(share).sum::<f64>() / 16.0
            }
            Shape::Leaf(kind) => self.polar_error(tree.size, kind.info_bits(tree.size), exact),
            Shape::Branch(halves) => {
                let error = |(side, child): (usize, &Tree)| {
                    let format = arithmetic.format(child);
                    self.child(side == 1, format.carry).narrow(format).error(child, arithmetic)
                };
                halves.iter().enumerate().filter(|(_, child)| !child.is_frozen()).map(error).sum()
            }
        }
    }
}
