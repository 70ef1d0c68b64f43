//! The limit on a 5G NR core's metric that keeps false alarms rare.
//!
//! In pure noise a path is as likely to be any word, so it passes r check bits with a chance of
//! 2^-r, whatever its metric is. The chance of a false alarm under a limit is therefore at most 2^-r
//! times the mean number of paths within that limit. That number is simulated, which takes 2^r times
//! fewer frames than waiting for false alarms would.

use crate::channel::{self, Awgn};
use crate::nr::Size;
use crate::{Arithmetic, Code, Decoder, Error, Result, operating_point, require};

/// The metric depends a little on the level of the noise, so a limit must hold at all of these. At
/// a fixed scale they are multiples of the noise at the code's operating point.
const FIXED_LEVELS: [f64; 4] = [0.5, 1.0, 2.0, 3.0];
/// With the core's own scale they are the RMS of the LLRs.
const OWN_LEVELS: [f64; 4] = [4.0, 6.0, 17.0, 48.0];

/// A level gets enough frames for so many paths within the limit, but no fewer and no more than
/// these.
const WANTED_PATHS: f64 = 400.0;
const FRAMES: [f64; 2] = [1000.0, 10_000.0];
/// A count is trusted once so many frames have added to it.
const FEWEST_HITS: usize = 25;
/// The standard errors that are added to a count.
const MARGIN: f64 = 2.0;

const METRICS: usize = 1 << u8::BITS;

/// The paths within one limit, over all frames so far.
#[derive(Clone, Copy, Default)]
struct Count {
    /// The frames that had any.
    hits: usize,
    paths: usize,
    /// The paths of a frame have similar metrics, so the error of the count follows from this.
    squares: usize,
}

impl Count {
    fn add_frame(&mut self, paths: usize) {
        self.hits += usize::from(paths > 0);
        self.paths += paths;
        self.squares += paths * paths;
    }

    /// The paths, on the safe side.
    fn at_most(self) -> f64 {
        self.paths as f64 + MARGIN * (self.squares as f64).sqrt()
    }
}

/// Decodes blocks of noise, and counts the paths within each limit.
fn count(decoder: &mut Decoder, size: Size, rms: f64, frames: usize) -> [Count; METRICS] {
    let mut counts = [Count::default(); METRICS];
    let mut random = channel::random(0, 0);
    let mut block = vec![0.0; size.block_e()];
    for _ in 0..frames {
        channel::whole_noise(rms as f32, &mut random, &mut block);
        let metrics = decoder.metrics_of_paths(&block);
        for (limit, count) in (0..=u8::MAX).zip(&mut counts) {
            count.add_frame(metrics.iter().filter(|&&metric| metric <= limit).count());
        }
    }
    counts
}

/// The most paths that are taken to lie within each limit.
///
/// Below the lowest count that is trusted, the curve is continued at the slope that it has there,
/// in the logarithm. The true curve only gets steeper, as the tail of a sum of many terms does.
fn continued(counts: &[Count; METRICS]) -> [f64; METRICS] {
    let lowest = counts.partition_point(|count| count.hits < FEWEST_HITS);
    let base = counts[lowest].at_most();
    let higher = (lowest..METRICS).find(|&limit| counts[limit].paths as f64 >= 4.0 * base);
    let ratio = higher.map_or(1.0, |limit| {
        libm::pow(base / counts[limit].paths as f64, 1.0 / (limit - lowest) as f64)
    });
    std::array::from_fn(|limit| match lowest.checked_sub(limit) {
        Some(steps) => (base * libm::pow(ratio, steps as f64)).max(counts[limit].paths as f64),
        None => counts[limit].at_most(),
    })
}

/// For each limit, the most paths within it that a block of noise has on average, at any level.
fn paths_within(code: &Code, size: Size, arithmetic: &Arithmetic, frames: usize) -> [f64; METRICS] {
    let sigma = Awgn::new(operating_point(code), code.rate()).sigma;
    let fixed = FIXED_LEVELS.map(|level| (false, level * sigma * f64::from(arithmetic.scale())));
    let own = OWN_LEVELS.map(|rms| (true, rms));
    let mut most = [0.0f64; METRICS];
    for (finds_scale, rms) in fixed.into_iter().chain(own) {
        let mut decoder = Decoder::fixed(code, arithmetic);
        if finds_scale {
            decoder.find_own_scale();
        }
        let paths = continued(&count(&mut decoder, size, rms, frames));
        for (most, paths) in most.iter_mut().zip(paths) {
            *most = most.max(paths / frames as f64);
        }
    }
    most
}

/// The highest limit on a 5G NR core's metric under which a frame of Gaussian noise passes with at
/// most this chance. It is 255 if the CRC is enough.
///
/// It holds at the core's own scale for an RMS from 4 to 48, and at the arithmetic's scale for half
/// to three times the noise of the code's operating point.
pub fn metric_limit(code: &Code, arithmetic: &Arithmetic, chance: f64) -> Result<u8> {
    require!(
        chance > 0.0 && chance < 1.0,
        "a chance of a false alarm of {chance} is not allowed: use a number between 0 and 1"
    );
    let has_metric = Decoder::fixed(code, arithmetic).metric().is_some();
    let size = code.chain().map(|chain| chain.size()).filter(|_| has_metric).ok_or(Error(
        "only a 5G NR core has a metric to limit: give --nr, and with --design a core that has m_axis_status".into(),
    ))?;

    // Each block of a frame must pass, and be within the limit.
    let blocks = size.blocks() as f64;
    let unchecked = if code.takes_any_rnti() { u16::BITS as usize } else { 0 };
    let words = f64::from(1 << (size.crc().bits() - unchecked));
    let allowed = libm::pow(chance, 1.0 / blocks) * words;
    if allowed >= arithmetic.paths() as f64 {
        return Ok(u8::MAX);
    }

    let frames = (WANTED_PATHS / allowed).clamp(FRAMES[0], FRAMES[1]) as usize;
    let paths = paths_within(code, size, arithmetic, frames);
    let good_limits = paths.iter().take_while(|&&own| own <= allowed).count();
    let least_chance = libm::pow(paths[0].min(arithmetic.paths() as f64) / words, blocks);
    require!(
        good_limits > 0,
        "no limit on the metric gives a chance of {chance:e}: this size has so little redundancy that noise passes with a metric of 0 with a chance of about {least_chance:.1e}; send more bits"
    );
    Ok((good_limits - 1) as u8)
}
