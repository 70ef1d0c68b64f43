//! The unrolled decoder: dedicated hardware for every edge and leaf, and its encoder.

mod binary;
mod choices;
pub mod dataflow;
mod datapath;
pub mod emit;
mod encoder;
mod fork;
pub mod graph;
mod lines;
mod list;
mod message;
mod nr_checks;
mod order;
mod paths;
mod recovery;
pub mod schedule;
mod search;
mod unary;
mod word;

pub use design::{DelayLines, Hold, Ideas, Options, delay_model};

use crate::{bench::Bench, package::Package};
use askama::Template;
use design::{Architecture, CodeRecord, Design, Estimate, Naming, UnrolledRecord, check_name};
use polar::{Arithmetic, Code, require};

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
}

/// The costs of the decoder that [`generate_with`] would write. Without ideas the search is left out,
/// which is a thousand times faster, and gives a decoder that is somewhat larger.
pub fn estimate(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    ideas: Option<Ideas>,
) -> Estimate {
    let (graph, stages) = search::decoder(code, arithmetic, options, ideas);
    lines::Lines::new(&graph, &stages, options).estimate(
        &stages,
        options.interval,
        code,
        arithmetic.paths(),
    )
}

/// Generates the decoder of `code`, with everything that comes with it.
pub fn generate(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    naming: &Naming,
) -> anyhow::Result<Package> {
    generate_with(code, arithmetic, options, Ideas::default(), naming)
}

/// As [`generate`], trying only some ideas.
pub fn generate_with(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    ideas: Ideas,
    naming: &Naming,
) -> anyhow::Result<Package> {
    check_name(&naming.top)?;
    options.check(code.e())?;
    let (top, q, interval) = (naming.top.as_str(), arithmetic.channel_bits(), options.interval);
    let (paths, has_crc) = (arithmetic.paths(), code.crc().is_some());
    require!(paths <= 8, "an unrolled list of {paths} is not allowed: use 1, 2, 4 or 8");
    require!(
        code.blocks() == 1,
        "UCI with A = {} and E = {} has two blocks, and an unrolled decoder takes one: use fpgen nr",
        code.k(),
        code.e()
    );
    let modules = code.tree().counts().modules;

    let (graph, stages) = search::decoder(code, arithmetic, options, Some(ideas));
    let estimate =
        lines::Lines::new(&graph, &stages, options).estimate(&stages, interval, code, paths);
    let latency = stages.latency();
    let (e, k) = (code.e(), code.k());
    let list = if paths > 1 { format!(" with a list of {paths}") } else { String::new() };
    let crc = code.crc().map(|crc| format!(" and the CRC {crc}")).unwrap_or_default();
    let chain = code.chain().map(|chain| format!(", as 5G NR sends {}", chain.size().channel()));
    let chain = chain.unwrap_or_default();
    let summary = format!("An unrolled decoder{list} for a ({e},{k}) polar code{crc}{chain}");
    let mut contract = vec![
        format!(
            "{summary}, with {modules} node modules{}.",
            if paths > 1 { " a path" } else { "" }
        ),
        String::new(),
        format!("A frame sampled at edge t is sampled from out_bits at edge t + {latency}."),
        if interval == 1 {
            "A frame may come in every cycle.".into()
        } else {
            format!("Frames may come {interval} or more cycles apart.")
        },
        format!("LLR i is in_llr[i*{q} +: {q}], two's complement, and positive for bit 0."),
        format!("A noiseless symbol should map to +-{}.", arithmetic.scale()),
        String::new(),
        "A name ends in the size and first position of its subtree: llr_* goes in, x_* comes out."
            .into(),
        "A name with _s and a number is that signal, delayed to that stage.".into(),
    ];
    if arithmetic.has_levels() {
        contract.extend([
            format!("The buses of LLRs are unary: see {top}_unary_compare. Lists read from right to left."),
            "With _for_ and a size, a signal is made again for the g of that branch.".into(),
        ]);
    }
    if paths > 1 {
        contract.extend([
            "With _p and a number, it belongs to that path. Each leaf is a fork, after which the paths".into(),
            "have new numbers, cheapest first. from_fork_A_to_B points to their ancestors after fork B.".into(),
        ]);
    } else if arithmetic.has_levels() {
        contract.push(
            "With _if and a number, it assumes that a repetition node will decide on those bits."
                .into(),
        );
    }
    let decoder = emit::flagged_pipeline(&graph, &stages, options, [top, top], &contract, has_crc)?;

    let encoder_graph = encoder::dataflow(code);
    let encoder_stages =
        schedule::schedule(&encoder_graph, schedule::Goal::Period(stages.period_ps));
    let encoder_latency = encoder_stages.latency();
    let contract = [
        format!("The encoder for {top}. It takes a message every cycle, bit j at in_bits[j]."),
        format!(
            "A message sampled at edge t is sampled from out_bits at edge t + {encoder_latency}."
        ),
    ];
    let name = format!("{top}_encoder");
    let encoder = emit::pipeline(
        &encoder_graph,
        &encoder_stages,
        &Options::default(),
        top,
        &name,
        &contract,
    )?;

    let llrs = options.axis_llrs.unwrap_or(code.e().min(16));
    let axis =
        Axis { top, llrs, e: code.e(), k: code.k(), channel_bits: q, latency, interval, has_crc };
    let record = UnrolledRecord {
        latency,
        interval,
        encoder_latency,
        hold: choices::Choices::new(options.hold, arithmetic).hold,
        delay_lines: options.delay_lines,
        register_bits: decoder.register_bits,
        estimated_period_ps: estimate.period_ps.round() as u32,
        estimated_area_um2: Some(estimate.area_um2.round() as u32),
        list: arithmetic.list().map(|list| list.paths),
        metric_bits: arithmetic.list().map(|list| list.metric_bits),
        levels: arithmetic.all_levels(code),
        code: CodeRecord::new(code),
        widths: arithmetic.widths(code),
    };
    let design = Design::new(naming, arithmetic, llrs, Architecture::Unrolled(record));
    let tops = vec![
        (top.into(), decoder.text),
        (name, encoder.text),
        (format!("{top}_axis"), axis.render()?),
    ];
    let bench = Bench::unrolled(code, arithmetic, latency, interval).render(&design)?;
    Package::assemble(design, tops, &summary, code, &bench)
}
