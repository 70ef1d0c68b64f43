//! What a frame costs in energy in an unrolled decoder on ASAP7, as `fpgen synth` measures it.
//!
//! The constants are a least-squares fit to the runs of `docs/silicon.md`.

/// What an unrolled decoder consists of.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Parts {
    /// Its logic in µm², by the area model.
    pub logic_um2: f64,
    /// The bits in flip-flops.
    pub flip_flops: usize,
    /// The bits in rings of latches.
    pub latches: usize,
}

/// The pJ for a frame, of a µm² of logic and of a bit that moves on.
const LOGIC: f64 = 0.002;
const MOVE: f64 = 0.0004;
/// The pJ for a cycle, of a flip-flop's clock pin and of a bit in a ring.
const CLOCK: f64 = 0.0007;
const LATCH: f64 = 0.0003;
/// The pJ that a µm² leaks in a ps.
const LEAKAGE: f64 = 1e-7;

/// The pJ of a frame, when frames come every `interval` cycles.
pub fn frame(parts: Parts, area_um2: f64, period_ps: f64, interval: usize) -> f64 {
    let (flip_flops, latches) = (parts.flip_flops as f64, parts.latches as f64);
    let cycle = CLOCK * flip_flops + LATCH * latches + LEAKAGE * area_um2 * period_ps;
    LOGIC * parts.logic_um2 + MOVE * flip_flops + cycle * interval as f64
}
