//! The two ways to carry LLRs down the tree, and the blocks that take them in from the channel.

pub mod binary;
pub mod levelled;
mod packed_leaf;
mod planes;
mod recovery;

/// The parameters of an instance, by their names.
type Parameters<'a> = Vec<(&'static str, &'a dyn std::fmt::Display)>;
