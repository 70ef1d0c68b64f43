//! How a code is decoded: the plan, and the golden decoder that every back end must equal.

pub mod decide;
pub(crate) mod golden;
pub(crate) mod list;
pub(crate) mod monitor;
mod parity;
mod pe;
pub(crate) mod plan;
pub(crate) mod recovery;
pub(crate) mod retries;
