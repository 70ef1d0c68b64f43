//! What each block costs in area on ASAP7, as `fpgen synth` maps it flat.
//!
//! The unit is a track: every cell is a whole number of them wide. `make calibrate` prints the
//! measured area of blocks beside this model. Each function gives the tracks of one lane.

use crate::cost::asap7::delay::unary::is_native;
use polar::{Kind, Leaf, Levels};

/// The area of a track.
pub const TRACK_UM2: f64 = 0.01458;
/// A flip-flop, with the inverter that follows it.
pub const REGISTER: f64 = 23.0;
/// A flip-flop that can hold its value.
pub const HOLDING_REGISTER: f64 = 31.0;
/// An XOR gate.
pub const XOR: f64 = 11.0;
/// A choice between two bits.
pub const SELECT: f64 = 9.0;

/// The share of its blocks' area that a unary datapath keeps when it is mapped as a whole. Its
/// blocks are a few gates deep, so many of those merge across their borders.
pub const UNARY_SHARE: f64 = 0.83;

/// One bit of a ring of latches: so many words, one more latch before them, and the read.
pub fn ring(depth: usize) -> f64 {
    15.0 + 20.0 * depth as f64
}

/// From two's complement to sign and magnitude.
pub fn planes(q: u32) -> f64 {
    14.0 * f64::from(q - 1)
}

/// Adding one repeated copy.
pub fn accumulate(q: u32) -> f64 {
    70.0 * f64::from(q)
}

/// An f from `q` bits to `qo`.
pub fn f(q: u32, qo: u32) -> f64 {
    XOR + if qo > 1 { 22.0 * f64::from(q - 1) - 16.0 } else { 0.0 }
}

/// A g from `q` bits to `qo`.
pub fn g(q: u32, qo: u32) -> f64 {
    20.0 + f64::from(q - 1) * if qo > 1 { 52.0 } else { 14.0 } + SELECT * f64::from(qo)
}

/// A node on LLRs of `q` bits.
pub fn node(kind: Kind, q: u32) -> f64 {
    let (q, search) = (f64::from(q), f64::from(q * q) * 5.0 + 20.0);
    match kind {
        Kind::Rate0 | Kind::Rate1 => 0.0,
        Kind::Rep | Kind::Rep2 => 47.0 * q,
        Kind::Pcr => 62.0 * q,
        Kind::Spc | Kind::Spc2 => search,
        Kind::Rpc => search + 2.0 * q * q,
        Kind::Bch7 => search + 140.0,
        Kind::Bch11 => 55.0,
        Kind::Soft5 => 210.0 * q + 550.0,
        Kind::Soft7 => 730.0 * q + 1450.0,
        Kind::Soft11 => 195.0 * q,
    }
}

/// The blocks on unary buses, by the steps of their levels.
pub mod unary {
    use super::*;

    /// Comparing a channel LLR of `q` bits with the steps.
    pub fn compare(q: u32, steps: usize) -> f64 {
        f64::from(q) * (8.0 + 1.7 * steps as f64)
    }

    /// An f.
    pub fn f(steps: usize) -> f64 {
        XOR + 5.0 * steps as f64
    }

    /// The part of a g that needs no partial sum.
    pub fn staircase(steps: usize, out: usize) -> f64 {
        let steps = steps as f64;
        let out = out as f64;
        XOR + 5.0 * steps + if out > 0.0 { 8.0 * steps + 3.5 * steps * out } else { 0.0 }
    }

    /// The rest of it.
    pub fn g(out: usize) -> f64 {
        XOR + SELECT + 5.0 * out as f64
    }

    /// From unary to a code of fewer bits.
    pub fn encode(steps: usize) -> f64 {
        4.0 * (steps - 1) as f64
    }

    /// And back.
    pub fn decode(steps: usize) -> f64 {
        6.0 * (steps - 1) as f64
    }

    /// A leaf, with the encoding that one needs if it adds.
    pub fn leaf(leaf: Leaf, levels: &Levels) -> f64 {
        let kind = leaf.kind;
        let steps = levels.steps.len();
        let top = usize::from(levels.top());
        if !is_native(leaf, levels) {
            return encode(steps) + node(kind, levels.value_bits());
        }
        if kind == Kind::Pcr {
            return staircase(steps, top) / 2.0
                + (staircase(top, 2 * top) + 25.0 * top as f64) / 4.0
                + 55.0;
        }
        let vote = if kind == Kind::Rpc { 3.0 * staircase(steps, 2 * top) } else { 0.0 };
        node(kind, 2) + 10.0 * (steps - 1) as f64 + vote / leaf.size as f64
    }
}
