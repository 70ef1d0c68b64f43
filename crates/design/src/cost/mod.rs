//! What hardware costs.

pub(crate) mod asap7;
pub(crate) mod estimate;
