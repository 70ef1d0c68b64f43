//! What a run measured.

use crate::Workspace;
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
    /// And the clock gates.
    pub clock_gates: usize,
    /// On an FPGA.
    #[serde(flatten)]
    pub resources: Option<Resources>,
    /// The cells' area in µm².
    pub area_um2: Option<f64>,
    /// That of `pes`, `nodes`, `delay_lines` (all storage) and `other`.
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

impl Report {
    pub(crate) fn new(
        work: &Workspace,
        target: &str,
        mode: &'static str,
        cells: usize,
        flip_flops: usize,
    ) -> Report {
        let (top, code, cycles_per_frame) =
            (work.design.top.clone(), &work.workload.code, work.workload.cycles_a_frame());
        Report {
            top,
            target: target.into(),
            mode,
            e: code.e(),
            k: code.k(),
            cycles_per_frame,
            cells,
            flip_flops,
            ..Report::default()
        }
    }

    pub(crate) fn counted(
        work: &Workspace,
        target: &str,
        mode: &'static str,
        counts: &[(String, usize)],
        is_flip_flop: fn(&str) -> bool,
    ) -> Report {
        let flip_flops = counts.iter().filter(|row| is_flip_flop(&row.0)).map(|row| row.1).sum();
        Report::new(work, target, mode, counts.iter().map(|row| row.1).sum(), flip_flops)
    }

    pub(crate) fn clocked(self, work: &Workspace, period_ps: f64) -> Report {
        let gbps =
            |bits: usize| Some(1e3 * bits as f64 / (period_ps * work.workload.mean_cycles()));
        Report {
            period_ps: Some(period_ps),
            clock_mhz: Some(1e6 / period_ps),
            coded_gbps: gbps(self.e),
            info_gbps: gbps(self.k),
            ..self
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "design         {} on {}, {}", self.top, self.target, self.mode)?;
        writeln!(f, "cells          {}\nflip-flops     {}", self.cells, self.flip_flops)?;
        if self.latches > 0 {
            writeln!(
                f,
                "latches        {}, behind {} clock gates",
                self.latches, self.clock_gates
            )?;
        }
        if let Some(Resources { luts, shift_register_luts, distributed_rams, block_rams }) =
            self.resources
        {
            writeln!(f, "LUTs           {luts}, and {shift_register_luts} as shift registers")?;
            writeln!(f, "RAM            {distributed_rams} distributed, {block_rams} block")?;
        }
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
            let Report { e, k, cycles_per_frame, .. } = self;
            writeln!(
                f,
                "throughput     {coded:.2} Gb/s coded, {info:.2} Gb/s information: ({e},{k}), interval {cycles_per_frame}"
            )?;
        }
        if let (Some(density), Some(mw)) = (self.gbps_per_mm2, self.power_mw) {
            writeln!(f, "per area       {density:.0} Gb/s/mm²\npower          {mw:.1} mW")?;
        }
        if let (Some(pj), Some(frames)) = (self.pj_per_bit, self.verified_frames) {
            let (digits, quick) = (if pj < 0.1 { 4 } else { 3 }, self.period_ps.is_none());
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
