//! Emits Verilog for fast polar codes.
//!
//! [`unrolled`] builds a pipeline for one code. [`recursive`] writes a fixed netlist that is
//! programmed at run time, and [`nr`] puts its list engine inside 5G NR's chain. All of them
//! instantiate the modules of the [`library`].

pub mod beats;
mod bench;
mod compat;
mod constraints;
mod datasheet;
mod directory;
pub mod library;
pub mod nr;
mod nr_tables;
mod package;
mod record;
pub mod recursive;
mod templates;
mod timing;
mod tree_svg;
pub mod unrolled;
mod widths;

pub use bench::{pack_bits, pack_llrs};
#[allow(deprecated)]
pub use compat::{Design, Manifest, Package};
pub use design::{
    Architecture, CodeRecord, FORMAT, Naming, NrRecord, Profile, RecursiveRecord, UnrolledRecord,
    check_name,
};
pub use timing::{Diagram, timing_svg};
pub use tree_svg::tree_svg;

/// What only fpgen's own crates need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::package::DesignFiles;
    pub use crate::unrolled::decoder::{Effort, UnrolledDecoder};
}
