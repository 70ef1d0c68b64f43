//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.
#![allow(deprecated)]

use crate::internal::Figures;
use crate::workload::Workload;
use crate::{AsicOptions, CriticalPath, Fabric, Library, Part, Resources, Workspace};
use anyhow::Result;
use design::internal::DesignRecord;
use serde::Serialize;
use std::{collections::BTreeMap, fmt, path::Path};

/// The families of FPGAs that the first release had.
#[deprecated(note = "use `Fabric`")]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// Lattice ECP5.
    Ecp5,
    /// Xilinx 7 series.
    Xilinx,
}

/// The figures that any run has. What its target cannot give is `None`.
#[deprecated(note = "use `Figures` of fpgen-api")]
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
pub struct Report {
    /// The core.
    pub top: String,
    /// The library or FPGA family.
    pub target: String,
    /// `flat` or `quick`.
    pub mode: &'static str,
    /// The bits sent in a frame of the code that the rates are for.
    pub e: usize,
    /// Its message bits.
    pub k: usize,
    /// The cycles from one frame to the next.
    pub cycles_per_frame: usize,
    /// All cells.
    pub cells: usize,
    /// The flip-flops among them.
    pub flip_flops: usize,
    /// The latches among them, which only rings have.
    pub latches: usize,
    /// The clock gates among them.
    pub clock_gates: usize,
    /// On an FPGA, its primitives.
    #[serde(flatten)]
    pub resources: Option<Resources>,
    /// The cells' area in µm².
    pub area_um2: Option<f64>,
    /// The area of `pes`, `nodes`, `delay_lines` (all storage) and `other`.
    pub breakdown: BTreeMap<&'static str, Part>,
    /// The shortest clock period.
    pub period_ps: Option<f64>,
    /// Its frequency.
    pub clock_mhz: Option<f64>,
    /// What limits it.
    pub critical_path: Option<CriticalPath>,
    /// Which model of the wires applies, in words.
    pub wire_model: Option<String>,
    /// Coded throughput at that clock.
    pub coded_gbps: Option<f64>,
    /// Information throughput.
    pub info_gbps: Option<f64>,
    /// Coded throughput over area.
    pub gbps_per_mm2: Option<f64>,
    /// Power at that clock.
    pub power_mw: Option<f64>,
    /// The part of it in flip-flops.
    pub flip_flop_power_mw: Option<f64>,
    /// Energy for a coded bit.
    pub pj_per_bit: Option<f64>,
    /// The frames on which the netlist matched the model, and which gave the switching activity.
    pub verified_frames: Option<usize>,
    /// Their Eb/N0 in dB.
    pub activity_ebn0_db: Option<f64>,
}

/// Builds one of `Report` and `Figures` from the other, by the fields that both have.
macro_rules! converted {
    ($from:ident as $to:ident) => {
        converted!($from as $to: top target mode e k cycles_per_frame cells flip_flops latches
            clock_gates resources area_um2 breakdown period_ps clock_mhz critical_path wire_model
            coded_gbps info_gbps gbps_per_mm2 power_mw flip_flop_power_mw pj_per_bit verified_frames
            activity_ebn0_db)
    };
    ($from:ident as $to:ident: $($field:ident)*) => {{
        let mut converted = $to::default();
        $(converted.$field = $from.$field.clone();)*
        converted
    }};
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = self;
        let figures = converted!(report as Figures);
        figures.write_cells(f)?;
        if let Some(resources) = self.resources {
            let Resources { luts, shift_register_luts, distributed_rams, block_rams } = resources;
            writeln!(f, "LUTs           {luts}, and {shift_register_luts} as shift registers")?;
            writeln!(f, "RAM            {distributed_rams} distributed, {block_rams} block")?;
        }
        figures.write_costs(f)
    }
}

/// The figures of a run for an FPGA.
#[deprecated(note = "use `Figures` of fpgen-api")]
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FpgaReport {
    /// The figures that any run has.
    #[serde(flatten)]
    pub report: Report,
    /// All LUTs as the vendor counts them, with shift registers and distributed RAM.
    pub total_luts: usize,
    /// The most LUTs on a path.
    pub lut_levels: usize,
    /// Block RAMs, in the vendor's tiles.
    pub block_ram_tiles: f64,
}

impl fmt::Display for FpgaReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = &self.report;
        let figures = Figures {
            total_luts: Some(self.total_luts),
            lut_levels: Some(self.lut_levels),
            block_ram_tiles: Some(self.block_ram_tiles),
            ..converted!(report as Figures)
        };
        figures.fmt(f)
    }
}

/// Synthesizes the design's core for an ASIC.
#[deprecated(note = "use `Synth` of fpgen-api")]
pub fn asic(work: &Workspace, options: &AsicOptions) -> Result<Report> {
    let figures = work.map_to_cells(options)?;
    Ok(converted!(figures as Report))
}

/// Synthesizes the design's core for an FPGA. On ECP5, `place_and_route` also finds its clock.
#[deprecated(note = "use `Synth` of fpgen-api")]
pub fn map_to_fpga(work: &Workspace, fabric: Fabric, place_and_route: bool) -> Result<FpgaReport> {
    let figures = work.map_to_luts(fabric, place_and_route)?;
    Ok(FpgaReport {
        report: converted!(figures as Report),
        total_luts: figures.total_luts.unwrap_or_default(),
        lut_levels: figures.lut_levels.unwrap_or_default(),
        block_ram_tiles: figures.block_ram_tiles.unwrap_or_default(),
    })
}

/// Synthesizes the design's core for an FPGA, and leaves out the vendor's totals.
#[deprecated(note = "use `Synth` of fpgen-api")]
pub fn fpga(work: &Workspace, family: Family, place_and_route: bool) -> Result<Report> {
    let fabric = if family == Family::Xilinx { Fabric::Xilinx } else { Fabric::Ecp5 };
    Ok(map_to_fpga(work, fabric, place_and_route)?.report)
}

impl Workspace {
    /// Loads the design in `directory`. With `keep`, the work stays in a new folder below that
    /// path. `progress` is told what is being done.
    #[deprecated(note = "use `Synth` of fpgen-api")]
    pub fn new(directory: &Path, keep: Option<&Path>, progress: fn(&str)) -> Result<Workspace> {
        Workspace::open(DesignRecord::load(directory)?, directory, None, keep, progress)
    }

    /// Counts the frames of a decoder that has retries at this Eb/N0.
    #[deprecated(note = "use `Synth` of fpgen-api")]
    pub fn at_ebn0(self, ebn0_db: Option<f64>) -> Result<Workspace> {
        if ebn0_db.is_none() {
            return Ok(self);
        }
        Ok(Workspace { workload: Workload::new(&self.design, &self.source, ebn0_db)?, ..self })
    }
}

/// The delay in ps and the area in µm² of one combinational module whose parameters are numbers.
#[deprecated(note = "use `measure_instance`")]
pub fn measure_block(
    library: &Library,
    module: &str,
    parameters: &[(&str, usize)],
) -> Result<(f64, f64)> {
    let parameters = Vec::from_iter(parameters.iter().map(|&(key, own)| (key, own.to_string())));
    crate::measure_instance(library, module, &parameters)
}
