//! The three resources of an FPGA.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Sub};
use strum::VariantArray;

/// One of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, VariantArray)]
pub enum Resource {
    /// LUTs, as the vendor counts them.
    Luts,
    /// Flip-flops.
    FlipFlops,
    /// Tiles of block RAM.
    BlockRams,
}

impl Resource {
    /// The option that bounds it.
    pub fn option(self) -> &'static str {
        match self {
            Resource::Luts => "--max-luts",
            Resource::FlipFlops => "--max-flip-flops",
            Resource::BlockRams => "--max-block-rams",
        }
    }
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Resource::Luts => "LUTs",
            Resource::FlipFlops => "flip-flops",
            Resource::BlockRams => "block RAM tiles",
        })
    }
}

/// An amount of each.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Usage {
    /// LUTs.
    pub luts: f64,
    /// Flip-flops.
    pub flip_flops: f64,
    /// Tiles of block RAM.
    pub block_rams: f64,
}

impl Usage {
    /// With what `amount` gives for each resource.
    pub fn from_fn(amount: impl Fn(Resource) -> f64) -> Usage {
        Usage {
            luts: amount(Resource::Luts),
            flip_flops: amount(Resource::FlipFlops),
            block_rams: amount(Resource::BlockRams),
        }
    }

    /// The amount of one resource.
    pub fn of(self, resource: Resource) -> f64 {
        match resource {
            Resource::Luts => self.luts,
            Resource::FlipFlops => self.flip_flops,
            Resource::BlockRams => self.block_rams,
        }
    }

    /// To whole LUTs and flip-flops, and to halves of tiles.
    pub fn rounded(self) -> Usage {
        Usage {
            luts: self.luts.round(),
            flip_flops: self.flip_flops.round(),
            block_rams: (2.0 * self.block_rams).round() / 2.0,
        }
    }
}

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let amount = |resource: Resource| format!("{} {resource}", self.of(resource));
        let [luts, flip_flops] = [Resource::Luts, Resource::FlipFlops].map(amount);
        write!(f, "{luts}, {flip_flops} and {}", amount(Resource::BlockRams))
    }
}

impl Add for Usage {
    type Output = Usage;

    fn add(self, other: Usage) -> Usage {
        Usage::from_fn(|resource| self.of(resource) + other.of(resource))
    }
}

impl Sub for Usage {
    type Output = Usage;

    fn sub(self, other: Usage) -> Usage {
        Usage::from_fn(|resource| self.of(resource) - other.of(resource))
    }
}

impl Mul<f64> for Usage {
    type Output = Usage;

    fn mul(self, factor: f64) -> Usage {
        Usage::from_fn(|resource| self.of(resource) * factor)
    }
}

impl Sum for Usage {
    fn sum<I: Iterator<Item = Usage>>(all: I) -> Usage {
        all.fold(Usage::default(), Add::add)
    }
}
