//! What a design is: its options, its costs in time and area, and its manifest. It knows no Verilog.

pub mod area_model;
pub mod delay_model;
mod engine;
mod engine_program;
mod estimate;
mod keys;
pub mod list_model;
mod manifest;
mod name;
mod options;
mod program;
mod programmable;
mod record;
mod recursive;
mod recursive_model;
mod silicon;
mod unrolled_model;

pub use engine::Engine;
pub use estimate::Estimate;
pub use keys::check_code_keys;
pub use manifest::{Design, FORMAT, is_inside};
pub use name::{Naming, check_name};
pub use options::{DelayLines, Hold, Ideas, Options};
pub use program::{NOT_SYSTEMATIC, Program, type_field};
pub use record::{
    Architecture, ChainRecord, CodeRecord, NrRecord, RecursiveRecord, UnrolledRecord,
};
pub use recursive::{CFG_DATA_BITS, Core, LONGEST};
pub use silicon::{arithmetic, arithmetic_against, arithmetic_for};
pub use unrolled_model::Scheduled;
