//! All that fpgen does, for a Rust program: build a code, encode, decode and simulate it, and find,
//! generate, check and synthesize its hardware.
//!
//! The options are those of the command line. Each set has a method for every option, and `parse`
//! for a line of text. The other crates are fpgen's parts, and this is the one to depend on.
//!
//! ```
//! use api::{Code, CodeOptions, Crc, Precision};
//!
//! let options = CodeOptions::default().n(64).k(40).crc(Crc::CRC6);
//! assert_eq!(options, CodeOptions::parse("--n 64 --k 40 --crc crc6")?);
//!
//! let code = Code::new(&options)?;
//! let message = vec![1; 40];
//! let llrs: Vec<i8> = code.encode(&message)?.iter().map(|&bit| 6 - 12 * bit as i8).collect();
//! let decoded = code.decoder(Precision::Exact)?.decode_i8(&llrs)?;
//! assert_eq!((decoded.bits, decoded.frames[0].ok), (message, true));
//! # Ok::<(), api::Error>(())
//! ```
//!
//! The feature `hardware`, which is on by default, has the generator and all that runs outside
//! tools. Without it a program can still open a design, and decode as that does.

mod batches;
mod choose;
mod code;
mod compat;
mod decoder;
mod describe;
mod design;
mod encoder;
mod error;
mod frame_files;
#[cfg(feature = "hardware")]
mod hardware;
mod held;
mod idle;
mod level_watch;
mod options;
mod predict;
mod rounder;
mod save;
mod simulate;
mod spelling;
mod sweep;
mod threads;
#[doc(hidden)]
pub mod words;
mod worker;

pub use self::design::{Design, Program};
pub use code::Code;
pub use decoder::{Answer, Decoded, Decoder, Precision};
pub use error::{Error, Result};
pub use frame_files::{FrameFiles, FramesIn, InputFormat, Marks};
#[cfg(feature = "hardware")]
pub use hardware::*;
pub use options::{CodeOptions, CrcInit, Preset};
pub use predict::{Predicted, Samples};
pub use simulate::{Rates, Simulation, Simulator};
pub use spelling::Rnti;
pub use sweep::{Drawing, Modulation, Sweep, SweepPoint};
pub use words::Options;

// The values of options, and the parts of results.
pub use ::design::{Chip, Target};
pub use bler::{InstructionSet, Point, Shard, Tally};
pub use formats::{BitOrder, Meaning};
pub use polar::nr::Channel;
pub use polar::{Arithmetic, Code as CodeParts, Construction, Crc, NodeSet, Ranking};

/// What only fpgen's own fronts need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::encoder::Encoder;
    pub use crate::held::HeldFiles;
    pub use crate::idle::remark as idle_remark;
    pub use crate::save::{check_ending, save};
    pub use crate::threads::Batch;
    pub use formats::internal::Held;
    pub use polar::internal::Numbers;

    /// Refuses an Eb/N0 that is no number, or absurd.
    pub fn check_ebn0(db: f64) -> crate::Result<()> {
        Ok(polar::channel::check_ebn0("--ebn0", db)?)
    }

    #[cfg(feature = "hardware")]
    pub use testbench::shell_word;

    /// Kills the tools that are running, removes every temporary file, and then calls `end`.
    #[cfg(feature = "hardware")]
    pub fn abandon_work(end: impl FnOnce()) {
        // The tools go first, since they write into the temporary folders.
        testbench::tool::kill_all(|| formats::Scratch::exit(end));
    }
}

/// The manual's example is compiled with the other examples of the documentation.
#[cfg(all(doctest, feature = "hardware"))]
#[doc = include_str!("../../../docs/rust.md")]
struct Manual;
