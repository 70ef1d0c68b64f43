//! The node types, and which sizes each comes in.

use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use std::{fmt, ops::Range, str::FromStr};
use strum::{EnumCount, IntoStaticStr, VariantArray};

/// A type of node that is decoded in one go. Its place in this list is its number in a program of
/// the recursive decoder, so new types go last.
#[derive(
    Debug,
    Clone,
    Copy,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    EnumCount,
    IntoStaticStr,
    VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Kind {
    /// No information bit.
    Rate0,
    /// Repetition: one information bit.
    Rep,
    /// Two interleaved repetition codes.
    Rep2,
    /// Parity-checked repetition: three information bits.
    Pcr,
    /// BCH(15,7) and a parity bit, decoded from hard decisions.
    Bch7,
    /// BCH(15,11) and a repeated bit, decoded from hard decisions.
    Bch11,
    /// Repeated parity check: three frozen bits.
    Rpc,
    /// Two interleaved single parity checks.
    Spc2,
    /// Single parity check.
    Spc,
    /// No frozen bit.
    Rate1,
    /// The (16,5,8) extended BCH code, decoded by maximum likelihood.
    Soft5,
    /// The (16,7,6) extended BCH code, decoded by maximum likelihood.
    Soft7,
    /// The (16,11,4) extended Hamming code, decoded from soft values.
    Soft11,
}

/// How many positions of a node carry information.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Info {
    /// A fixed number of bits, whatever its size.
    Bits(usize),
    /// All but so many.
    AllBut(usize),
}

/// What a node does with its LLRs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Family {
    /// Nothing.
    Frozen,
    /// It reads their signs.
    Signs,
    /// It adds them up in groups.
    Sums,
    /// It flips the weakest bit of a group whose parity fails.
    Checks,
    /// As `Checks`, after the groups have voted on their parity.
    Votes,
    /// It is a cyclic code of length 15 and one more bit, in place of the polar subtree.
    Graft(Graft),
}

/// A grafted code.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Graft {
    /// The generator polynomial.
    pub generator: u16,
    /// How it is decoded.
    pub decoding: Decoding,
}

/// How a grafted code is decoded.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Decoding {
    /// The extra bit is the overall parity. The weakest bit mends it; then two errors are
    /// corrected.
    TwoErrors,
    /// The extra bit repeats bit 1. The stronger copy counts; then one error is corrected.
    OneError,
    /// From soft values. These are the code's lowest weights, and how many words have each.
    Soft(&'static [(usize, f64)]),
}

/// All that the model knows of a type, apart from its decision in [`crate::decide`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Its information bits, which take its top positions.
    pub info: Info,
    /// The smallest size at which it differs from every simpler type.
    pub min_size: usize,
    /// What it does.
    pub family: Family,
}

impl Kind {
    /// The type's entry.
    pub const fn entry(self) -> Entry {
        use {Decoding::*, Family::*, Info::*};
        const fn graft(bits: usize, generator: u16, decoding: Decoding) -> (Info, usize, Family) {
            (Bits(bits), 16, Graft(self::Graft { generator, decoding }))
        }
        let (info, min_size, family) = match self {
            Kind::Rate0 => (Bits(0), 1, Frozen),
            Kind::Rep => (Bits(1), 2, Sums),
            Kind::Rep2 => (Bits(2), 4, Sums),
            Kind::Pcr => (Bits(3), 8, Sums),
            Kind::Bch7 => graft(7, 0b1_1101_0001, TwoErrors),
            Kind::Bch11 => graft(11, 0b1_0011, OneError),
            Kind::Rpc => (AllBut(3), 8, Votes),
            Kind::Spc2 => (AllBut(2), 8, Checks),
            Kind::Spc => (AllBut(1), 4, Checks),
            Kind::Rate1 => (AllBut(0), 1, Signs),
            Kind::Soft5 => graft(5, 0b101_0011_0111, Soft(&[(8, 30.0)])),
            Kind::Soft7 => graft(7, 0b1_1101_0001, Soft(&[(6, 48.0), (8, 30.0)])),
            Kind::Soft11 => graft(11, 0b1_0011, Soft(&[(4, 140.0), (6, 448.0)])),
        };
        Entry { info, min_size, family }
    }

    /// Every type.
    pub const ALL: [Kind; Kind::COUNT] = *Kind::VARIANTS.first_chunk().unwrap();

    /// The types that are ordinary polar codes. Where two fit one pattern, the first is used.
    pub const POLAR: [Kind; 8] = {
        use Kind::*;
        [Rate0, Rate1, Rep, Spc, Rep2, Spc2, Pcr, Rpc]
    };

    /// The name in layouts, manifests and module names.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// How many information bits a node of this size has. They take its top positions.
    #[inline]
    pub fn info_bits(self, size: usize) -> usize {
        match self.entry().info {
            Info::Bits(bits) => bits,
            Info::AllBut(frozen) => size - frozen,
        }
    }

    /// The code that takes the place of the polar subtree, if one does.
    #[inline]
    pub fn graft(self) -> Option<Graft> {
        if let Family::Graft(graft) = self.entry().family { Some(graft) } else { None }
    }

    /// Whether another code takes the place of the polar subtree.
    pub fn is_grafted(self) -> bool {
        self.graft().is_some()
    }

    /// Whether the type needs [`NodeSet::Soft`].
    pub fn is_soft(self) -> bool {
        matches!(self.graft(), Some(Graft { decoding: Decoding::Soft(_), .. }))
    }

    /// Whether its decision depends on the magnitudes' values, and not just on their order.
    pub fn adds(self) -> bool {
        self.is_soft() || matches!(self.entry().family, Family::Sums | Family::Votes)
    }

    /// For a type that repeats a few bits: how many, and each of their values as a word. A parity
    /// bit fills them up to a power of two.
    pub fn repeated_words(self, size: usize) -> (usize, Vec<u32>) {
        let free = self.info_bits(size);
        let bits = free.next_power_of_two();
        let word = |index: u32| index | ((index.count_ones() % 2) << free) & ((1 << bits) - 1);
        (bits, (0..1 << free).map(word).collect())
    }

    /// For a type that starts from the signs: its interleaved groups, whether each has a parity
    /// check, and whether their common parity is free.
    #[doc(hidden)]
    pub fn parity_groups(self, size: usize) -> (usize, bool, bool) {
        let frozen = size - self.info_bits(size);
        (frozen.next_power_of_two(), frozen > 0, self.entry().family == Family::Votes)
    }

    /// The smallest size at which the type differs from every simpler one.
    pub fn min_size(self) -> usize {
        self.entry().min_size
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = Error;

    /// Takes the paper's spellings too, such as `SPC-2`.
    fn from_str(text: &str) -> Result<Kind> {
        let plain = text.to_ascii_lowercase().replace('-', "");
        Kind::ALL.into_iter().find(|kind| kind.name() == plain).ok_or_else(|| {
            let names = Kind::ALL.map(Kind::name).join(", ");
            Error(format!("{text:?} is no node type; the types are {names}"))
        })
    }
}

/// The types that a construction may use.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum NodeSet {
    /// The paper's ten.
    #[default]
    Paper,
    /// Those, and the three soft grafted nodes.
    Soft,
}

impl NodeSet {
    /// Whether the set has this type.
    pub fn contains(self, kind: Kind) -> bool {
        self == NodeSet::Soft || !kind.is_soft()
    }
}

/// The widest node of each polar type. `rate0` has no limit, and grafted nodes are 16 wide.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct NodeLimits {
    /// For `rate1`.
    pub rate1: usize,
    /// For `spc` and `spc2`.
    pub spc: usize,
    /// For `rpc`.
    pub rpc: usize,
    /// For `rep`, `rep2` and `pcr`.
    pub rep: usize,
}

impl NodeLimits {
    /// The paper's widths.
    pub const PAPER: NodeLimits = NodeLimits { rate1: 256, spc: 128, rpc: 16, rep: 16 };
    /// What the constructions use otherwise.
    pub const WIDE: NodeLimits = NodeLimits { rate1: 256, spc: 256, rpc: 256, rep: 256 };
    /// What a layout may ask for.
    pub const LAYOUT: NodeLimits =
        NodeLimits { rate1: crate::MAX_N, spc: 1024, rpc: 1024, rep: 1024 };

    /// The widest node of this type.
    pub fn max_size(&self, kind: Kind) -> usize {
        match kind.entry().family {
            Family::Frozen => crate::MAX_N,
            Family::Signs => self.rate1,
            Family::Checks => self.spc,
            Family::Votes => self.rpc,
            Family::Sums => self.rep,
            Family::Graft(_) => 16,
        }
    }

    /// Whether a node of this type may have this size.
    pub fn allows(&self, kind: Kind, size: usize) -> bool {
        size.is_power_of_two() && (kind.min_size()..=self.max_size(kind)).contains(&size)
    }
}

/// A leaf of the pruned tree.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Leaf {
    /// Its type.
    #[serde(rename = "type")]
    pub kind: Kind,
    /// Its first position in u.
    pub offset: usize,
    /// How many positions it covers.
    pub size: usize,
}

impl Leaf {
    /// The positions of its information bits.
    pub fn info_positions(&self) -> Range<usize> {
        let end = self.offset + self.size;
        end - self.kind.info_bits(self.size)..end
    }
}

impl fmt::Display for Leaf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}_at_{}", self.kind, self.size, self.offset)
    }
}
