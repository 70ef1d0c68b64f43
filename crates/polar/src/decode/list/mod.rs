//! List decoding: up to L paths through the tree, of which the cheapest live on after each leaf.
//!
//! A candidate's metric is its path's, plus its own cost. Of equal ones the earlier path wins, and
//! then its earlier candidate. The survivors are the new paths, cheapest first, and the least
//! metric is taken off all. At the end the first path whose CRC holds wins; if none does, the
//! first.

mod candidate;
mod exact;
mod fixed;
mod fork;
pub mod serial;
mod walk;

pub use fork::Fork;
pub(crate) use walk::ListDecoder;

use crate::{Result, require};

/// A list in fixed point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct List {
    /// The most paths.
    pub paths: usize,
    /// The width of a metric.
    pub metric_bits: u32,
}

impl List {
    /// The most paths of any list.
    pub const MOST_PATHS: usize = 32;

    /// Refuses a number of paths that no list has.
    pub fn check_paths(paths: usize) -> Result<()> {
        require!(
            paths.is_power_of_two() && paths <= List::MOST_PATHS,
            "a list of {paths} is not allowed: use 1, 2, 4, 8, 16 or 32"
        );
        Ok(())
    }

    /// The largest metric. A path that reaches it is dead: it never wins, nor does one that comes
    /// of it.
    pub fn dead(self) -> u32 {
        (1 << self.metric_bits) - 1
    }
}
