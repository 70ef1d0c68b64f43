//! What hardware costs. The generator describes each block as a [`Part`], and a [`Target`] prices
//! it.
//!
//! Each target has a folder with its model. Areas are in the target's own unit: tracks of standard
//! cells, or sixteenths of a LUT. This is no stable interface: it serves `fpgen-codegen`, and may
//! grow.

pub(crate) mod asap7;
pub(crate) mod decoder;
mod fit;
pub(crate) mod lut;
mod part;
mod rams;

pub use asap7::delay::Phase;
pub use asap7::list::Offer;
pub use part::{Cost, Part, Share};

use polar::{Arithmetic, Code, Precision, Spec, internal::Goal};
use serde::{Deserialize, Serialize};
use strum::{Display, IntoStaticStr, VariantArray};

/// What a decoder is shaped for.
#[derive(
    Debug,
    Clone,
    Copy,
    PartialEq,
    Eq,
    Default,
    Serialize,
    Deserialize,
    Display,
    IntoStaticStr,
    VariantArray,
)]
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

/// What holds a value for some cycles.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// Registers that shift in every cycle.
    Shift,
    /// Registers that can hold their value.
    Holding,
    /// A RAM.
    Ram,
    /// A ring of latches.
    Ring,
}

/// A target's times, in ps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// What a register takes of each cycle.
    pub register: u32,
    /// The period that a schedule aims for, unless a latency is given.
    pub period: u32,
    /// What reading a ring takes besides.
    pub ring_read: u32,
    /// On an FPGA, what a LUT takes with its wires.
    pub lut: Option<u32>,
}

/// What a target knows.
trait Model {
    fn cost(&self, part: Part) -> Cost;
    fn storage(&self, storage: Storage, words: usize) -> f64;
    fn timing(&self) -> Timing;
}

impl Target {
    fn family(self) -> Option<&'static lut::Luts> {
        match self {
            Target::Asic => None,
            Target::Xilinx => Some(&lut::XILINX),
            Target::Ecp5 => Some(&lut::ECP5),
        }
    }

    fn model(self) -> &'static dyn Model {
        self.family().map_or(&asap7::Asap7, |family| family)
    }

    /// Whether its logic is LUTs.
    pub fn is_fpga(self) -> bool {
        self.family().is_some()
    }

    /// The time and the area of a part.
    pub fn cost(self, part: Part) -> Cost {
        self.model().cost(part)
    }

    /// The area of one bit of so many words.
    pub fn storage(self, storage: Storage, words: usize) -> f64 {
        self.model().storage(storage, words)
    }

    /// Its times.
    pub fn timing(self) -> Timing {
        self.model().timing()
    }

    /// On an FPGA, the periods that a schedule may aim for, from its usual one up.
    #[doc(hidden)]
    pub fn stage_periods(self) -> Vec<u32> {
        self.family().map_or(Vec::new(), lut::Luts::stage_periods)
    }

    /// Whether reading its block RAM may take longer than a stage of logic.
    #[doc(hidden)]
    pub fn has_slow_block_ram(self) -> bool {
        self.family().is_some_and(|family| family.has_slow_block_ram)
    }

    /// Whether a g on a packed bus of `q` planes looks up its sum and its difference apart.
    #[doc(hidden)]
    pub fn splits_g(self, q: u32) -> bool {
        self.family().is_some_and(|family| family.splits_g(q))
    }

    /// The share of its cost that a g on a packed bus keeps if only so many levels occur.
    #[doc(hidden)]
    pub fn share_of_g(self, levels: usize) -> f64 {
        self.family().map_or(1.0, |family| family.share_of_g(levels))
    }

    /// How many folds of a packed bus of `q` planes make one block.
    #[doc(hidden)]
    pub fn folds_at_once(self, q: u32) -> u32 {
        self.family().map_or(1, |family| family.folds_at_once(q))
    }

    /// How many of them one block undoes.
    #[doc(hidden)]
    pub fn unfolds_at_once(self) -> usize {
        self.family().map_or(1, lut::Luts::unfolds_at_once)
    }

    /// The share of its blocks' area that logic keeps when it is mapped as a whole.
    pub fn logic_share(self, is_unary: bool) -> f64 {
        if is_unary && !self.is_fpga() { asap7::area::UNARY_SHARE } else { 1.0 }
    }

    /// An area in µm², or on an FPGA in LUTs.
    pub fn size(self, area: f64) -> f64 {
        area * if self.is_fpga() { 1.0 / lut::LUT } else { asap7::area::TRACK_UM2 }
    }

    /// The arithmetic of an unrolled decoder on it, with so many paths. `spec` is what the code was
    /// made from.
    #[doc(hidden)]
    pub fn choose_arithmetic(
        self,
        code: &Code,
        precision: &Precision,
        paths: usize,
        spec: Option<&Spec>,
        goal: Option<Goal>,
    ) -> polar::Result<Arithmetic> {
        let Some(goal) = goal else {
            return self.arithmetic(code, &crate::arithmetic_for(code, precision, paths, spec)?);
        };
        if paths > 1 {
            return goal.for_list(code, precision, paths);
        }
        let asic = goal.arithmetic(code, precision, &asap7::levels::Silicon::new(code))?;
        match self.family() {
            Some(family) => goal.relevelled(code, &asic, family),
            None => Ok(asic),
        }
    }

    /// The arithmetic that suits it, and makes no more errors than an ASIC's.
    pub fn arithmetic(self, code: &Code, asic: &Arithmetic) -> polar::Result<Arithmetic> {
        self.family().map_or(Ok(asic.clone()), |family| asic.relevelled(code, family))
    }
}
