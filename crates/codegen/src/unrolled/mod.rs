//! The unrolled decoder: dedicated hardware for every edge and leaf, and its encoder.
//!
//! A design goes through four steps: `dataflow` builds a `graph`, `schedule` cuts it into stages,
//! `lines` adds the delay lines, and `emit` writes the Verilog. `search` tries the first three many
//! times, and `decoder` holds the result.

pub mod dataflow;
pub(crate) mod decoder;
pub mod emit;
pub mod graph;
pub(crate) mod lines;
pub mod schedule;
mod search;

#[allow(deprecated)]
pub use crate::compat::unrolled::{
    Options, Settings, build, estimate, forecast, generate, generate_with, parts,
};
pub use design::{DelayLines, Hold, Ideas, delay_model};
