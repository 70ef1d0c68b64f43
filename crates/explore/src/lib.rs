//! From a link's needs to the designs that meet them, and that no other design beats.
//!
//! A recipe is a code with its arithmetic. Simulation says which recipes meet the error rate. Each
//! architecture then builds its hardware for those, and the models say what that costs.

mod bound;
mod compat;
mod error_rate;
mod found;
mod plot;
mod recipe;
mod recursive;
mod requirements;
mod search;
mod unrolled;

pub use bound::least_ebn0_db;
#[allow(deprecated)]
pub use compat::{Brief, Needs, explore, search};
pub use found::Found;
pub use plot::plot;
pub use search::Outcome;

/// What only fpgen's own crates need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::requirements::Requirements;
    pub use crate::search::find;
}

/// Is told the share of the work that is done, from 0 to 1, and what is being tried.
pub type Progress<'a> = &'a (dyn Fn(f64, &str) + Sync);
