//! How many bits of its message a wrong frame has wrong. That turns a BLER into a BER.
//!
//! Density evolution ends at a frame's first error, so what follows it is simulated. At a low error
//! rate, a frame goes wrong because noise has moved it halfway to a near codeword. So a leaf is
//! drawn by its share of the errors, and then one of the lightest words in which that leaf differs.
//! The LLRs under that word are drawn from halfway between a 0 and a 1, and all others as usual.
//! About half of such frames fail, however rare they are on the link.

use super::reception::Reception;
use crate::channel::{self, Random};
use crate::{Arithmetic, Code, Decoder, Kind, Leaf, Plan, Recovery, graft};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// The frames that are decoded. The result is then good to about a tenth.
const FRAMES: usize = 200;

/// Draws indices by their weights.
struct Weights {
    /// The sum of the weights up to each.
    sums: Vec<f64>,
}

impl Weights {
    fn new(weights: &[f64]) -> Weights {
        let add = |sum: &mut f64, weight: &f64| {
            *sum += weight;
            Some(*sum)
        };
        Weights { sums: weights.iter().scan(0.0, add).collect() }
    }

    fn total(&self) -> f64 {
        self.sums[self.sums.len() - 1]
    }

    /// The index that has this share of all weight before it.
    fn at(&self, share: f64) -> usize {
        let passed = self.sums.partition_point(|&sum| sum <= share * self.total());
        passed.min(self.sums.len() - 1)
    }
}

/// The LLRs of one turn of a channel, counted from the most negative.
struct Turn {
    usual: Weights,
    /// The geometric mean of the chances for a 0 and for a 1. Its total is the channel's
    /// Bhattacharyya parameter, which says how easily the two are confused.
    halfway: Weights,
}

impl Turn {
    fn new(chances: &[f64]) -> Turn {
        let means = chances.iter().zip(chances.iter().rev()).map(|(a, b)| libm::sqrt(a * b));
        Turn { usual: Weights::new(chances), halfway: Weights::new(&Vec::from_iter(means)) }
    }
}

/// The lanes in which a lightest word of a subtree differs, if its first wrong subtree has the
/// `size` positions from `offset` and is wrong in `lanes`. `doubts` has a Bhattacharyya parameter
/// for each lane of the whole subtree.
fn spread(
    doubts: &[f64],
    (offset, size): (usize, usize),
    lanes: &[usize],
    random: &mut Random,
) -> Vec<usize> {
    if doubts.len() == size {
        return lanes.to_vec();
    }
    let half = doubts.len() / 2;
    let (low, high) = doubts.split_at(half);
    let is_right = offset & half != 0;
    let joined = |(a, b): (&f64, &f64)| if is_right { a * b } else { a + b - a * b };
    let inner = Vec::from_iter(low.iter().zip(high).map(joined));
    let wrong = spread(&inner, (offset, size), lanes, random).into_iter();
    if is_right {
        // A g is wrong if both its inputs are.
        return wrong.flat_map(|lane| [lane, lane + half]).collect();
    }
    // An f is wrong if one of them is, and most likely the more doubtful.
    let either = |lane: usize| {
        let is_low = random.random::<f64>() * (low[lane] + high[lane]) < low[lane];
        if is_low { lane } else { lane + half }
    };
    wrong.map(either).collect()
}

/// The positions of a lightest word of the mother code whose first wrong leaf is this one.
fn near_word(leaf: Leaf, doubts: &[f64], random: &mut Random) -> Vec<usize> {
    let mut lightest = |all: Vec<usize>| {
        let least = all.iter().map(|own| own.count_ones()).min();
        let light = Vec::from_iter(all.into_iter().filter(|own| Some(own.count_ones()) == least));
        *light.choose(random).expect("a leaf that errs has information")
    };
    if !leaf.kind.is_grafted() {
        let position = lightest(leaf.info_positions().collect());
        return spread(doubts, (position, 1), &[0], random);
    }
    let messages = 1..1 << leaf.info_positions().len();
    let word = lightest(messages.map(|own| graft::encode(leaf.kind, own).into()).collect());
    let lanes = Vec::from_iter((0..leaf.size).filter(|lane| word >> lane & 1 == 1));
    spread(doubts, (leaf.offset, leaf.size), &lanes, random)
}

/// Where in a frame the copies of a position are received.
fn places(recovery: &Recovery, position: usize) -> impl Iterator<Item = usize> {
    recovery.sources(position).map(|index| recovery.place(index))
}

/// The mean share of wrong message bits in a wrong frame. `leaf_errors` has the error rate of each
/// leaf with information. The result is the same every time.
pub(super) fn wrong_share(
    code: &Code,
    arithmetic: &Arithmetic,
    reception: &Reception,
    leaf_errors: &[f64],
) -> f64 {
    let plan = Plan::new(code, Some(arithmetic));
    let recovery = plan.recovery();
    let turns = Vec::from_iter(reception.turns().iter().map(|chances| Turn::new(chances)));
    let turn = |place: usize| &turns[reception.turn_at(place)];
    let doubt = |position: usize| match recovery.sources(position).len() {
        // A shortened bit is certain, and of a punctured one nothing is known.
        0 => 1.0 - recovery.unsent(1.0),
        _ => places(recovery, position).map(|place| turn(place).halfway.total()).product(),
    };
    let doubts = Vec::from_iter((0..code.n()).map(doubt));
    let leaves = Vec::from_iter(code.leaves().iter().filter(|leaf| leaf.kind != Kind::Rate0));
    let blame = Weights::new(leaf_errors);

    let limit = arithmetic.limit() as f32;
    let mut decoder = Decoder::fixed(code, arithmetic);
    let mut random = channel::random(0, 0);
    let mut message = vec![0; code.k()];
    let mut wrong_bits = 0;
    let mut wrong_frames = 0;
    for frame in 0..FRAMES {
        let leaf = *leaves[blame.at((frame as f64 + 0.5) / FRAMES as f64)];
        let mut is_halfway = vec![false; code.e()];
        for position in near_word(leaf, &doubts, &mut random) {
            places(recovery, position).for_each(|place| is_halfway[place] = true);
        }

        channel::random_bits(&mut random, &mut message);
        let receive = |(place, bit): (usize, u8)| {
            let Turn { usual, halfway } = turn(place);
            let weights = if is_halfway[place] { halfway } else { usual };
            let llr = weights.at(random.random()) as f32 - limit;
            if bit == 0 { llr } else { -llr }
        };
        let llrs = Vec::from_iter(code.send(&message).into_iter().enumerate().map(receive));
        let wrong = decoder.decode(&llrs).iter().zip(&message).filter(|(a, b)| a != b).count();
        wrong_bits += wrong;
        wrong_frames += usize::from(wrong > 0);
    }
    wrong_bits.max(1) as f64 / (wrong_frames.max(1) * code.k()) as f64
}
