//! What a whole unrolled decoder costs on ASAP7, from the sum of its blocks.
//!
//! The constants are a least-squares fit to 39 flat runs of `fpgen synth`, with N from 32 to 1024. No
//! choice of the generator depends on them.

use crate::Estimate;

/// A decoder with its schedule, as the area and delay models see it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scheduled {
    /// Its logic.
    pub logic_um2: f64,
    /// Its registers and delay lines.
    pub storage_um2: f64,
    /// The bits in flip-flops.
    pub flip_flops: usize,
    /// The bits in rings of latches.
    pub latches: usize,
    /// Its longest stage.
    pub period_ps: f64,
    /// Its stages.
    pub latency: usize,
    /// The cycles from one frame to the next.
    pub interval: usize,
    /// Whether its LLRs are on unary buses.
    pub is_unary: bool,
    /// Whether it has more than one path.
    pub has_list: bool,
    /// The share of its mother code that is sent, at most 1.
    pub sent: f64,
}

/// The pJ of a µm² of logic in a frame, and of a flip-flop and of a latch in a cycle.
const LOGIC: f64 = 1.585e-3;
const FLIP_FLOP: f64 = 1.092e-3;
const LATCH: f64 = 3.83e-4;
/// The pJ that a µm² leaks in a ps.
const LEAKAGE: f64 = 2.1e-8;

impl Scheduled {
    /// The mapper copies unary logic to shorten the critical paths. In a few long stages nearly all
    /// paths are critical.
    fn growth(&self) -> f64 {
        let few_stages = if self.has_list { 0.518 } else { 0.326 } / self.latency as f64;
        let growth = 1.078 + few_stages + 0.107 * (self.period_ps / 780.0).ln();
        if self.is_unary { growth } else { 1.0 }
    }

    /// Its costs after synthesis.
    pub fn estimate(&self) -> Estimate {
        let (logic, Scheduled { latency, interval, .. }) = (self.logic_um2 * self.growth(), *self);
        let area_um2 = logic + self.storage_um2;
        // The slowest of many paths is slower than that of a few.
        let period_ps = self.period_ps * (0.966 + 0.0266 * (self.logic_um2.max(50.0) / 1e3).ln());
        let storage = FLIP_FLOP * self.flip_flops as f64 + LATCH * self.latches as f64;
        let cycle = storage + LEAKAGE * area_um2 * period_ps;
        let pj_per_frame = LOGIC * logic + cycle * interval as f64;
        // An LLR that is not sent is a constant, and synthesis removes what it would have needed.
        let (area_um2, pj_per_frame) = (area_um2 * self.sent, pj_per_frame * self.sent.powf(0.75));
        Estimate { area_um2, period_ps, latency, interval, pj_per_frame }
    }
}
