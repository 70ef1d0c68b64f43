//! Measures a generated design with open tools.
//!
//! For an ASIC, Yosys and ABC map it to a Liberty library; the netlist is simulated against the
//! golden model, which also gives every net's switching activity and so the power; and OpenSTA
//! finds the clock. For an FPGA, Yosys maps it and nextpnr places and routes it.

mod asic;
mod cell;
mod energy;
mod folder;
mod fpga;
mod function;
mod gates;
mod genlib;
mod liberty;
mod library;
mod load;
mod luts;
mod mapping;
mod netlist;
mod power;
mod report;
mod timing;
mod workload;
mod workspace;

pub use asic::{AsicOptions, asic, default_liberty};
pub use fpga::{Fabric, Family, FpgaReport, fpga, map_to_fpga};
pub use library::Library;
pub use load::Load;
pub use mapping::{measure_block, measure_instance};
pub use report::{CriticalPath, Part, Report, Resources};
pub use workspace::Workspace;
