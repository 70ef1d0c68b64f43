//! Runs blocks of frames on all threads, until a limit is reached.

use crate::link::{BLOCK, Errors, LaneLink, Link, ScalarLink};
use crate::{InstructionSet, Point, Sampler, Shard, Tally};
use polar::channel::{self, Awgn};
use polar::{Arithmetic, Code, Decoder, Retries};
use rayon::prelude::*;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// Which decoder is simulated.
#[derive(Debug, Clone, Copy)]
pub enum Model<'a> {
    /// Floating point.
    Float,
    /// Floating point, with a list of so many paths: a number that [`polar::List::check_paths`]
    /// takes.
    FloatList(usize),
    /// Bit-exact, in SIMD lanes. A list is part of the arithmetic. The lanes have neither the list
    /// engine's forks nor all of 5G NR's chain; for those this is `Scalar`.
    Fixed(&'a Arithmetic),
    /// Bit-exact, on the golden decoder: the same statistics as `Fixed`, from other random numbers.
    Scalar(&'a Arithmetic),
    /// On the golden decoder, without the uniqueness circuit.
    MultiHot(&'a Arithmetic),
}

/// A point ends with the block of 512 frames that reaches `errors`, or after exactly `frames`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// Frame errors.
    pub errors: u64,
    /// Frames; at least 1.
    pub frames: u64,
}

/// A point, and the work that its frames took.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Counted {
    /// The point.
    pub tally: Tally,
    /// How often a frame was decoded, over all of them. Without retries that is once each.
    pub passes: u64,
}

/// What to simulate. The result depends on nothing else: not on the threads, nor on other points.
#[derive(Debug, Clone, Copy)]
pub struct Simulation<'a> {
    /// The code.
    pub code: &'a Code,
    /// The decoder.
    pub model: Model<'a>,
    /// When a point ends.
    pub limits: Limits,
    /// The seed.
    pub seed: u64,
}

/// One point of a simulation, and how it is run.
pub struct Run<'a> {
    /// Its Eb/N0 in dB.
    pub ebn0_db: f64,
    /// The decoder's retries, with the arithmetic that they were made for.
    pub retries: Option<(&'a Retries, &'a Arithmetic)>,
    /// The instructions of the lanes: one of [`InstructionSet::available`].
    pub set: InstructionSet,
    /// The share of the frames and of the errors that is run.
    pub shard: Shard,
    /// Sees the result so far several times a second, and ends the point by returning false.
    pub watch: Option<&'a mut dyn FnMut(&Point) -> bool>,
}

impl Run<'_> {
    /// A whole point without retries, on the fastest instructions.
    pub fn at(ebn0_db: f64) -> Self {
        Run { ebn0_db, retries: None, set: InstructionSet::best(), shard: Shard::ALL, watch: None }
    }
}

impl Counted {
    /// How often a frame was decoded, on average.
    #[doc(hidden)]
    pub fn mean_passes(&self) -> f64 {
        self.passes as f64 / self.tally.point.frames.max(1) as f64
    }
}

impl Simulation<'_> {
    /// The golden decoder of the model, and the arithmetic that its channel is rounded to.
    fn golden(&self) -> (Decoder, Option<&Arithmetic>) {
        match self.model {
            Model::Float => (Decoder::float(self.code), None),
            Model::FloatList(paths) => {
                (Decoder::float_list(self.code, paths).expect("a valid list"), None)
            }
            Model::Fixed(a) | Model::Scalar(a) => (Decoder::fixed(self.code, a), Some(a)),
            Model::MultiHot(a) => (Decoder::fixed(self.code, a).without_uniqueness(), Some(a)),
        }
    }

    /// Simulates one point, on rayon's current thread pool.
    #[doc(hidden)]
    pub fn run(&self, run: Run) -> Counted {
        let Run { ebn0_db, retries, set, .. } = run;
        let code = self.code;
        let channel = Awgn::new(ebn0_db, code.rate());
        let lanes = match (self.model, code.without_chain()) {
            (Model::Fixed(a), Some(bare)) if !a.is_serial() => {
                Some((bare, a, Sampler::scaled(channel, a.scale().into(), a.limit())))
            }
            _ => None,
        };
        let link = |_| -> Box<dyn Link> {
            if let Some((code, a, sampler)) = &lanes {
                return Box::new(LaneLink::new(code, a, retries.map(|own| own.0), sampler, set));
            }
            let (mut decoder, arithmetic) = self.golden();
            if let Some((retries, arithmetic)) = retries {
                decoder = decoder.with_retries(retries, arithmetic);
            }
            Box::new(ScalarLink { code, arithmetic, channel, decoder })
        };
        self.deal_out((0..rayon::current_num_threads()).map(link).collect(), run)
    }

    /// Deals out blocks to a link on each thread.
    fn deal_out(&self, mut links: Vec<Box<dyn Link + '_>>, run: Run) -> Counted {
        let Run { ebn0_db, shard, mut watch, .. } = run;
        let Simulation { code, limits, seed, .. } = *self;
        let mut repeats = 0;
        // From here on, blocks are counted among the share's own.
        let count = shard.blocks(limits.frames);
        let enough = limits.errors.div_ceil(shard.count());
        let frames_in = |block: u64| BLOCK.min(limits.frames - shard.block(block) * BLOCK);
        let stream = ((ebn0_db * 1e4).round() as i64 as u64) << 40;
        let mut point = Point { ebn0_db, ..Point::default() };
        let mut squares = 0.0;
        let mut first = 0;
        let mut round = links.len() as u64;
        loop {
            let started = Instant::now();
            let next = AtomicU64::new(first);
            let end = (first + round).min(count);
            let work = |link: &mut Box<dyn Link + '_>| -> Vec<(u64, Errors)> {
                let blocks = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let run = |block| {
                    let random = channel::random(seed, stream ^ shard.block(block));
                    (block, link.run(frames_in(block) as usize, random))
                };
                blocks.take_while(|&block| block < end).map(run).collect()
            };
            let mut results: Vec<_> = links.par_iter_mut().flat_map_iter(work).collect();
            // Blocks count in order, and those after the last one needed are thrown away.
            results.sort_unstable_by_key(|result| result.0);
            for (block, errors) in results {
                point.frames += frames_in(block);
                point.frame_errors += errors.frames;
                point.undetected_errors += errors.undetected;
                point.bit_errors += errors.bits;
                squares += errors.squares;
                repeats += errors.repeats;
                if point.frame_errors >= enough {
                    break;
                }
            }
            point = point.with_rates(code.k(), squares);
            let is_stopped = watch.as_mut().is_some_and(|watch| !watch(&point));
            if is_stopped || point.frame_errors >= enough || end == count {
                let tally = Tally { point, bit_error_squares: squares };
                return Counted { tally, passes: point.frames + repeats };
            }
            first = end;
            if started.elapsed() < Duration::from_millis(50) {
                round *= 2;
            }
        }
    }
}
