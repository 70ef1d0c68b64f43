//! The result at one Eb/N0, with its confidence intervals.

use serde::{Deserialize, Serialize};

/// The normal quantile for 95% confidence.
const Z: f64 = 1.959_964;

/// Error rates at one Eb/N0. The intervals are for 95% confidence.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub struct Point {
    /// Eb/N0 in dB.
    pub ebn0_db: f64,
    /// Frames simulated.
    pub frames: u64,
    /// Frames with a wrong message bit.
    pub frame_errors: u64,
    /// Of those, the ones that no CRC flags.
    #[serde(default)]
    pub undetected_errors: u64,
    /// Wrong message bits.
    pub bit_errors: u64,
    /// The block error rate.
    pub bler: f64,
    /// The low end of its Wilson interval.
    pub bler_low: f64,
    /// The high end.
    pub bler_high: f64,
    /// The bit error rate.
    pub ber: f64,
    /// The low end of its interval, which allows for bit errors coming in bursts.
    pub ber_low: f64,
    /// The high end.
    pub ber_high: f64,
}

fn wilson(rate: f64, trials: f64) -> (f64, f64) {
    let spread = Z * Z / trials;
    let scale = 1.0 + Z * Z / trials;
    let half = (spread * rate * (1.0 - rate) + spread * spread / 4.0).sqrt();
    let low = if rate == 0.0 { 0.0 } else { (rate + spread / 2.0 - half) / scale };
    (low.min(rate), ((rate + spread / 2.0 + half) / scale).clamp(rate, 1.0))
}

impl Point {
    /// A BLER that is computed. It has no frames and no interval, and its BER is 0.
    pub fn predicted(ebn0_db: f64, bler: f64) -> Point {
        Point { ebn0_db, bler, bler_low: bler, bler_high: bler, ..Point::default() }
    }

    /// Such a point, with a BER that is computed too.
    pub fn with_predicted_ber(self, ber: f64) -> Point {
        Point { ber, ber_low: ber, ber_high: ber, ..self }
    }

    /// Works out the rates from the counts. `squares` sums each frame's wrong bits, squared.
    pub(crate) fn with_rates(self, k: usize, squares: f64) -> Point {
        if self.frames == 0 {
            return Point { bler_high: 1.0, ber_high: 1.0, ..self };
        }
        let frames = self.frames as f64;
        let bits = self.bit_errors as f64;
        let bler = self.frame_errors as f64 / frames;
        let ber = bits / frames / k as f64;
        let (bler_low, bler_high) = wilson(bler, frames);
        // A burst counts as one trial. With no error seen, it may be a whole frame.
        let burst = if self.bit_errors == 0 { k as f64 } else { squares / bits };
        let (ber_low, ber_high) = wilson(ber, frames * k as f64 / burst);
        Point { bler, bler_low, bler_high, ber, ber_low, ber_high, ..self }
    }
}
