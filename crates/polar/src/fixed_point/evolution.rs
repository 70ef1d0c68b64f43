//! Density evolution of the fixed-point decoder: the exact distribution of every LLR, given that
//! the decisions before it were right.

use crate::channel::Awgn;
use crate::fixed_point::density::Density;
use crate::fixed_point::reception::Reception;
use crate::{
    Arithmetic, Code, Copies, Family, Format, Kernels, Kind, Levels, Plan, Recovery, Step,
};
use std::rc::Rc;

/// The sum of more copies than this is taken as normal.
const MOST_CONVOLVED: usize = 16;

/// The LLR that `count` copies make, each with these chances of −limit..=limit.
fn recovered(levels: &[f64], count: usize, recovery: &Recovery, format: Format) -> Density {
    let limit = format.limit() as usize;
    let once = Density::from_levels(levels);
    if count == 0 {
        let at = limit + recovery.unsent(limit);
        return Density::from_levels(&Vec::from_iter((0..=2 * limit).map(|l| f64::from(l == at))));
    }
    let add = |sum: Density, _| Density::g(&sum, &once, false);
    let divisor = 1 << recovery.shift();
    match recovery.copies() {
        Copies::Saturated => (1..count).fold(once.clone(), |sum, i| add(sum, i).narrow(format)),
        Copies::Summed if count <= MOST_CONVOLVED => {
            (1..count).fold(once.clone(), add).map(|sum| ((sum + divisor / 2) / divisor).min(limit))
        }
        Copies::Summed => {
            let values = || levels.iter().zip(-(limit as i32)..).map(|(p, at)| (p, f64::from(at)));
            let mean: f64 = values().map(|(p, value)| p * value).sum();
            let variance: f64 =
                values().map(|(p, value)| p * (value - mean) * (value - mean)).sum();
            let sigma = libm::sqrt(variance / count as f64) / mean.max(1e-9);
            let scale = mean.max(1e-9) * count as f64 / divisor as f64;
            Density::from_levels(&Awgn { sigma: sigma.max(1e-9) }.levels_at(scale, limit as u32))
        }
    }
}

/// The densities of the LLRs into a subtree, as runs of neighbours that share one.
#[derive(Debug, Clone)]
pub(crate) struct Densities(Vec<(usize, Rc<Density>)>);

impl Densities {
    /// The LLRs into the root, of a channel whose own have this format. All copies of a bit are
    /// taken to come in the turn of the first.
    pub fn received(recovery: &Recovery, reception: &Reception, format: Format) -> Densities {
        let kind = |position: usize| {
            let first = recovery.sources(position).next();
            let turn = first.map_or(0, |index| reception.turn_at(recovery.place(index)));
            (turn, recovery.sources(position).len())
        };
        let kinds = Vec::from_iter((0..recovery.n()).map(kind));
        let run = |run: &[(usize, usize)]| {
            let (turn, copies) = run[0];
            (run.len(), recovered(&reception.turns()[turn], copies, recovery, format).into())
        };
        Densities(kinds.chunk_by(|a, b| a == b).map(run).collect())
    }

    /// The LLRs into the root of a decoder.
    pub fn of_decoder(code: &Code, arithmetic: &Arithmetic, reception: &Reception) -> Densities {
        let recovery = Recovery::of(code, arithmetic.copies());
        Densities::received(&recovery, reception, arithmetic.format(code.tree()))
    }

    /// Those, over white noise at an Eb/N0 in dB.
    pub fn channel(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> Densities {
        Densities::of_decoder(code, arithmetic, &Reception::at(code, arithmetic, ebn0_db))
    }

    /// Gives this share of the zeros the wrong sign. A bit that is never sent stays
    /// unbiased: no decoder gives it a weight.
    pub fn with_wrong_zeros(&self, share: f64) -> Densities {
        let bias = |density: &Density| {
            let mut biased = density.clone();
            if !density.is_erased() {
                let zeros = density.right[0] + density.wrong[0];
                biased.right[0] = zeros * (1.0 - share);
                biased.wrong[0] = zeros * share;
            }
            Rc::new(biased)
        };
        Densities(self.0.iter().map(|(length, density)| (*length, bias(density))).collect())
    }

    /// What f, or g, makes of the two halves, before narrowing.
    pub fn child(&self, right: bool, carry: bool) -> Densities {
        let add = |end: &mut usize, run: &(usize, _)| {
            *end += run.0;
            Some(*end)
        };
        let ends = Vec::from_iter(self.0.iter().scan(0, add));
        let half = ends[ends.len() - 1] / 2;
        // The density at a position, and how many positions from there share it.
        let run_at = |position: usize| {
            let run = ends.partition_point(|&end| end <= position);
            (ends[run] - position, &self.0[run].1)
        };
        let mut runs = Vec::new();
        let mut done = 0;
        while done < half {
            let (in_a, a) = run_at(done);
            let (in_b, b) = run_at(half + done);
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

    pub fn rounded(&self, levels: Option<&Levels>) -> Densities {
        let Some(levels) = levels else { return self.clone() };
        let round = |d: &Density| d.map(|magnitude| levels.value(magnitude).into()).into();
        Densities(self.0.iter().map(|(length, d)| (*length, round(d))).collect())
    }

    /// The density of an LLR that is picked at random.
    pub fn mixture(&self) -> Density {
        let total: usize = self.0.iter().map(|run| run.0).sum();
        let mut mixture =
            Density::zeros(self.0.iter().map(|run| run.1.right.len()).fold(0, usize::max));
        for (length, density) in &self.0 {
            let share = *length as f64 / total as f64;
            for (m, (right, wrong)) in density.right.iter().zip(&density.wrong).enumerate() {
                mixture.right[m] += share * right;
                mixture.wrong[m] += share * wrong;
            }
        }
        mixture
    }

    /// The chance that a magnitude exceeds `limit`. An LLR that is certain, as that of a shortened
    /// bit is, does not count.
    pub fn overflow(&self, limit: u32) -> f64 {
        let beyond = |chances: &[f64]| chances.iter().skip(limit as usize + 1).sum::<f64>();
        let doubtful = self.0.iter().filter(|run| run.1.error() > 0.0);
        doubtful.map(|(_, d)| beyond(&d.right) + beyond(&d.wrong)).fold(0.0, f64::max)
    }

    /// The chance of an error in a leaf that repeats `info` bits over more than 16. Its sums
    /// outgrow any fixed range, so they are halved as they go.
    fn long_sum_error(&self, size: usize, info: usize) -> f64 {
        const ROOM: Format = Format { bits: 8, shift: 0, carry: false, midpoint: false };
        if size == info.next_power_of_two() {
            return self.polar_error(size, info, ROOM);
        }
        let sums = self.child(true, false);
        let shift = u32::from(sums.overflow(ROOM.limit()) > 1e-3);
        sums.narrow(Format { shift, ..ROOM }).long_sum_error(size / 2, info)
    }

    /// Whether some of the LLRs are always zero, as those of punctured bits are.
    pub fn has_erasures(&self) -> bool {
        self.0.iter().any(|(_, density)| density.is_erased())
    }

    /// The chance that one of so many interleaved parity checks fails. It is known if all LLRs are
    /// alike, and nearly if they take turns.
    fn parity_checks_error(&self, size: usize, groups: usize) -> Option<f64> {
        if let [(_, density)] = &self.0[..] {
            return Some(groups as f64 * density.parity_check_error(size / groups));
        }
        let of_group = |first: usize| {
            let lanes = self.0.iter().skip(first).step_by(groups).cloned();
            Densities(lanes.collect()).mixture().parity_check_error(size / groups)
        };
        (self.0.len() == size).then(|| (0..groups).map(of_group).sum())
    }

    /// The error rate of a polar node whose top `info` of `size` bits carry information: exact for
    /// parity checks, else a union bound.
    fn polar_error(&self, size: usize, info: usize, exact: Format) -> f64 {
        if info == size {
            return self.0.iter().map(|(length, density)| *length as f64 * density.error()).sum();
        }
        let frozen = size - info;
        let groups = frozen.next_power_of_two();
        if frozen <= 3
            && size >= 8
            && let Some(mut error) = self.parity_checks_error(size, groups)
        {
            // Ties are common at few bits, and the bound would count each many times over.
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

    /// The estimated chance that a leaf with these inputs decodes wrongly.
    pub fn leaf_error(&self, kind: Kind, size: usize) -> f64 {
        if kind.entry().family == Family::Sums && size > 16 {
            return self.long_sum_error(size, kind.info_bits(size));
        }
        // Sums inside a node are exact; one more bit is close enough, and quick.
        let largest = self.0.iter().map(|run| run.1.right.len() - 1).fold(1, usize::max);
        let exact = Format::plain((largest.ilog2() + 3).max(6));
        let Some(graft) = kind.graft() else {
            return self.polar_error(size, kind.info_bits(size), exact);
        };
        // Rate matching may leave some of its LLRs weaker than others. Drawing each from all their
        // densities at random can only make a word with many weak ones likelier, so this is a
        // bound.
        self.mixture().grafted_error(graft.decoding, exact)
    }
}

/// Gathers the chance that each leaf is wrong.
#[derive(Default)]
struct Evolution {
    leaf_errors: Vec<f64>,
}

impl Kernels for Evolution {
    type Llrs = Densities;
    /// The chance that a subtree is wrong.
    type Word = f64;

    fn f(&mut self, step: &Step, parent: &mut Densities) -> Densities {
        parent.child(false, false).narrow(step.format)
    }

    fn g(&mut self, step: &Step, parent: &Densities, _: Option<&f64>) -> Densities {
        parent.rounded(step.levels.as_ref()).child(true, step.format.carry).narrow(step.format)
    }

    fn leaf(&mut self, step: &Step, kind: Kind, llrs: Densities) -> f64 {
        let error = llrs.rounded(step.levels.as_ref()).leaf_error(kind, step.size);
        self.leaf_errors.extend((kind != Kind::Rate0).then_some(error));
        error
    }

    fn combine(&mut self, _: &Step, halves: [Option<f64>; 2]) -> f64 {
        halves.into_iter().flatten().sum()
    }
}

/// The error rate of each leaf with information, from left to right.
pub(crate) fn leaf_errors(code: &Code, arithmetic: &Arithmetic, channel: Densities) -> Vec<f64> {
    let mut evolution = Evolution::default();
    Plan::new(code, Some(arithmetic)).run(&mut evolution, channel);
    evolution.leaf_errors
}

/// The BLER of the fixed-point decoder, estimated as the sum of its leaves' error rates.
///
/// It takes a zero from the channel to favour neither bit. [`crate::Prediction`] does not.
pub fn estimated_bler(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> f64 {
    let channel = Densities::channel(code, arithmetic, ebn0_db);
    Plan::new(code, Some(arithmetic)).run(&mut Evolution::default(), channel)
}
