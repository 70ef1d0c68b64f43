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

mod arithmetic;
pub mod channel;
mod code;
mod construct;
mod crc;
pub mod decide;
mod decoder;
mod density;
mod encoder;
mod evolution;
mod format;
mod ga;
pub mod graft;
mod level_search;
mod list;
mod node;
pub mod nr;
mod parity;
mod pe;
mod plan;
mod quantiser;
mod ranking;
mod rate_match;
mod recovery;
mod scaling;
mod tree;

pub use arithmetic::{Arithmetic, LevelsAt, Precision, Width};
pub use code::Code;
pub use construct::{Constructed, Construction, Spec, operating_point};
pub use crc::Crc;
pub use decoder::Decoder;
pub use encoder::Bits;
pub use evolution::estimated_bler;
pub use format::{Format, Levels};
pub use level_search::{Costs, Waiting};
pub use list::{Fork, List, serial};
pub use node::{Decoding, Entry, Family, Graft, Info, Kind, Leaf, NodeLimits, NodeSet};
pub use plan::{Kernels, Op, Plan, Step};
pub use ranking::{Ranking, polarization_weight};
pub use rate_match::{Mode, RateMatch};
pub use recovery::{Copies, Recovery};
pub use tree::{Shape, Tree, TreeCounts};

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
