//! An unrolled decoder that has been cut into stages: what it costs, and its files.

use super::dataflow::{choices::Choices, encoder};
use super::depth;
use super::emit::{self, Header, contract};
use super::graph::Block;
use super::lines::Lines;
use super::schedule::{self, Goal, Schedule};
pub use super::search::Effort;
use super::search::{Pipeline, Search};
use crate::bench::Bench;
use crate::datasheet::{Pace, Subject};
use crate::library::Module;
use crate::package::DesignFiles;
use askama::Template;
use design::cost::{Part, Storage};
use design::internal::{DecoderCost, DesignRecord, Outline, Shaped, UnrollOptions};
use design::{Architecture, CodeRecord, Naming, Scheduled, UnrolledRecord, check_name};
use polar::internal::Monitor;
use polar::{Arithmetic, Code, Retries, require};

/// The default for the LLRs of a beat into the stream wrapper.
const LLRS: usize = 16;

/// An output of the core that goes with each beat of its message.
struct Side {
    /// Its names in the core and in the wrapper.
    core: &'static str,
    port: &'static str,
    /// Its width, in Verilog.
    bits: String,
}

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
    flip_bits: Option<usize>,
    sides: Vec<Side>,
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
    flip_bits: Option<usize>,
}

/// A decoder with its stages and its delay lines.
pub struct UnrolledDecoder<'a> {
    code: &'a Code,
    arithmetic: &'a Arithmetic,
    options: &'a UnrollOptions,
    schedule: Schedule,
    lines: Lines,
}

impl<'a> UnrolledDecoder<'a> {
    /// Builds the graph, and cuts it into stages.
    pub fn new(
        code: &'a Code,
        arithmetic: &'a Arithmetic,
        options: &'a UnrollOptions,
        effort: Effort,
    ) -> Self {
        let search = Search::new(code, arithmetic, options);
        let Pipeline { schedule, lines } = if options.target.is_fpga() {
            depth::fitted(&search, options, effort)
        } else {
            let goal = options.latency.map_or(Goal::Clock(usize::MAX), Goal::Latency);
            search.pipeline(goal, options, effort)
        };
        UnrolledDecoder { code, arithmetic, options, schedule, lines }
    }

    /// The sum of its parts, with the shell of any retries. On an FPGA the areas are in LUTs.
    pub fn parts(&self) -> Scheduled {
        let UnrolledDecoder { code, arithmetic, options, schedule, lines } = self;
        let mut parts = lines.scheduled(schedule, options.interval, code, arithmetic.paths());
        if options.retries.is_some() {
            let target = options.target;
            let frame_bits = code.e() * arithmetic.channel_bits() as usize;
            let shell = Part::Retry { lanes: code.e(), q: arithmetic.channel_bits() };
            parts.logic_um2 += target.size(target.cost(shell).area);
            parts.storage_um2 += target.size(frame_bits as f64 * target.storage(Storage::Shift, 1));
            parts.flip_flops += frame_bits;
        }
        parts
    }

    /// Its blocks, with its delay lines.
    pub fn blocks(&self) -> &[Block] {
        &self.lines.graph.blocks
    }

    /// On an FPGA, what the model needs to know of it.
    pub fn shaped(&self) -> Option<Shaped> {
        self.lines.shaped
    }

    /// What the models expect of it after synthesis.
    pub fn cost(&self) -> DecoderCost {
        let Some(shaped) = self.shaped() else { return self.parts().cost() };
        let latency = self.schedule.latency();
        DecoderCost::on_fpga(shaped.usage(), shaped.period_ps(), latency, self.options.interval)
    }

    fn flip_bits(&self) -> Option<usize> {
        self.options.monitor.as_ref().map(Monitor::bits)
    }

    /// The core; with retries, that is the pipeline and then its shell.
    fn modules(&self, top: &str, summary: &str) -> askama::Result<Vec<Module>> {
        let code = self.code;
        let latency = self.schedule.latency();
        let retries = &self.options.retries;
        let module = &format!("{top}{}", if retries.is_some() { "_pipeline" } else { "" });
        let contract = &contract::decoder(code, self.arithmetic, self.options, top, latency);
        let flip_bits = self.flip_bits();
        let has_crc = code.crc().is_some();
        let header = Header { top, module, contract, second_top: false, has_crc, flip_bits };
        let mut modules = vec![(module.clone(), emit::text(&self.lines, &self.schedule, &header)?)];
        if let Some(retries) = retries {
            let q = self.arithmetic.channel_bits() as usize;
            let shell =
                Shell { top, summary, retries, e: code.e(), k: code.k(), q, latency, flip_bits };
            modules.push((top.into(), shell.render()?));
        }
        Ok(modules)
    }

    /// The encoder at the same clock, and its latency.
    fn encoder(&self, top: &str) -> askama::Result<(Module, usize)> {
        let target = self.options.target;
        let graph = encoder::dataflow(self.code, target).graph;
        let schedule =
            schedule::schedule_for(&graph, Goal::Period(self.schedule.period_ps), target);
        let options = UnrollOptions { target, ..Default::default() };
        let lines = Lines::new(&graph, &schedule, &options, Outline::default());
        let module = &format!("{top}_encoder");
        let contract = &contract::encoder(top, schedule.latency());
        let header =
            Header { top, module, contract, second_top: true, has_crc: false, flip_bits: None };
        Ok(((module.clone(), emit::text(&lines, &schedule, &header)?), schedule.latency()))
    }

    fn wrapper(&self, top: &str, llrs: usize) -> askama::Result<Module> {
        let side = |core, port, bits: String| Side { core, port, bits };
        let sides = [
            self.flip_bits().map(|bits| side("out_flips", "m_axis_flips", bits.to_string())),
            self.options.retries.as_ref().map(|_| side("out_tag", "m_axis_tid", "TAG_BITS".into())),
            self.code.crc().map(|_| side("out_crc_ok", "m_axis_tuser", "1".into())),
        ];
        let axis = Axis {
            top,
            llrs,
            e: self.code.e(),
            k: self.code.k(),
            channel_bits: self.arithmetic.channel_bits(),
            latency: self.schedule.latency(),
            interval: self.options.interval,
            has_crc: self.code.crc().is_some(),
            has_retries: self.options.retries.is_some(),
            flip_bits: self.flip_bits(),
            sides: sides.into_iter().flatten().collect(),
            most_passes: self.options.retries.as_ref().map_or(1, Retries::most_passes),
        };
        Ok((format!("{top}_axis"), axis.render()?))
    }

    fn manifest(&self, naming: &Naming, llrs: usize, encoder_latency: usize) -> DesignRecord {
        let UnrolledDecoder { code, arithmetic, options, .. } = self;
        let cost = self.cost();
        let record = UnrolledRecord {
            latency: self.schedule.latency(),
            interval: options.interval,
            encoder_latency,
            hold: Choices::new(options.hold, arithmetic, options.target).hold,
            delay_lines: options.delay_lines,
            register_bits: self.lines.register_bits(),
            estimated_period_ps: cost.period_ps.round() as u32,
            estimated_area_um2: cost.usage.is_none().then_some(cost.area_um2.round() as u32),
            list: arithmetic.list().map(|list| list.paths),
            metric_bits: arithmetic.list().map(|list| list.metric_bits),
            levels: arithmetic.all_levels(code),
            code: CodeRecord::new(code),
            widths: arithmetic.widths(code),
        };
        let design = DesignRecord {
            retries: options.retries.clone(),
            flip_bits: self.flip_bits(),
            ..DesignRecord::new(naming, arithmetic, llrs, Architecture::Unrolled(record))
        };
        design.costing(&cost, options.target, options.budget.chip)
    }
}

/// Refuses what no unrolled decoder can do.
fn check(code: &Code, arithmetic: &Arithmetic, options: &UnrollOptions) -> polar::Result<()> {
    options.check(code.e())?;
    if let Some(retries) = &options.retries {
        retries.check(code, arithmetic.channel_bits())?;
    }
    require!(
        !arithmetic.is_serial(),
        "an unrolled decoder cannot decode as the list engine does: leave out --design, and give --list"
    );
    require!(
        !code.takes_any_rnti(),
        "an unrolled decoder checks one RNTI, and cannot take --rnti any: name the RNTI, or use fpgen nr"
    );
    require!(
        code.cell().is_none(),
        "an unrolled decoder gives PBCH's payload, and not the broadcast block: leave out --cell-id, or use fpgen nr"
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

impl DesignFiles {
    /// Generates the unrolled decoder of a code, with everything that comes with it.
    pub fn unrolled(
        code: &Code,
        arithmetic: &Arithmetic,
        options: &UnrollOptions,
        naming: &Naming,
    ) -> anyhow::Result<DesignFiles> {
        check_name(&naming.top)?;
        check(code, arithmetic, options)?;
        let top = naming.top.as_str();
        let decoder = UnrolledDecoder::new(code, arithmetic, options, Effort::Full);
        let summary = contract::summary(code, arithmetic.paths(), options.retries.as_ref());
        let llrs = options.axis_llrs.unwrap_or(code.e().min(LLRS));
        let (encoder, encoder_latency) = decoder.encoder(top)?;
        let mut tops = decoder.modules(top, &summary)?;
        tops.extend([encoder, decoder.wrapper(top, llrs)?]);
        let design = decoder.manifest(naming, llrs, encoder_latency);
        let timing = [decoder.schedule.latency(), options.interval];
        let bench = Bench::unrolled(code, arithmetic, options, timing);
        let bench = bench.render(&design)?;
        let pace = Pace { cycles: options.interval, is_exact: true };
        let costs = vec![(options.target, decoder.cost())];
        let subject =
            Subject { summary: &summary, code, arithmetic, pace, costs, pj_per_cycle: None };
        DesignFiles::assemble(design, tops, &subject, &bench)
    }
}
