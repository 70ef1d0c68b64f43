//! What hardware costs.

pub(crate) mod asap7;
pub(crate) mod estimate;

use serde::{Deserialize, Serialize};
use strum::{Display, IntoStaticStr, VariantArray};

/// What a decoder is shaped for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, Display, IntoStaticStr, VariantArray)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Target {
    /// Standard cells, with the costs of ASAP7.
    #[default]
    Asic,
    /// LUTs of six inputs: Xilinx's 7 series and UltraScale.
    Xilinx,
    /// LUTs of four inputs: Lattice's ECP5.
    Ecp5,
}
