//! Drives generated Verilog under Verilator and Icarus, and checks it against the golden model.
//!
//! A [`Script`] says what goes into a device in every cycle, and what must come out. A [`Bench`]
//! compiles devices and plays scripts into them. [`check`] does both for a design's directory.

mod bench;
mod check;
mod check_streams;
mod compat;
mod frames;
pub mod listed;
pub mod nr;
pub mod recursive;
pub mod retried;
mod script;
pub mod streams;
pub mod tool;
pub mod unrolled;

pub use bench::{Bench, Simulator};
pub use check::{Options, Report, Suite, check, shell_word};
#[allow(deprecated)]
pub use compat::streamed;
pub use frames::{Frame, Frames};
pub use script::{Device, Drive, Mismatch, Port, Script, Trace, Value};
