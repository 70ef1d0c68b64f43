//! The blocks of an unrolled decoder, as far as their cost depends on them.

use super::{Offer, Phase};
use polar::{Fork, Kind, Leaf, Levels};

/// How much of a g is its own, where several read the same LLRs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Share {
    /// All of it.
    Whole,
    /// Only what depends on the partial sums.
    Late,
    /// Nothing: its partial sums are constants, and both results exist.
    Nothing,
}

/// A block. `lanes` counts its results, `q` and `qo` are the bits of an LLR in and out, and `steps`
/// and `out` count the steps of the levels in and out.
// A new variant goes last, since the numbers of the others have been released.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are explained above, or by the module of that name")]
pub enum Part<'a> {
    /// Wires alone.
    Wiring { bits: usize },
    /// The way in for a frame that is tried again.
    Reentry { bits: usize },
    /// All logic of the shell that tries frames again.
    Retry { lanes: usize, q: u32 },
    /// A network of XOR gates.
    Xor { bits: usize, levels: u32, gates: usize },
    /// Whether any bit is set.
    AnySet { bits: usize },
    /// From two's complement to sign and magnitude.
    Planes { lanes: usize, q: u32 },
    /// Adding one more copy of each LLR.
    Accumulate { lanes: usize, q: u32 },
    /// Adding all copies at once.
    SumCopies { lanes: usize, copies: usize, q: u32 },
    /// An f on binary magnitudes.
    F { lanes: usize, q: u32, qo: u32 },
    /// A g on binary magnitudes, or `both` its results.
    G { lanes: usize, q: u32, qo: u32, both: bool },
    /// The choice between both results of a g.
    Select { bits: usize },
    /// A node on binary magnitudes.
    Node { kind: Kind, size: usize, q: u32, midpoint: bool },
    /// Comparing channel LLRs with the steps.
    Compare { lanes: usize, q: u32, steps: usize },
    /// An f on a unary bus.
    UnaryF { lanes: usize, steps: usize },
    /// A g on a unary bus, whose partial sums may have an `early` part.
    UnaryG { lanes: usize, steps: usize, out: usize, share: Share, early: bool },
    /// From unary to binary words. A node that follows may have `counted` its area.
    Encode { lanes: usize, steps: usize, qo: u32, counted: bool },
    /// From Gray code to unary.
    Decode { lanes: usize, steps: usize },
    /// A node on levels, which may put out only its `flips`.
    LevelNode { leaf: Leaf, levels: &'a Levels, flips: bool },
    /// The choice among a subtree's speculated words.
    Choose { size: usize, words: usize },
    /// A truth table for each lane, from so many bits to so many. The sign passes by.
    Table { lanes: usize, inputs: u32, outputs: u32 },
    /// An f on packed levels.
    PackedF { lanes: usize, q: u32, qo: u32 },
    /// A g on packed levels.
    PackedG { lanes: usize, q: u32, qo: u32 },
    /// One path's candidates at a leaf.
    Fork { fork: &'a Fork, size: usize, q: u32, offer: Offer },
    /// Following pointers, each to one of `count` words.
    Pick { bits: usize, count: usize, pointers: usize },
    /// The cheapest of a path's candidates.
    Cheapest { count: usize, keep: usize, offer: Offer },
    /// The survivors among the candidates of all paths.
    Survivors { paths: usize, count: usize, keep: usize, offer: Offer, total: usize },
    /// Taking the least metric off the others.
    Metrics { paths: usize, total: usize, metric: usize },
    /// Making the survivors' words.
    Flip { paths: usize, size: usize, ranks: usize },
    /// What some bits add to a CRC.
    CrcShare { bits: usize, degree: usize },
    /// Choosing a path by its CRC.
    CrcWinner { paths: usize, degree: usize },
    /// Folds of a packed bus, down to so many lanes.
    Fold { lanes: usize, q: u32, folds: u32 },
    /// The way back through some of those, up to so many lanes.
    Unfold { lanes: usize },
    /// From packed levels to words in two's complement.
    Values { lanes: usize, q: u32, bits: u32 },
    /// Adders of two such words each.
    Adders { count: usize, bits: usize },
    /// A parity check on four such words.
    CheckOfSums { bits: usize },
    /// Counting the ones in so many groups of four bits.
    CountOnes { count: usize },
}

/// What a part costs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Cost {
    /// Its work, in order.
    pub phases: Vec<Phase>,
    /// Its area, without the registers between its phases.
    pub area: f64,
    /// How much later than its LLRs the partial sums of a g may come, in ps.
    pub slack: u32,
}

impl Part<'_> {
    /// Whether the node of a leaf reads a unary bus. The others get the values of their levels in
    /// binary.
    pub fn reads_unary(leaf: Leaf, levels: &Levels) -> bool {
        super::asap7::delay::unary::is_native(leaf, levels)
    }
}

impl Cost {
    /// These phases, and so many lanes of this area each.
    pub(super) fn new(phases: impl Into<Vec<Phase>>, lanes: usize, area: f64) -> Cost {
        Cost { phases: phases.into(), area: lanes as f64 * area, slack: 0 }
    }
}
