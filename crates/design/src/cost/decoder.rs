//! What a whole decoder costs, by the models.

use super::lut::usage::Usage;

/// The estimated cost of one decoder on one code.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DecoderCost {
    /// The core's area; 0 on an FPGA.
    pub area_um2: f64,
    /// What it takes of an FPGA, in whole LUTs and flip-flops and in halves of tiles.
    pub usage: Option<Usage>,
    /// Its shortest clock period.
    pub period_ps: f64,
    /// The cycles from a frame to its result.
    pub latency: usize,
    /// The cycles from one frame to the next.
    pub interval: usize,
    /// The energy of a frame, at full rate; 0 on an FPGA.
    pub pj_per_frame: f64,
}

impl DecoderCost {
    /// The cost of a decoder on an FPGA.
    pub fn on_fpga(usage: Usage, period_ps: f64, latency: usize, interval: usize) -> DecoderCost {
        let usage = Some(usage.rounded());
        DecoderCost { area_um2: 0.0, usage, period_ps, latency, interval, pj_per_frame: 0.0 }
    }

    /// The latency in ns.
    pub fn latency_ns(&self) -> f64 {
        self.latency as f64 * self.period_ps / 1e3
    }

    /// The throughput in Gb/s, if a frame has so many bits.
    pub fn gbps(&self, bits: usize) -> f64 {
        1e3 * bits as f64 / (self.interval as f64 * self.period_ps)
    }
}
