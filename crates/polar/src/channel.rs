//! The AWGN channel, one real dimension a bit. Bit 0 is sent as +1.

use crate::{Result, require};
use rand::{Rng, SeedableRng};
use rand_distr::{Distribution, StandardNormal};

/// The random number generator of every simulation.
pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The generator for one of the independent streams of a seed.
pub fn random(seed: u64, stream: u64) -> Random {
    Random::seed_from_u64(Random::seed_from_u64(seed).next_u64() ^ stream)
}

/// Fills `bits` with random zeros and ones.
pub fn random_bits(random: &mut Random, bits: &mut [u8]) {
    for chunk in bits.chunks_mut(64) {
        let word = random.next_u64();
        chunk.iter_mut().enumerate().for_each(|(i, bit)| *bit = (word >> i & 1) as u8);
    }
}

/// Fills `llrs` with Gaussian noise that has this RMS, rounded to whole numbers.
pub fn whole_noise(rms: f32, random: &mut Random, llrs: &mut [f32]) {
    llrs.fill_with(|| (rms * Distribution::<f32>::sample(&StandardNormal, random)).round());
}

/// The chance that a standard normal variable exceeds `x`.
pub fn tail(x: f64) -> f64 {
    0.5 * libm::erfc(x / std::f64::consts::SQRT_2)
}

/// Refuses an Eb/N0 that is no number, or absurd. `name` is what the user called it.
pub fn check_ebn0(name: &str, db: f64) -> Result<()> {
    require!((-30.0..=40.0).contains(&db), "{name} {db} is not allowed: use -30 to 40 dB");
    Ok(())
}

/// A channel with a given noise.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Awgn {
    /// The standard deviation of the noise on a symbol of ±1.
    pub sigma: f64,
}

impl Awgn {
    /// The channel at an Eb/N0 in dB, for a code of this rate.
    pub fn new(ebn0_db: f64, rate: f64) -> Awgn {
        Awgn { sigma: libm::sqrt(0.5 / (rate * libm::exp10(ebn0_db / 10.0))) }
    }

    /// The mean magnitude of what is received.
    pub fn mean_magnitude(&self) -> f64 {
        let ratio = 1.0 / self.sigma;
        let density = libm::exp(-0.5 * ratio * ratio) / libm::sqrt(std::f64::consts::TAU);
        1.0 - 2.0 * tail(ratio) + 2.0 * self.sigma * density
    }

    /// Writes `scale` times what is received for each bit.
    pub fn transmit(&self, bits: &[u8], scale: f32, random: &mut Random, received: &mut [f32]) {
        // Apart from the drawing, the arithmetic vectorises.
        let mut local = random.clone();
        received.fill_with(|| StandardNormal.sample(&mut local));
        *random = local;
        for (out, &bit) in received.iter_mut().zip(bits) {
            *out = scale * (1.0 - 2.0 * f32::from(bit) + self.sigma as f32 * *out);
        }
    }

    /// The chance of each LLR from −`limit` to `limit`, when +1 is sent, scaled and rounded.
    pub fn levels_at(&self, scale: f64, limit: u32) -> Vec<f64> {
        let limit = limit as i32;
        let edge = |level: i32| match level {
            _ if level < -limit => f64::NEG_INFINITY,
            _ if level >= limit => f64::INFINITY,
            _ => ((f64::from(level) + 0.5) / scale - 1.0) / self.sigma,
        };
        // Each difference is taken in the nearer tail, which keeps the tiny ones exact.
        let between = |low: f64, high: f64| {
            if high <= 0.0 { tail(-high) - tail(-low) } else { tail(low) - tail(high) }
        };
        (-limit..=limit).map(|level| between(edge(level - 1), edge(level))).collect()
    }
}
