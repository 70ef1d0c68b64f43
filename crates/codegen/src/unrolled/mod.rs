//! The unrolled decoder: dedicated hardware for every edge and leaf, and its encoder.
//!
//! A design goes through four steps: `dataflow` builds a `graph`, `schedule` cuts it into stages,
//! `lines` adds the delay lines, and `emit` writes the Verilog. `search` tries the first three many
//! times, and `decoder` holds the result. On an FPGA, `memories` chooses what each line is made of,
//! and `depth` runs the search at several depths.

pub mod dataflow;
pub(crate) mod decoder;
mod depth;
pub mod emit;
pub mod graph;
pub(crate) mod lines;
mod memories;
pub mod schedule;
mod search;

#[allow(deprecated)]
pub use crate::compat::unrolled::{
    Options, Settings, build, estimate, forecast, generate, generate_with, parts,
};
pub use design::{DelayLines, Hold, Ideas, delay_model};
