//! What no code can beat on the AWGN channel with binary inputs: the normal approximation of
//! Polyanskiy, Poor and Verdú, "Channel coding rate in the finite blocklength regime".

use polar::channel::{Awgn, tail};

/// The mean and the variance of the information in one use of the channel, in bits.
fn capacity_and_dispersion(sigma: f64) -> (f64, f64) {
    let mut weight = 0.0;
    let mut mean = 0.0;
    let mut square = 0.0;
    for noise in (-500..=500).map(|step| f64::from(step) / 50.0) {
        let llr = 2.0 * (1.0 + sigma * noise) / (sigma * sigma);
        let own = (-noise * noise / 2.0).exp();
        let bits = 1.0 - (1.0 + (-llr).exp()).log2();
        weight += own;
        mean += own * bits;
        square += own * bits * bits;
    }
    (mean / weight, (square / weight - (mean / weight).powi(2)).max(0.0))
}

/// The least Eb/N0 in dB at which some code sends `k` bits as `e`, with this BLER.
pub fn least_ebn0_db(k: usize, e: usize, bler: f64) -> f64 {
    let k = k as f64;
    let e = e as f64;
    let is_short = |hundredths: &i32| {
        let sigma = Awgn::new(f64::from(*hundredths) / 100.0, k / e).sigma;
        let (capacity, dispersion) = capacity_and_dispersion(sigma);
        tail((e * capacity - k + e.log2() / 2.0) / (e * dispersion).sqrt()) > bler
    };
    f64::from(Vec::from_iter(-3000..4000).partition_point(is_short) as i32 - 3000) / 100.0
}

#[cfg(test)]
mod tests {
    use super::least_ebn0_db;

    #[test]
    fn it_gives_the_known_limits() {
        // Shannon's limit for binary inputs at rate 1/2 is 0.187 dB.
        assert_eq!(least_ebn0_db(1 << 30, 1 << 31, 1e-3), 0.19);
        // A short block needs far more at the same rate.
        assert!((least_ebn0_db(64, 128, 1e-4) - 2.9).abs() < 0.1);
    }
}
