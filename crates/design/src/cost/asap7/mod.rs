//! Costs on ASAP7.

pub mod area;
pub mod delay;
pub(crate) mod levels;
pub mod list;
mod recursive;
pub(crate) mod unrolled;
