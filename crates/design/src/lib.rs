//! What a design is: its options, its costs in time and area, and its manifest. It knows no
//! Verilog.

mod compat;
pub mod cost;
mod manifest;
mod options;
mod programmable;

#[allow(deprecated)]
pub use compat::{Design, Estimate, Extras, Forecast, Manifest, Options, Settings};
pub use cost::Target;
pub use cost::asap7::levels::{arithmetic, arithmetic_against, arithmetic_for};
pub use cost::asap7::unrolled::Scheduled;
pub use cost::asap7::{area as area_model, delay as delay_model, list as list_model};
pub use cost::lut::chip::Chip;
pub use manifest::keys::check_code_keys;
pub use manifest::name::{Naming, check_name};
pub use manifest::record::{
    Architecture, ChainRecord, CodeRecord, NrRecord, RecursiveRecord, UnrolledRecord,
};
pub use manifest::{FORMAT, is_inside};
pub use options::{DelayLines, Hold, Ideas};
pub use programmable::engine::{Engine, Profile};
pub use programmable::program::{NOT_SYSTEMATIC, Program, type_field};
pub use programmable::recursive::{CFG_DATA_BITS, Core, LONGEST};

/// What only fpgen's own crates need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cost::decoder::DecoderCost;
    pub use crate::cost::lut::budget::Budget;
    pub use crate::cost::lut::memory::Memory;
    pub use crate::cost::lut::unrolled::{Outline, Shaped, Shell};
    pub use crate::cost::lut::usage::{Resource, Usage};
    pub use crate::manifest::DesignRecord;
    pub use crate::options::UnrollOptions;
}
