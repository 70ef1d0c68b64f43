//! Error rates by Monte Carlo simulation, with random messages over AWGN.
//!
//! Fixed point runs 64 frames side by side in SIMD lanes. Floating point, and the reference that
//! the lanes are measured against, run on the scalar golden decoder.

mod axis;
mod compat;
mod lanes;
mod link;
mod noise;
mod plot;
mod point;
mod shard;
mod simulation;
mod survey;
mod uniform;

#[allow(deprecated)]
pub use compat::plot;
pub use lanes::LaneDecoder;
pub use lanes::batch::{BatchDecoder, Verdict};
pub use lanes::isa::InstructionSet;
pub use lanes::row::{LANES, Row};
pub use noise::{BATCH, Sampler};
pub use plot::{Axes, Curve, Line, plot_lines};
pub use point::Point;
pub use shard::{Shard, Tally};
pub use simulation::{Counted, Limits, Model, Simulation};
pub use uniform::Uniform;

/// What only fpgen's own crates need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::axis::Axis;
    pub use crate::lanes::batch::BLOCK;
    pub use crate::lanes::encoder::BatchEncoder;
    pub use crate::lanes::intake::Intake;
    pub use crate::plot::plot_titled;
    pub use crate::simulation::Run;
    pub use crate::survey::survey;
}
