//! Emits Verilog for fast polar codes.
//!
//! The unrolled decoder takes three separate steps: [`unrolled::dataflow`] walks the tree into a
//! graph, [`unrolled::schedule`] cuts the graph into stages, and [`unrolled::emit`] writes it out.
//! The recursive decoder is a fixed netlist, and [`recursive::Core::program`] compiles codes for it.

mod bench;
mod directory;
pub mod library;
mod manifest;
mod name;
mod package;
pub mod recursive;
mod templates;
mod tree_svg;
pub mod unrolled;

pub use bench::{pack_bits, pack_llrs};
pub use manifest::{Architecture, CodeRecord, Design, FORMAT, RecursiveRecord, UnrolledRecord};
pub use name::check_name;
pub use package::{Naming, Package};
pub use tree_svg::tree_svg;
