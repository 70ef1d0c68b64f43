//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.

use crate::internal::Run;
use crate::{Axes, Counted, Curve, InstructionSet, Line, Point, Sampler, Shard, Simulation, Tally};
use polar::channel::Awgn;
use polar::{Arithmetic, Retries};

/// Each of these simulates one Eb/N0, on rayon's current thread pool. A `watch` sees the result so
/// far several times a second, and ends the point by returning false.
impl Simulation<'_> {
    /// Simulates a point.
    #[deprecated(note = "use `Code::simulator` of fpgen-api")]
    pub fn point(&self, ebn0_db: f64) -> Point {
        self.run(Run::at(ebn0_db)).tally.point
    }

    /// Simulates a point that can be watched.
    #[deprecated(note = "use `Code::simulator` of fpgen-api")]
    pub fn watched_point(&self, ebn0_db: f64, mut watch: impl FnMut(&Point) -> bool) -> Point {
        self.run(Run { watch: Some(&mut watch), ..Run::at(ebn0_db) }).tally.point
    }

    /// Simulates a point, with the lanes on one of [`InstructionSet::available`].
    #[deprecated(note = "use `Code::simulator` of fpgen-api")]
    pub fn point_on(
        &self,
        set: InstructionSet,
        ebn0_db: f64,
        mut watch: impl FnMut(&Point) -> bool,
    ) -> Point {
        self.run(Run { set, watch: Some(&mut watch), ..Run::at(ebn0_db) }).tally.point
    }

    /// Simulates a share of a point's frames and errors.
    #[deprecated(note = "use `Code::simulator` of fpgen-api")]
    pub fn share_on(
        &self,
        set: InstructionSet,
        shard: Shard,
        ebn0_db: f64,
        mut watch: impl FnMut(&Point) -> bool,
    ) -> Tally {
        self.run(Run { set, shard, watch: Some(&mut watch), ..Run::at(ebn0_db) }).tally
    }

    /// Simulates a share of a point for a decoder that may have retries. They come with the
    /// arithmetic that they were made for.
    #[deprecated(note = "use `Code::simulator` of fpgen-api")]
    pub fn with_retries(
        &self,
        retries: Option<(&Retries, &Arithmetic)>,
        set: InstructionSet,
        shard: Shard,
        ebn0_db: f64,
        mut watch: impl FnMut(&Point) -> bool,
    ) -> Counted {
        self.run(Run { ebn0_db, retries, set, shard, watch: Some(&mut watch) })
    }
}

impl Sampler {
    /// For symbols that are multiplied by a whole `scale`, rounded, and saturated at ±`limit`.
    #[deprecated(note = "use `Sampler::scaled`")]
    pub fn new(channel: Awgn, scale: u32, limit: u32) -> Sampler {
        Sampler::scaled(channel, scale.into(), limit)
    }
}

/// Draws BLER against Eb/N0, with the confidence intervals as bars.
#[deprecated(note = "use `plot_lines`, or `Drawing` of fpgen-api")]
pub fn plot(curves: &[Curve]) -> anyhow::Result<String> {
    let lines = curves.iter().map(|curve| Line::new(curve, Axes::default(), 0.0));
    crate::plot_lines(&Vec::from_iter(lines), Axes::default())
}
