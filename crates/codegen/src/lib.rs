//! Emits Verilog for fast polar codes.
//!
//! The unrolled decoder takes three separate steps: [`unrolled::dataflow`] turns the plan into a
//! graph, [`unrolled::schedule`] cuts the graph into stages, and [`unrolled::emit`] writes it out.
//! The recursive decoder is a fixed netlist, and [`recursive::Core::program`] compiles codes for it.
//! The list engine is another, behind both [`recursive::generate_list`] and [`nr::generate`].

pub mod beats;
mod bench;
mod compat;
mod constraints;
mod directory;
pub mod library;
pub mod nr;
mod package;
mod record;
pub mod recursive;
mod templates;
mod timing;
mod tree_svg;
pub mod unrolled;

pub use bench::{pack_bits, pack_llrs};
pub use design::{
    Architecture, CodeRecord, Design, FORMAT, Naming, NrRecord, RecursiveRecord, UnrolledRecord,
    check_name,
};
pub use design::{Manifest, Profile};
pub use package::Package;
pub use timing::{Diagram, timing_svg};
pub use tree_svg::tree_svg;
