//! Error rates over AWGN, by Monte Carlo simulation.

use crate::choose::Fixed;
use crate::words::{self, variants};
use crate::{Code, Result, threads};
use bler::{InstructionSet, Limits, Model, Point, Shard, Tally, internal::Run};
use derive_setters::Setters;
use polar::{Arithmetic, Retries, require};

/// The most frames, or errors, of a point.
const MOST_FRAMES: u64 = 100_000_000_000_000;
/// The errors that end a point, unless it is run in shares.
const USUAL_ERRORS: u64 = 200;

/// A positive whole number, which may be written as 1e6.
fn count(text: &str) -> std::result::Result<u64, String> {
    let fits = |number: &f64| (1.0..=MOST_FRAMES as f64).contains(number) && number.fract() == 0.0;
    let number = text.parse().ok().filter(fits);
    number
        .map(|number| number as u64)
        .ok_or(format!("use a whole number from 1 to {MOST_FRAMES:e}"))
}

/// The options of `fpgen bler` that say how to simulate.
#[derive(clap::Args, Setters, Debug, Clone)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct Simulation {
    /// End a point after so many frame errors [default: 200; with --shard, no limit]
    #[arg(long, value_parser = count)]
    errors: Option<u64>,
    /// End a point after so many frames
    #[arg(long, alias = "max-frames", default_value = "1e8", value_parser = count)]
    frames: u64,
    /// Run only share I of N, of the frames and of the errors; `fpgen merge` adds the shares up
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Decode in floating point
    #[arg(long, conflicts_with_all = ["scalar", "no_uniqueness"])]
    float: bool,
    /// Use the scalar golden decoder, not the SIMD one
    #[arg(long, conflicts_with = "no_uniqueness")]
    scalar: bool,
    /// Leave the uniqueness circuit out of the SPC nodes (in the scalar model)
    #[arg(long)]
    no_uniqueness: bool,
    /// Threads; the result does not depend on them [default: all cores]
    #[arg(long, value_name = "T", value_parser = threads::count())]
    threads: Option<u16>,
    /// The vector instructions; the result does not depend on them [default: the fastest]
    #[arg(long, value_name = "SET", value_parser = variants::<InstructionSet>())]
    simd: Option<InstructionSet>,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
}

/// The error rates at one Eb/N0.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Rates {
    /// The counts, the rates and their intervals.
    pub tally: Tally,
    /// With retries, how often a frame was decoded on average.
    pub passes: Option<f64>,
}

impl Rates {
    /// A BLER from [`Code::predict`], as a point that has no frames.
    pub fn predicted(ebn0_db: f64, bler: f64) -> Rates {
        let tally = Tally { point: Point::predicted(ebn0_db, bler), bit_error_squares: 0.0 };
        Rates { tally, passes: None }
    }
}

/// A simulation of one code, with its threads.
pub struct Simulator<'a> {
    pub(crate) code: &'a Code,
    own: bler::Simulation<'a>,
    retries: Option<(&'a Retries, &'a Arithmetic)>,
    set: InstructionSet,
    shard: Shard,
    pool: rayon::ThreadPool,
}

impl Default for Simulation {
    fn default() -> Simulation {
        words::defaults()
    }
}

impl Simulation {
    /// From a line such as `--errors 100 --seed 7`.
    pub fn parse(line: &str) -> Result<Simulation> {
        words::parse(line)
    }

    /// Refuses what the methods can set, but the command line would not take.
    fn check(&self) -> Result<()> {
        for (option, value) in [("--errors", self.errors.unwrap_or(1)), ("--frames", self.frames)] {
            require!(
                (1..=MOST_FRAMES).contains(&value),
                "{option} {value} is not allowed: use 1 to {MOST_FRAMES}"
            );
        }
        words::check_conflicts::<Simulation>(&[
            ("float", self.float),
            ("scalar", self.scalar),
            ("no_uniqueness", self.no_uniqueness),
        ])
    }
}

impl Code {
    /// Gets ready to simulate. The results depend on the seed and not on the threads.
    pub fn simulator(&self, options: &Simulation) -> Result<Simulator<'_>> {
        options.check()?;
        let set = options.simd.unwrap_or_else(InstructionSet::best);
        let paths = self.list();
        require!(
            InstructionSet::available().any(|own| own == set),
            "--simd {set} is not allowed: this processor lacks it"
        );
        require!(
            !options.no_uniqueness || paths == 1,
            "--no-uniqueness is for one path, not a list of {paths}"
        );
        let fixed = (!options.float || self.retries() > 0).then(|| self.fixed()).transpose()?;
        let model = match fixed.map(|fixed| &fixed.arithmetic) {
            Some(arithmetic) if options.no_uniqueness => Model::MultiHot(arithmetic),
            Some(arithmetic) if options.scalar => Model::Scalar(arithmetic),
            Some(arithmetic) if !options.float => Model::Fixed(arithmetic),
            _ => Model::FloatList(paths),
        };
        let errors =
            options.errors.unwrap_or(if options.shard.is_some() { u64::MAX } else { USUAL_ERRORS });
        let limits = Limits { errors, frames: options.frames };
        Ok(Simulator {
            code: self,
            own: bler::Simulation { code: self.parts(), model, limits, seed: options.seed },
            retries: fixed
                .and_then(|Fixed { arithmetic, retries }| Some((retries.as_ref()?, arithmetic))),
            set,
            shard: options.shard.unwrap_or(Shard::ALL),
            pool: threads::asked(options.threads)?,
        })
    }
}

impl Simulator<'_> {
    /// Simulates one Eb/N0 in dB. Several times a second `watch` sees the point so far and the
    /// share of the work that is done. It ends the point early by returning false.
    pub fn run(
        &self,
        ebn0_db: f64,
        mut watch: impl FnMut(&Point, f64) -> bool + Send,
    ) -> Result<Rates> {
        polar::channel::check_ebn0("Eb/N0", ebn0_db)?;
        let Limits { errors, frames } = self.own.limits;
        let shard = self.shard;
        let mut watch = |point: &Point| {
            let done = (point.frame_errors as f64 / errors as f64)
                .max(point.frames as f64 / frames as f64);
            watch(point, done * shard.count() as f64)
        };
        let Simulator { retries, set, .. } = *self;
        let run = || self.own.run(Run { ebn0_db, retries, set, shard, watch: Some(&mut watch) });
        let counted = self.pool.install(run);
        Ok(Rates { tally: counted.tally, passes: retries.map(|_| counted.mean_passes()) })
    }

    /// The code and its decoder in a line, for a plot's legend.
    pub fn label(&self) -> String {
        let code = self.code;
        let is_soft = code.parts().leaves().iter().any(|leaf| leaf.kind.is_soft());
        let precision = match self.own.model {
            Model::Float | Model::FloatList(_) => "floating point".into(),
            Model::MultiHot(own) => format!("{} bits, no uniqueness", own.channel_bits()),
            Model::Fixed(own) | Model::Scalar(own) => format!("{} bits", own.channel_bits()),
        };
        let soft = if is_soft { ", soft nodes" } else { "" };
        format!("({},{}) {}{soft}{}, {precision}", code.e(), code.k(), code.origin(), code.checks())
    }

    /// A text that two simulations of a code share only if they have the same decoder.
    pub fn decoder_id(&self) -> String {
        let retries = self.retries.map(|own| format!("{:?}", own.0)).unwrap_or_default();
        let any = if self.code.parts().takes_any_rnti() { " any RNTI" } else { "" };
        format!("{:?}{retries}{any}", self.own.model)
    }

    /// Its seed.
    pub fn seed(&self) -> u64 {
        self.own.seed
    }

    /// The most frames of a point, over all shares.
    pub fn most_frames(&self) -> u64 {
        self.own.limits.frames
    }

    /// The number of its share, from 1, and how many there are.
    pub fn share(&self) -> [u64; 2] {
        [self.shard.number(), self.shard.count()]
    }
}
