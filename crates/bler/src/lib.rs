//! Error rates by Monte Carlo simulation, with random messages over AWGN.
//!
//! Fixed point runs 64 frames side by side in SIMD lanes. Floating point, and the reference that
//! the lanes are measured against, run on the scalar golden decoder.

mod chain;
mod lane_nodes;
mod lanes;
mod noise;
mod plot;
mod point;
mod simulation;
mod uniform;

pub use lanes::{LANES, LaneDecoder, Row};
pub use noise::{BATCH, Sampler};
pub use plot::{Curve, plot};
pub use point::Point;
pub use simulation::{Limits, Model, Simulation};
pub use uniform::Uniform;
