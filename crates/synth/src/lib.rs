//! Measures a generated design with open tools.
//!
//! For an ASIC, Yosys and ABC map it to a Liberty library; the netlist is simulated against the
//! golden model, which also gives every net's switching activity and so the power; and OpenSTA
//! finds the clock. For an FPGA, Yosys maps it and nextpnr places and routes it.

mod asic;
mod cell;
mod compat;
mod energy;
mod figures;
mod folder;
mod fpga;
mod function;
mod gates;
mod genlib;
mod instance;
mod liberty;
mod library;
mod load;
mod luts;
mod mapping;
mod netlist;
mod power;
mod route;
mod timing;
mod workload;
mod workspace;

pub use asic::{AsicOptions, default_liberty};
#[allow(deprecated)]
pub use compat::{Family, FpgaReport, Report, asic, fpga, map_to_fpga, measure_block};
pub use figures::{CriticalPath, Part, Resources};
pub use fpga::Fabric;
pub use instance::measure_instance;
pub use library::Library;
pub use load::Load;
pub use workspace::Workspace;

/// What only fpgen's own crates need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::figures::Figures;
    pub use crate::instance::instance_luts;
}
