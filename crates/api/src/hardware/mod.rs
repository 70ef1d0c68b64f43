//! Finds, generates, checks and synthesizes designs. The feature `hardware` has all of this.

mod bounds;
mod explore;
mod generated;
mod misfit;
mod nr;
mod recursive;
mod sim;
mod synth;
mod unroll;

pub use self::explore::{Explore, Explored};
pub use self::synth::Synth;
pub use generated::Generated;
pub use nr::Nr;
pub use recursive::Recursive;
pub use sim::{Checked, Sim};
pub use unroll::{Idea, Unroll};

// The values of options, and the parts of results.
pub use ::explore::Found;
#[doc(inline)]
pub use ::synth::internal::Figures;
pub use ::synth::{CriticalPath, Fabric, Load, Part as AreaPart, Resources};
pub use design::{DelayLines, Profile};
pub use testbench::Simulator as RtlSimulator;
