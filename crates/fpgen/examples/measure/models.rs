//! What each cost model needs to know of a design: its own terms, and what synthesis gave.

use crate::meter::{Meter, Run};
use anyhow::{Result, bail};
use api::{Code, CodeOptions, Options, Unroll};
use codegen::internal::{Effort, UnrolledDecoder};
use design::{Engine, internal::Shaped};
use std::path::Path;

/// Figures, each with the name of its column.
type Cells = Vec<(String, f64)>;

#[derive(clap::Args)]
struct Unrolled {
    #[command(flatten)]
    hardware: Unroll,
    #[command(flatten)]
    code: CodeOptions,
}

fn named<const N: usize>(cells: [(&str, f64); N]) -> Cells {
    cells.map(|(name, figure)| (name.into(), figure)).into()
}

fn numbers(run: &Run, keys: &[&str]) -> Result<Cells> {
    keys.iter().map(|&key| Ok((key.into(), run.number(key)?))).collect()
}

fn silicon(run: &Run) -> Result<Cells> {
    let mut cells = numbers(run, &["area_um2", "period_ps"])?;
    cells.push(("pj_per_frame".into(), run.number("pj_per_bit")? * run.number("e")?));
    Ok(cells)
}

/// What a design takes of a family of FPGAs, in columns whose names have a prefix. The period is 0
/// if it is not routed.
fn mapped(meter: &Meter, family: &str, prefix: &str) -> Result<Cells> {
    let run = meter.synthesize(&format!("--fpga {family}"))?;
    let mut cells = numbers(&run, &["total_luts", "flip_flops", "block_ram_tiles", "lut_levels"])?;
    cells.push(("period_ps".into(), run.get("period_ps").as_f64().unwrap_or(0.0)));
    Ok(cells.into_iter().map(|(name, figure)| (format!("{prefix}{name}"), figure)).collect())
}

fn on_fpga(meter: &Meter, own: Shaped) -> Result<Cells> {
    let shell = own.outline.shell.unwrap_or_default();
    let terms = named([
        ("logic", own.logic),
        ("is_packed", own.is_packed.into()),
        ("has_list", own.outline.has_list.into()),
        ("storage_luts", own.storage.luts),
        ("storage_flip_flops", own.storage.flip_flops),
        ("storage_block_rams", own.storage.block_rams),
        ("retries", shell.retries as f64),
        ("retried_bits", shell.frame_bits as f64),
        ("moved_bits", shell.moved_bits as f64),
        ("stage_ps", own.stage_ps.into()),
    ]);
    Ok([terms, mapped(meter, own.target.into(), "")?].concat())
}

fn unrolled(meter: &Meter) -> Result<Cells> {
    let options = Unrolled::from_words(meter.command.split(' ').skip(1))?;
    let code = Code::new(&options.code)?;
    let hardware = options.hardware.for_generator(&code)?;
    let decoder = UnrolledDecoder::new(code.parts(), code.arithmetic()?, &hardware, Effort::Full);
    if let Some(shaped) = decoder.shaped() {
        return on_fpga(meter, shaped);
    }
    let own = decoder.parts();
    let terms = named([
        ("logic", own.logic_um2),
        ("storage", own.storage_um2),
        ("sent", own.sent),
        ("flip_flops", own.flip_flops as f64),
        ("latches", own.latches as f64),
        ("stage_ps", own.period_ps),
        ("latency", own.latency as f64),
        ("interval", own.interval as f64),
        ("is_unary", own.is_unary.into()),
        ("has_list", own.has_list.into()),
        ("e", code.e() as f64),
    ]);
    Ok([terms, silicon(&meter.synthesize("")?)?].concat())
}

/// The sizes of a core on the list engine. A 5G NR core's manifest has no `n_max`.
fn engine_sizes(run: &Run) -> Result<Cells> {
    let n_max = run.number("n_max").unwrap_or(Engine::nr(1, None).core.n_max as f64);
    Ok([named([("n_max", n_max)]), numbers(run, &["lanes", "list"])?].concat())
}

fn engine_in_silicon(meter: &Meter) -> Result<Cells> {
    let run = meter.synthesize("--quick")?;
    let pj = run.number("pj_per_bit")? * run.number("e")? / run.number("cycles_per_frame")?;
    Ok([engine_sizes(&run)?, named([("pj_per_cycle", pj)])].concat())
}

fn engine_on_fpgas(meter: &Meter) -> Result<Cells> {
    let sizes = engine_sizes(&meter.synthesize("--fpga xilinx")?)?;
    Ok([sizes, mapped(meter, "xilinx", "xilinx_")?, mapped(meter, "ecp5", "ecp5_")?].concat())
}

fn recursive(meter: &Meter) -> Result<Cells> {
    let run = meter.synthesize("")?;
    let mut cells = numbers(&run, &["n_max", "lanes", "channel_bits", "internal_bits", "e"])?;
    cells.push(("cycles".into(), run.number("cycles_per_frame")?));
    cells.extend(silicon(&run)?);
    Ok(cells)
}

/// The cells of a design, for the model that a file is named after.
pub fn cells(meter: &Meter, file: &str) -> Result<Cells> {
    let name = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
    match name.trim_end_matches("_unseen") {
        "unrolled_asap7" | "unrolled_luts" => unrolled(meter),
        "recursive_asap7" => recursive(meter),
        "engine_asap7" => engine_in_silicon(meter),
        "engine_luts" | "nr_luts" => engine_on_fpgas(meter),
        _ => bail!("{file} has no column synth, and no cost model reads it"),
    }
}
