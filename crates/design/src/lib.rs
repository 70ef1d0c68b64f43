//! What a design is: its options, its costs in time and area, and its manifest. It knows no Verilog.

pub mod cost;
mod manifest;
mod options;
mod programmable;

pub use cost::Target;
pub use cost::asap7::levels::{arithmetic, arithmetic_against, arithmetic_for};
pub use cost::asap7::unrolled::Scheduled;
pub use cost::asap7::{area as area_model, delay as delay_model, list as list_model};
pub use cost::estimate::{Estimate, Forecast};
pub use manifest::design::{Design, FORMAT, is_inside};
pub use manifest::keys::check_code_keys;
pub use manifest::name::{Naming, check_name};
pub use manifest::record::{
    Architecture, ChainRecord, CodeRecord, NrRecord, RecursiveRecord, UnrolledRecord,
};
pub use manifest::{Extras, Manifest};
pub use options::{DelayLines, Hold, Ideas, Options, Settings};
pub use programmable::engine::{Engine, Profile};
pub use programmable::program::{NOT_SYSTEMATIC, Program, type_field};
pub use programmable::recursive::{CFG_DATA_BITS, Core, LONGEST};
