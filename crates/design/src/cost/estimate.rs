//! What a whole decoder costs, by the models.

/// The estimate for one decoder on one code.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate {
    /// The core's area.
    pub area_um2: f64,
    /// Its shortest clock period.
    pub period_ps: f64,
    /// The cycles from a frame to its result.
    pub latency: usize,
    /// The cycles from one frame to the next.
    pub interval: usize,
    /// The energy of a frame, at full rate.
    pub pj_per_frame: f64,
}

impl Estimate {
    /// The latency in ns.
    pub fn latency_ns(&self) -> f64 {
        self.latency as f64 * self.period_ps / 1e3
    }

    /// The throughput, in frames of so many bits.
    pub fn gbps(&self, bits: usize) -> f64 {
        1e3 * bits as f64 / (self.interval as f64 * self.period_ps)
    }
}

/// The same on any target.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// On an FPGA it has no area and no energy.
    pub estimate: Estimate,
    /// The LUTs on an FPGA.
    pub luts: Option<f64>,
}

impl From<Estimate> for Forecast {
    fn from(estimate: Estimate) -> Forecast {
        Forecast { estimate, luts: None }
    }
}

impl Forecast {
    /// For an FPGA.
    pub fn of_luts(luts: f64, period_ps: f64, latency: usize, interval: usize) -> Forecast {
        let estimate = Estimate { area_um2: 0.0, period_ps, latency, interval, pj_per_frame: 0.0 };
        Forecast { estimate, luts: Some(luts) }
    }
}
