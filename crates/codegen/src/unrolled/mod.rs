//! The unrolled decoder: dedicated hardware for every edge and leaf, and its encoder.
//!
//! A design goes through four steps: `dataflow` builds a `graph`, `schedule` cuts it into stages,
//! `lines` adds the delay lines, and `emit` writes the Verilog. `search` tries the first three many times.

pub mod dataflow;
pub mod emit;
pub mod graph;
mod lines;
pub mod schedule;
mod search;

pub use design::{DelayLines, Hold, Ideas, Options, Settings, delay_model};

use crate::{bench::Bench, library::Module, package::Package};
use askama::Template;
use dataflow::{choices::Choices, encoder};
use design::{Architecture, CodeRecord, Design, Estimate, Extras, Forecast, Manifest, Naming};
use design::{Scheduled, Target, UnrolledRecord, check_name};
use emit::{Header, contract};
use lines::Lines;
use polar::{Arithmetic, Code, Retries, require};
use schedule::{Goal, Schedule};

#[derive(Template)]
#[template(path = "unrolled/axis.v")]
struct Axis<'a> {
    top: &'a str,
    llrs: usize,
    e: usize,
    k: usize,
    channel_bits: u32,
    latency: usize,
    interval: usize,
    has_crc: bool,
    has_retries: bool,
    /// How often a frame goes through the decoder if every try fails.
    most_passes: usize,
}

#[derive(Template)]
#[template(path = "unrolled/retry/top.v")]
struct Shell<'a> {
    top: &'a str,
    summary: &'a str,
    retries: &'a Retries,
    e: usize,
    k: usize,
    q: usize,
    latency: usize,
}

/// A decoder with its stages and its delay lines.
struct Decoder<'a> {
    code: &'a Code,
    arithmetic: &'a Arithmetic,
    settings: &'a Settings,
    schedule: Schedule,
    lines: Lines,
}

impl<'a> Decoder<'a> {
    fn new(
        code: &'a Code,
        arithmetic: &'a Arithmetic,
        settings: &'a Settings,
        searches: bool,
    ) -> Self {
        let (graph, schedule) = search::decoder(code, arithmetic, settings, searches);
        let lines = Lines::new(&graph, &schedule, &settings.options, settings.target);
        Decoder { code, arithmetic, settings, schedule, lines }
    }

    /// The sum of its parts, with the shell of any retries.
    fn scheduled(&self) -> Scheduled {
        let Decoder { code, arithmetic, settings, schedule, lines } = self;
        let mut own =
            lines.scheduled(schedule, settings.options.interval, code, arithmetic.paths());
        if settings.retries.is_some() {
            let (target, bits) = (settings.target, code.e() * arithmetic.channel_bits() as usize);
            let part = design::cost::Part::Retry { lanes: code.e(), q: arithmetic.channel_bits() };
            own.logic_um2 += target.size(target.cost(part).area);
            own.storage_um2 +=
                target.size(bits as f64 * target.storage(design::cost::Storage::Shift, 1));
            own.flip_flops += bits;
        }
        own
    }

    fn forecast(&self) -> Forecast {
        let own = self.scheduled();
        match self.settings.target.luts(own.logic_um2) {
            Some(luts) => {
                Forecast::of_luts(luts * own.sent, own.period_ps, own.latency, own.interval)
            }
            None => own.estimate().into(),
        }
    }

    /// The core; with retries, that is the pipeline and then its shell.
    fn modules(&self, top: &str, summary: &str) -> askama::Result<Vec<Module>> {
        let (code, latency, retries) = (self.code, self.schedule.latency(), &self.settings.retries);
        let module = &format!("{top}{}", if retries.is_some() { "_pipeline" } else { "" });
        let contract = &contract::decoder(code, self.arithmetic, self.settings, top, latency);
        let header =
            Header { top, module, contract, second_top: false, has_crc: code.crc().is_some() };
        let mut modules = vec![(module.clone(), emit::text(&self.lines, &self.schedule, &header)?)];
        if let Some(retries) = retries {
            let (e, k, q) = (code.e(), code.k(), self.arithmetic.channel_bits() as usize);
            modules.push((top.into(), Shell { top, summary, retries, e, k, q, latency }.render()?));
        }
        Ok(modules)
    }

    /// The encoder at the same clock, and its latency.
    fn encoder(&self, top: &str) -> askama::Result<(Module, usize)> {
        let (target, module) = (self.settings.target, &format!("{top}_encoder"));
        let graph = encoder::dataflow(self.code, target).graph;
        let schedule =
            schedule::schedule_for(&graph, Goal::Period(self.schedule.period_ps), target);
        let lines = Lines::new(&graph, &schedule, &Options::default(), target);
        let contract = &contract::encoder(top, schedule.latency());
        let header = Header { top, module, contract, second_top: true, has_crc: false };
        Ok(((module.clone(), emit::text(&lines, &schedule, &header)?), schedule.latency()))
    }

    fn wrapper(&self, top: &str, llrs: usize) -> askama::Result<Module> {
        let axis = Axis {
            top,
            llrs,
            e: self.code.e(),
            k: self.code.k(),
            channel_bits: self.arithmetic.channel_bits(),
            latency: self.schedule.latency(),
            interval: self.settings.options.interval,
            has_crc: self.code.crc().is_some(),
            has_retries: self.settings.retries.is_some(),
            most_passes: self.settings.retries.as_ref().map_or(1, Retries::most_passes),
        };
        Ok((format!("{top}_axis"), axis.render()?))
    }

    fn manifest(&self, naming: &Naming, llrs: usize, encoder_latency: usize) -> Manifest {
        let Decoder {
            code, arithmetic, settings: Settings { options, target, retries, .. }, ..
        } = self;
        let Forecast { estimate, luts, .. } = self.forecast();
        let record = UnrolledRecord {
            latency: self.schedule.latency(),
            interval: options.interval,
            encoder_latency,
            hold: Choices::new(options.hold, arithmetic).hold,
            delay_lines: options.delay_lines,
            register_bits: self.lines.register_bits(),
            estimated_period_ps: estimate.period_ps.round() as u32,
            estimated_area_um2: luts.is_none().then_some(estimate.area_um2.round() as u32),
            list: arithmetic.list().map(|list| list.paths),
            metric_bits: arithmetic.list().map(|list| list.metric_bits),
            levels: arithmetic.all_levels(code),
            code: CodeRecord::new(code),
            widths: arithmetic.widths(code),
        };
        let mut extras = Extras::default();
        extras.target = Some(*target).filter(|&own| own != Target::Asic);
        (extras.estimated_luts, extras.retries) =
            (luts.map(|own| own.round() as u32), retries.clone());
        Manifest::new(Design::new(naming, arithmetic, llrs, Architecture::Unrolled(record)), extras)
    }
}

fn settings(options: &Options, ideas: Ideas) -> Settings {
    let mut settings = Settings::from(options);
    settings.ideas = ideas;
    settings
}

/// The costs of the decoder that [`build`] would write. Unless it `searches`, this is a thousand times
/// faster, and gives a decoder that is somewhat larger.
pub fn forecast(
    code: &Code,
    arithmetic: &Arithmetic,
    settings: &Settings,
    searches: bool,
) -> Forecast {
    Decoder::new(code, arithmetic, settings, searches).forecast()
}

/// The sum of that decoder's parts, from which its forecast is made. On an FPGA the areas are in LUTs.
pub fn parts(code: &Code, arithmetic: &Arithmetic, settings: &Settings) -> Scheduled {
    Decoder::new(code, arithmetic, settings, true).scheduled()
}

/// As [`forecast`], for an ASIC without retries. Without ideas the search is left out.
pub fn estimate(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    ideas: Option<Ideas>,
) -> Estimate {
    forecast(code, arithmetic, &settings(options, ideas.unwrap_or_default()), ideas.is_some())
        .estimate
}

/// As [`build`], for an ASIC without retries.
pub fn generate(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    naming: &Naming,
) -> anyhow::Result<Package> {
    build(code, arithmetic, &options.into(), naming)
}

/// As [`generate`], trying only some ideas.
pub fn generate_with(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    ideas: Ideas,
    naming: &Naming,
) -> anyhow::Result<Package> {
    build(code, arithmetic, &settings(options, ideas), naming)
}

fn check(code: &Code, arithmetic: &Arithmetic, settings: &Settings) -> polar::Result<()> {
    settings.check(code.e())?;
    settings.retries.iter().try_for_each(|own| own.check(code, arithmetic.channel_bits()))?;
    require!(
        !arithmetic.is_serial(),
        "an unrolled decoder cannot decode as the list engine does: leave out --design, and give --list"
    );
    require!(
        !code.takes_any_rnti(),
        "an unrolled decoder checks one RNTI, and cannot take --rnti any: name the RNTI, or use fpgen nr"
    );
    let paths = arithmetic.paths();
    require!(paths <= 8, "an unrolled list of {paths} is not allowed: use 1, 2, 4 or 8");
    require!(
        code.blocks() == 1,
        "UCI with A = {} and E = {} has two blocks, and an unrolled decoder takes one: use fpgen nr",
        code.k(),
        code.e()
    );
    Ok(())
}

/// Generates the decoder of `code`, with everything that comes with it.
pub fn build(
    code: &Code,
    arithmetic: &Arithmetic,
    settings: &Settings,
    naming: &Naming,
) -> anyhow::Result<Package> {
    check_name(&naming.top)?;
    check(code, arithmetic, settings)?;
    let (top, decoder) = (naming.top.as_str(), Decoder::new(code, arithmetic, settings, true));
    let summary = contract::summary(code, arithmetic.paths(), settings.retries.as_ref());
    let llrs = settings.options.axis_llrs.unwrap_or(code.e().min(16));
    let (encoder, encoder_latency) = decoder.encoder(top)?;
    let tops =
        [decoder.modules(top, &summary)?, vec![encoder, decoder.wrapper(top, llrs)?]].concat();
    let manifest = decoder.manifest(naming, llrs, encoder_latency);
    let timing = [decoder.schedule.latency(), settings.options.interval];
    let bench = Bench::unrolled(code, arithmetic, settings.retries.as_ref(), timing)
        .render(&manifest.design)?;
    Package::assemble(manifest, tops, &summary, code, &bench)
}
