//! The numbers that hardware decodes with: their formats, and how those are chosen.

pub(crate) mod arithmetic;
mod bias;
mod choice;
mod damage;
pub(crate) mod density;
pub(crate) mod evolution;
mod floor;
pub(crate) mod format;
pub(crate) mod goal;
mod growth;
pub(crate) mod level_search;
mod list_scaling;
pub(crate) mod prediction;
mod quantiser;
pub(crate) mod reception;
mod relevel;
mod scaling;
