//! Chooses the memory of each delay line on an FPGA, so that no resource runs out before the others.

use design::internal::{Memory, Usage};

/// The kinds of memory that a line may go into, each with what it then takes.
pub type Offers = Vec<(Memory, Usage)>;

/// An offer for each line, by its index.
struct Choice {
    offers: Vec<usize>,
    /// What the whole design then takes, and its load.
    total: Usage,
    load: f64,
}

impl Choice {
    /// Moves each of some lines in turn to the offer that makes the load least, until none moves.
    fn improve(&mut self, lines: &[Offers], movable: &[usize], load: &impl Fn(Usage) -> f64) {
        let mut before = f64::INFINITY;
        while self.load < before {
            before = self.load;
            for &line in movable {
                let others = self.total - lines[line][self.offers[line]].1;
                for (offer, &(_, usage)) in lines[line].iter().enumerate() {
                    let own = load(others + usage);
                    if offer != self.offers[line] && own < self.load {
                        self.offers[line] = offer;
                        self.total = others + usage;
                        self.load = own;
                    }
                }
            }
        }
    }
}

/// For each line, the index of the offer that makes the `load` of the whole small. The rest of the
/// design takes `fixed`.
///
/// The largest line may be half of all storage, so it could never move on its own. Each of its
/// offers is therefore tried, with the other lines fitted around it.
pub fn choose(lines: &[Offers], fixed: Usage, load: impl Fn(Usage) -> f64) -> Vec<usize> {
    let mut order = Vec::from_iter((0..lines.len()).filter(|&line| lines[line].len() > 1));
    order.sort_by_key(|&line| std::cmp::Reverse(lines[line][0].1.flip_flops as u64));
    let Some((&largest, others)) = order.split_first() else { return vec![0; lines.len()] };

    let around = |offer: usize| {
        let mut offers = vec![0; lines.len()];
        offers[largest] = offer;
        let total = fixed + lines.iter().zip(&offers).map(|(line, &own)| line[own].1).sum();
        let mut choice = Choice { offers, total, load: load(total) };
        choice.improve(lines, others, &load);
        choice
    };
    let best = (0..lines[largest].len()).map(around).min_by(|a, b| a.load.total_cmp(&b.load));
    best.expect("a line has an offer").offers
}
