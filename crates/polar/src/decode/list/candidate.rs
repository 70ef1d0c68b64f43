//! What the forks in floating and in fixed point share: costs, weakest bits, and words.

/// One way to go on from a path.
#[derive(Debug, Clone, Copy)]
pub struct Candidate {
    pub metric: f32,
    pub path: usize,
    /// Its word, in a form that the leaf understands.
    pub choice: u128,
}

/// Keeps the cheapest, in order. Equal ones stay in the order they had.
pub fn keep_cheapest(candidates: &mut Vec<Candidate>, count: usize) {
    candidates.sort_by(|a, b| a.metric.total_cmp(&b.metric));
    candidates.truncate(count);
}

/// What deciding on `bit` costs.
fn cost(llr: f32, bit: bool) -> f32 {
    if llr.is_sign_negative() == bit { 0.0 } else { llr.abs() }
}

/// The cost of each word that has a bit for each of some interleaved groups.
pub fn repeated_costs(llrs: &[f32], groups: usize, words: &[u32]) -> Vec<f32> {
    let bit = |word: u32, at: usize| word >> (at & (groups - 1)) & 1 == 1;
    let of = |&word: &u32| llrs.iter().enumerate().map(|(at, &llr)| cost(llr, bit(word, at))).sum();
    words.iter().map(of).collect()
}

/// The weakest bits of a path in each of some interleaved groups, and the groups of odd parity.
pub struct Weakest {
    /// The position for `rank * groups + group`.
    positions: Vec<usize>,
    pub odd: u128,
}

impl Weakest {
    pub fn new(llrs: &[f32], groups: usize, ranks: usize) -> Weakest {
        let mut weakest = Weakest { positions: vec![0; groups * ranks], odd: 0 };
        for group in 0..groups {
            let key = |at: usize| {
                u64::from(llrs[at].abs().to_bits()) << 32 | u64::from((at as u32).reverse_bits())
            };
            let mut keys = Vec::from_iter((group..llrs.len()).step_by(groups).map(key));
            keys.select_nth_unstable(ranks - 1);
            keys[..ranks].sort_unstable();
            for (rank, &key) in keys[..ranks].iter().enumerate() {
                weakest.positions[rank * groups + group] = (key as u32).reverse_bits() as usize;
            }
            let ones = llrs[group..].iter().step_by(groups).filter(|llr| llr.is_sign_negative());
            weakest.odd |= (ones.count() as u128 % 2) << group;
        }
        weakest
    }

    fn flipped(&self, mut flips: u128) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = (flips != 0).then(|| flips.trailing_zeros())?;
            flips &= flips - 1;
            Some(self.positions[lowest as usize])
        })
    }

    pub fn cost(&self, llrs: &[f32], flips: u128) -> f32 {
        self.flipped(flips).fold(0.0, |sum, at| sum + llrs[at].abs())
    }
}

/// A leaf's survivors, and how to read their choices.
pub struct Forked {
    pub survivors: Vec<Candidate>,
    pub form: Form,
}

pub enum Form {
    /// A choice has a bit for each of so many groups.
    Repeated(usize),
    /// It says which of its path's weakest bits flip.
    Flips(Vec<Weakest>),
    /// It is a grafted word in locator order.
    Located,
}

impl Form {
    /// Writes the word of a candidate whose path has these LLRs.
    pub fn word(&self, Candidate { path, choice, .. }: Candidate, llrs: &[f32], x: &mut [u8]) {
        for (at, bit) in x.iter_mut().enumerate() {
            *bit = match self {
                Form::Repeated(groups) => (choice as u8) >> (at & (groups - 1)) & 1,
                Form::Flips(_) => u8::from(llrs[at].is_sign_negative()),
                Form::Located => (choice >> crate::graft::LOCATOR[at]) as u8 & 1,
            };
        }
        if let Form::Flips(weakest) = self {
            weakest[path].flipped(choice).for_each(|at| x[at] ^= 1);
        }
    }
}

/// The cost of each value of each `BITS` bits of a grafted word in locator order.
pub fn part_costs<const BITS: usize>(llrs: &[f32]) -> Vec<Vec<f32>> {
    let part = |llrs: &[f32]| {
        let double = |costs: Vec<f32>, &llr: &f32| -> Vec<f32> {
            let with = |bit: bool| costs.iter().map(move |sum| sum + cost(llr, bit));
            with(false).chain(with(true)).collect()
        };
        llrs.iter().fold(vec![0.0], double)
    };
    crate::decide::by_locator(llrs).chunks(BITS).map(part).collect()
}
