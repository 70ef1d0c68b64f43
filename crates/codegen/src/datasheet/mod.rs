//! A design's `DATASHEET.md`, with its plot of error rates.

mod figures;
mod rates;

pub(crate) use figures::Pace;

use askama::Template;
use design::internal::{DecoderCost, DesignRecord};
use design::{Architecture, Core, Engine, Target, UnrolledRecord};
use figures::Figure;
use polar::{Arithmetic, Code};
use rates::Rates;

/// What a datasheet needs besides the manifest. A core that takes many codes gives one of them.
pub(crate) struct Subject<'a> {
    /// What the design is, in a phrase.
    pub summary: &'a str,
    pub code: &'a Code,
    pub arithmetic: &'a Arithmetic,
    pub pace: Pace,
    /// What the models expect of it on each target that they cover.
    pub costs: Vec<(Target, DecoderCost)>,
    /// For a core that is built around RAMs, the pJ of a cycle on ASAP7 if those are flip-flops.
    pub pj_per_cycle: Option<f64>,
}

#[derive(Template)]
#[template(path = "package/datasheet.md")]
struct Datasheet<'a> {
    design: &'a DesignRecord,
    unrolled: Option<&'a UnrolledRecord>,
    recursive: Option<Core>,
    engine: Option<Engine>,
    subject: &'a Subject<'a>,
    figures: Vec<Figure>,
    rates: &'a Rates,
    /// With a monitor, the bits that it watches.
    watched_bits: Option<usize>,
    version: &'a str,
    command: &'a str,
    limit: u32,
}

/// The datasheet and its plot, each with its path. `command` is the one that made the design, as
/// text that is safe in a code block.
pub(crate) fn files(
    design: &DesignRecord,
    subject: &Subject,
    command: &str,
) -> anyhow::Result<[(String, String); 2]> {
    let rates = &Rates::new(subject.code, subject.arithmetic, design.retries.as_ref())?;
    let datasheet = Datasheet {
        design,
        unrolled: match &design.architecture {
            Architecture::Unrolled(record) => Some(record),
            Architecture::Recursive(_) | Architecture::Nr(_) => None,
        },
        recursive: design.core().ok(),
        engine: design.engine(),
        subject,
        figures: figures::of(design, subject),
        rates,
        watched_bits: design.monitor()?.map(|monitor| monitor.watched_bits()),
        version: crate::package::VERSION,
        command,
        limit: subject.arithmetic.limit(),
    };
    Ok([("DATASHEET.md".into(), datasheet.render()?), ("error_rates.svg".into(), rates.svg()?)])
}
