//! The keys of a manifest that say how a decoder fits its FPGA, besides its LUTs.

use crate::Chip;
use serde::{Deserialize, Serialize};

/// A number of tiles of block RAM, which may end in a half.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "f64", try_from = "f64")]
pub struct Tiles {
    halves: u32,
}

impl From<Tiles> for f64 {
    fn from(tiles: Tiles) -> f64 {
        f64::from(tiles.halves) / 2.0
    }
}

impl TryFrom<f64> for Tiles {
    type Error = String;

    fn try_from(count: f64) -> Result<Tiles, String> {
        let tiles = Tiles { halves: (2.0 * count) as u32 };
        let is_exact = f64::from(tiles) == count;
        is_exact.then_some(tiles).ok_or(format!("`{count}` is no count of half tiles"))
    }
}

/// These keys came with format 4.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
pub struct Footprint {
    /// Its flip-flops, by the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimated_flip_flops: Option<u32>,
    /// Its block RAM, likewise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimated_block_ram_tiles: Option<Tiles>,
    /// The part that it was made to fit, if one was named.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub part: Option<Chip>,
}

impl Footprint {
    pub(super) const KEYS: [&str; 3] =
        ["estimated_flip_flops", "estimated_block_ram_tiles", "part"];
}
