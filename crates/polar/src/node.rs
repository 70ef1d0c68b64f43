//! The node types, and which sizes each comes in.

use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use std::{fmt, ops::Range, str::FromStr};

/// A type of node that is decoded in one go.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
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

impl Kind {
    /// Every type.
    pub const ALL: [Kind; 13] = {
        use Kind::*;
        [Rate0, Rep, Rep2, Pcr, Bch7, Bch11, Rpc, Spc2, Spc, Rate1, Soft5, Soft7, Soft11]
    };

    /// The types that are ordinary polar codes. Where two fit one pattern, the first is used.
    pub const POLAR: [Kind; 8] = {
        use Kind::*;
        [Rate0, Rate1, Rep, Spc, Rep2, Spc2, Pcr, Rpc]
    };

    /// The name in layouts, manifests and module names.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Rate0 => "rate0",
            Kind::Rep => "rep",
            Kind::Rep2 => "rep2",
            Kind::Pcr => "pcr",
            Kind::Bch7 => "bch7",
            Kind::Bch11 => "bch11",
            Kind::Rpc => "rpc",
            Kind::Spc2 => "spc2",
            Kind::Spc => "spc",
            Kind::Rate1 => "rate1",
            Kind::Soft5 => "soft5",
            Kind::Soft7 => "soft7",
            Kind::Soft11 => "soft11",
        }
    }

    /// How many information bits a node of this size has. They take its top positions.
    pub fn info_bits(self, size: usize) -> usize {
        match self {
            Kind::Rate0 => 0,
            Kind::Rep => 1,
            Kind::Rep2 => 2,
            Kind::Pcr => 3,
            Kind::Soft5 => 5,
            Kind::Bch7 | Kind::Soft7 => 7,
            Kind::Bch11 | Kind::Soft11 => 11,
            Kind::Rpc => size - 3,
            Kind::Spc2 => size - 2,
            Kind::Spc => size - 1,
            Kind::Rate1 => size,
        }
    }

    /// Whether another code takes the place of the polar subtree.
    pub fn is_grafted(self) -> bool {
        !Kind::POLAR.contains(&self)
    }

    /// Whether the type needs [`NodeSet::Soft`].
    pub fn is_soft(self) -> bool {
        matches!(self, Kind::Soft5 | Kind::Soft7 | Kind::Soft11)
    }

    /// The smallest size at which the type differs from every simpler one.
    pub fn min_size(self) -> usize {
        match self {
            Kind::Rate0 | Kind::Rate1 => 1,
            Kind::Rep => 2,
            Kind::Rep2 | Kind::Spc => 4,
            Kind::Pcr | Kind::Rpc | Kind::Spc2 => 8,
            _ => 16,
        }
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
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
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
        match kind {
            Kind::Rate0 => crate::MAX_N,
            Kind::Rate1 => self.rate1,
            Kind::Spc | Kind::Spc2 => self.spc,
            Kind::Rpc => self.rpc,
            Kind::Rep | Kind::Rep2 | Kind::Pcr => self.rep,
            _ => 16,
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
