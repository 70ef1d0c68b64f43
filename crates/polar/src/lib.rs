//! Fast polar codes: construction, the pruned tree, an encoder and the golden decoder.
//!
//! The codes are those of Tong et al., "Fast polar codes for terabits-per-second throughput
//! communications". A codeword is x = u·F^⊗n in natural order, and a positive LLR means bit 0.
//!
//! ```
//! use polar::{Decoder, Spec};
//!
//! let code = Spec::new(64, 48).construct()?.code;
//! let message = vec![1u8; 48];
//! let llrs: Vec<f32> = code.encode(&message).iter().map(|&x| 1.0 - 2.0 * f32::from(x)).collect();
//! assert_eq!(Decoder::float(&code).decode(&llrs), message);
//! # Ok::<(), polar::Error>(())
//! ```

pub mod channel;
mod code;
mod compat;
mod construct;
mod decode;
mod fixed_point;
pub mod nr;
mod numbers;

pub use code::crc::Crc;
pub use code::encoder::Bits;
pub use code::node::{Decoding, Entry, Family, Graft, Info, Kind, Leaf, NodeLimits, NodeSet};
pub use code::rate_match::{Mode, RateMatch};
pub use code::tree::{Shape, Tree, TreeCounts};
pub use code::{Code, graft};
pub use construct::ranking::{Ranking, polarization_weight};
pub use construct::{Constructed, Construction, Spec, operating_point};
pub use decode::decide;
pub use decode::golden::Decoder;
pub use decode::list::{Fork, List, serial};
pub use decode::plan::{Kernels, Op, Plan, Step};
pub use decode::recovery::{Copies, Recovery};
pub use decode::retries::Retries;
pub use fixed_point::arithmetic::{Arithmetic, LevelsAt, Precision, Width};
pub use fixed_point::evolution::estimated_bler;
pub use fixed_point::format::{Format, Levels};
pub use fixed_point::level_search::{Costs, Waiting};
pub use fixed_point::prediction::Prediction;

/// What only fpgen's own crates need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::code::crc_notation;
    pub use crate::decode::golden::Pass;
    pub use crate::decode::monitor::Monitor;
    pub use crate::decode::retries::{Retried, Try};
    pub use crate::fixed_point::format::bits_below;
    pub use crate::fixed_point::goal::{Aim, Goal};
    pub use crate::fixed_point::reception::Reception;
    pub use crate::numbers::{Number, Numbers};
}

/// The shortest mother code.
pub const MIN_N: usize = 8;
/// The longest mother code, and the most bits that a frame may send.
pub const MAX_N: usize = 32768;

/// A request that cannot be met. The text names the value and what is allowed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub String);

/// The result of a request that may be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// Returns an [`Error`] with a formatted reason unless the condition holds.
#[macro_export]
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error(format!($($reason)+)).into());
        }
    };
}

/// Refuses a length that no mother code has.
pub fn check_length(n: usize) -> Result<()> {
    let hint = if n > 0 && n < MAX_N {
        format!("; to send {n} bits, use rate matching: --e {n}")
    } else {
        String::new()
    };
    require!(
        n.is_power_of_two() && (MIN_N..=MAX_N).contains(&n),
        "N = {n} is not allowed: N must be a power of two from {MIN_N} to {MAX_N}{hint}"
    );
    Ok(())
}
