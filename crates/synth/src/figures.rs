//! What a run measured.

use crate::{Load, Workspace};
use serde::Serialize;
use std::{collections::BTreeMap, fmt};

/// A part's area.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Part {
    /// In µm².
    pub area_um2: f64,
    /// As a share of the whole.
    pub share: f64,
}

/// The slowest path.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct CriticalPath {
    /// The register or port where it starts.
    pub from: String,
    /// Where it ends.
    pub to: String,
    /// The cell pins that OpenSTA lists on it.
    pub pins: usize,
}

/// What an FPGA design takes, besides flip-flops.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct Resources {
    /// LUTs for logic.
    pub luts: usize,
    /// LUTs that are shift registers.
    pub shift_register_luts: usize,
    /// Distributed RAM primitives.
    pub distributed_rams: usize,
    /// Block RAMs.
    pub block_rams: usize,
}

/// The figures of one run. What its target cannot give is `None`.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[non_exhaustive]
pub struct Figures {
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
    /// On an FPGA, all LUTs as the vendor counts them, with shift registers and distributed RAM.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total_luts: Option<usize>,
    /// On an FPGA, the most LUTs on a path.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lut_levels: Option<usize>,
    /// On an FPGA, the block RAMs in the vendor's tiles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub block_ram_tiles: Option<f64>,
    /// On an FPGA, the program that mapped it, with its version, on which the counts depend.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mapped_by: Option<String>,
    /// With retries, the link that the rates are counted on.
    #[serde(flatten)]
    pub load: Option<Load>,
}

impl Figures {
    /// As the JSON of `fpgen synth --json`.
    pub fn to_json(&self) -> String {
        formats::tidy_json(self).expect("its keys are strings")
    }

    pub(crate) fn new(
        work: &Workspace,
        target: &str,
        mode: &'static str,
        cells: usize,
        flip_flops: usize,
    ) -> Figures {
        let top = work.workload.device.module.clone();
        let code = &work.workload.code;
        let cycles_per_frame = work.workload.cycles_a_frame();
        Figures {
            top,
            target: target.into(),
            mode,
            e: code.e(),
            k: code.k(),
            cycles_per_frame,
            cells,
            flip_flops,
            load: work.workload.load,
            ..Figures::default()
        }
    }

    pub(crate) fn counted(
        work: &Workspace,
        target: &str,
        mode: &'static str,
        counts: &[(String, usize)],
        is_flip_flop: fn(&str) -> bool,
    ) -> Figures {
        let flip_flops = counts.iter().filter(|row| is_flip_flop(&row.0)).map(|row| row.1).sum();
        Figures::new(work, target, mode, counts.iter().map(|row| row.1).sum(), flip_flops)
    }

    pub(crate) fn clocked(self, work: &Workspace, period_ps: f64) -> Figures {
        let gbps =
            |bits: usize| Some(1e3 * bits as f64 / (period_ps * work.workload.mean_cycles()));
        Figures {
            period_ps: Some(period_ps),
            clock_mhz: Some(1e6 / period_ps),
            coded_gbps: gbps(self.e),
            info_gbps: gbps(self.k),
            ..self
        }
    }
}

/// The parts of the text.
impl Figures {
    pub(crate) fn write_cells(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "design         {} on {}, {}", self.top, self.target, self.mode)?;
        writeln!(f, "cells          {}\nflip-flops     {}", self.cells, self.flip_flops)?;
        if self.latches > 0 {
            writeln!(
                f,
                "latches        {}, behind {} clock gates",
                self.latches, self.clock_gates
            )?;
        }
        Ok(())
    }

    pub(crate) fn write_costs(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(area) = self.area_um2 {
            writeln!(f, "area           {area:.0} µm²")?;
        }
        for (name, Part { area_um2, share }) in &self.breakdown {
            writeln!(
                f,
                "  {:12} {area_um2:.0} µm², {:.0}%",
                name.replace('_', " ").replace("pes", "PEs"),
                100.0 * share
            )?;
        }
        if let (Some(ps), Some(coded), Some(info)) =
            (self.period_ps, self.coded_gbps, self.info_gbps)
        {
            writeln!(f, "clock          {ps:.0} ps, {:.0} MHz", 1e6 / ps)?;
            if let Some(CriticalPath { from, to, .. }) = &self.critical_path {
                writeln!(f, "critical path  from {from} to {to}")?;
            }
            let Figures { e, k, cycles_per_frame, .. } = self;
            writeln!(
                f,
                "throughput     {coded:.2} Gb/s coded, {info:.2} Gb/s information: ({e},{k}), interval {cycles_per_frame}"
            )?;
        }
        if let (Some(density), Some(mw)) = (self.gbps_per_mm2, self.power_mw) {
            writeln!(f, "per area       {density:.0} Gb/s/mm²\npower          {mw:.1} mW")?;
        }
        if let (Some(pj), Some(frames)) = (self.pj_per_bit, self.verified_frames) {
            let digits = if pj < 0.1 { 4 } else { 3 };
            let quick = self.period_ps.is_none();
            let note = if quick { ", without leakage; a flat run gives the clock" } else { "" };
            writeln!(f, "energy         {pj:.digits$} pJ/bit{note}")?;
            writeln!(
                f,
                "netlist        equal to the model on {frames} noisy frames, with an ideal clock"
            )?;
        }
        if let Some(model) = &self.wire_model {
            writeln!(f, "wire model     {model}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_cells(f)?;
        self.write_costs(f)?;
        if let Some((luts, levels)) = self.total_luts.zip(self.lut_levels) {
            let by = self.mapped_by.as_ref().map(|tool| format!(", by {tool}")).unwrap_or_default();
            writeln!(f, "LUTs           {luts} in all, and {levels} on the longest path{by}")?;
        }
        if let Some(tiles) = self.block_ram_tiles {
            writeln!(f, "block RAM      {tiles} tiles")?;
        }
        self.load.map_or(Ok(()), |load| load.fmt(f))
    }
}
